package org.surfaceflow.cli.options;

import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.checking;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.boundary.Footing;
import org.surfaceflow.simulation.boundary.WallFinder;
import picocli.CommandLine.Option;

/** The options that say what holds the rims of an open surface. */
public final class BoundaryOptions {
    private static final Pattern PLANE =
            Pattern.compile("(?i)\\s*([xyz])\\s*=\\s*([-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?)\\s*");

    @Option(
            names = "--boundary",
            paramLabel = "MODE",
            description =
                    "closed (default) refuses an open mesh; pinned holds its rims; wall lets them slide on a plane.")
    private @Nullable String boundary;

    @Option(
            names = "--contact-angle",
            paramLabel = "DEGREES",
            description = "Young's angle at the wall, through the body. Default: 90.")
    private @Nullable Double contactAngle;

    @Option(
            names = "--wall",
            paramLabel = "z=0",
            description =
                    "The wall's plane, on any axis. Default: that of the rims, or of a flat face at the lowest z.")
    private @Nullable String wall;

    public BoundaryMode mode() {
        BoundaryMode mode = set(
                BoundaryMode.CLOSED,
                "--boundary",
                boundary,
                (unused, word) -> OptionValues.choose(word, BoundaryMode.values()));
        require(
                mode == BoundaryMode.WALL || (contactAngle == null && wall == null),
                "--contact-angle and --wall need --boundary wall");
        return mode;
    }

    public boolean allowsRims() {
        return mode() != BoundaryMode.CLOSED;
    }

    public Simulation applyTo(Simulation simulation) {
        Simulation bounded =
                set(simulation.boundary(mode()), "--contact-angle", contactAngle, Simulation::contactAngle);
        return set(bounded, "--wall", wall, (it, text) -> {
            Wall plane = plane(text);
            return it.wall(plane.normal(), plane.offset());
        });
    }

    /** Returns a surface as a run would stand it on the wall, if there is one, and tells what that changes. */
    public Surface stand(Surface surface, Consumer<String> onChange) {
        if (mode() != BoundaryMode.WALL) {
            return surface;
        }
        Footing footing = checking(
                () -> Footing.of(surface, surface, wall == null ? WallFinder.under(surface, 90) : plane(wall)));
        footing.changes().forEach(onChange);
        return footing.surface();
    }

    private static Wall plane(String text) {
        Matcher equation = PLANE.matcher(text);
        require(equation.matches(), "'" + text + "' is not a plane such as z=0 or x=-1.5");
        double[] normal = new double[3];
        normal["xyz".indexOf(equation.group(1).toLowerCase(Locale.ROOT))] = 1;
        return new Wall(Vector3.at(normal, 0), Double.parseDouble(equation.group(2)), 90);
    }
}
