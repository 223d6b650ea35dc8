package org.surfaceflow.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.discretization.boundary.Substrate;
import org.surfaceflow.discretization.flows.FacetTension;
import org.surfaceflow.discretization.flows.RimBehaviour;
import org.surfaceflow.flow.RimNeed;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.simulation.boundary.Footing;
import org.surfaceflow.simulation.boundary.PinnedRims;
import org.surfaceflow.simulation.boundary.WallFinder;

/** Whether a run's flow and mesh can do what its boundary asks. */
final class BoundaryCheck {
    /** The least radius of a footing, in edges. Below it a drop takes several times as many steps to come to rest. */
    private static final double FOOTING_EDGES = 2;

    /** In degrees. The wall is then neither wetted nor shunned, and has no energy. */
    private static final double RIGHT_ANGLE = 90;

    private BoundaryCheck() {}

    /** Fits an input to the boundary that was chosen, or refuses it. */
    static Footing footing(Surface input, Surface reference, Settings settings) {
        if (settings.boundary == BoundaryMode.WALL) {
            double angle = settings.contactAngle > 0 ? settings.contactAngle : RIGHT_ANGLE;
            double[] plane = settings.plane;
            Wall wall =
                    plane.length > 0 ? new Wall(Vector3.at(plane, 0), plane[3], angle) : WallFinder.under(input, angle);
            return Footing.of(input, reference, wall);
        }
        List<int[]> rims = input.connectivity().rims();
        if (settings.boundary == BoundaryMode.CLOSED && !rims.isEmpty()) {
            throw new IllegalArgumentException("the surface is open, with a rim at " + input.position(rims.get(0)[0])
                    + "; " + Advice.PIN_RIMS + ", or " + Advice.SLIDE_ON_WALL);
        }
        return new Footing(PinnedRims.of(input), reference, null, List.of());
    }

    /**
     * Returns the tension of a facet parallel to the wall, by which the wall's energy is scaled; 1 without a wall, and 0 for a flow that only bends.
     *
     * @param coated the starting surface in the user's place, with the fields that the species start from
     * @throws PluginException if the flow cannot run with rims, or leaves no rest on the wall
     */
    static double wallTension(Model model, Footing start, Surface coated, Vector3 place) {
        Wall wall = start.wall();
        double size = start.surface().size();
        String flow = "flow '" + model.flowName() + "'";
        if (wall == null && start.surface().connectivity().isClosed()) {
            return 1;
        }
        double[] means = meanConcentrations(model, coated);
        RimBehaviour.objection(model.flow(), means, place, size).ifPresent(cause -> {
            throw new PluginException(
                    flow + " cannot run with rims or a wall: " + cause + "; close the surface and " + Advice.PIN_A_PART
                            + ", or choose another flow",
                    null);
        });
        if (wall == null || (wall.contactAngle() == RIGHT_ANGLE && model.flow().rimNeed() == RimNeed.TENSION)) {
            return 1;
        }
        double above = FacetTension.of(model.flow(), means, wall.normal(), place, size);
        double below = FacetTension.of(model.flow(), means, wall.normal().times(-1), place, size);
        if (above == 0 && model.flow().rimNeed() == RimNeed.MOMENT) {
            return 0;
        }
        // Winterbottom's condition: the wall must cut the Wulff shape.
        if (!(above > 0 && new Substrate(wall, above).wetting() > -below)) {
            throw new PluginException(
                    flow + " leaves no rest on the wall at " + Text.number(wall.contactAngle())
                            + " degrees: its tension is " + Text.rough(above)
                            + " on a facet that faces away from the wall and "
                            + Text.rough(below) + " on one that faces it, so a body would "
                            + (above > 0 ? "leave the wall; choose a smaller angle" : "spread for ever"),
                    null);
        }
        return above;
    }

    private static double[] meanConcentrations(Model model, Surface surface) {
        double[] mass = TriangleFormulas.lumpedMasses(surface.connectivity().corners(), surface.positions());
        return model.species(surface).stream()
                .mapToDouble(field -> IntStream.range(0, mass.length)
                                .mapToDouble(vertex -> mass[vertex] * field.value(vertex, 0))
                                .sum()
                        / surface.area())
                .toArray();
    }

    /** Judges the spherical cap that the largest body would rest as. A flat cap is resolved at any angle. */
    static Optional<String> unresolvedAngle(Surface surface, Wall wall) {
        double angle = Math.toRadians(wall.contactAngle());
        double cosine = Math.cos(angle);
        double volume = Arrays.stream(surface.componentVolumes()).max().orElseThrow();
        double footing =
                Math.sin(angle) * Math.cbrt(3 * volume / (Math.PI * (2 - 3 * cosine + cosine * cosine * cosine)));
        double edge = Scales.edgeOf(surface);
        return cosine < 0 && footing < FOOTING_EDGES * edge
                ? Optional.of("the mesh cannot resolve the contact angle of " + Text.number(wall.contactAngle())
                        + " degrees: a drop of this volume rests on a disc of radius " + Text.rough(footing)
                        + ", which is under two edges; so the run may crawl, and the drop may leave the wall; "
                        + Advice.SMALLER_EDGES + " may help")
                : Optional.empty();
    }
}
