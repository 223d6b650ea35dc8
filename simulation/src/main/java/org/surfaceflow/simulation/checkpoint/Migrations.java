package org.surfaceflow.simulation.checkpoint;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.fields.Channels;

/**
 * Brings the entries of an older checkpoint up to today's format, one version at a time, so that no other code needs to
 * know the older ones. An entry that has been dropped is not read, and so does not reach the next checkpoint.
 */
public final class Migrations {
    /** The {@code conservation} of a flow that has no constraints, and of which no more is known. */
    public static final String NO_CONSTRAINTS = "NO_CONSTRAINTS";

    private Migrations() {}

    static Archive from(int version, Archive archive) {
        if (version <= 1) {
            toVersion2(archive);
        }
        if (version <= 2) {
            toVersion3(archive);
        }
        return archive;
    }

    /**
     * Version 1 has no merging, boundaries, frame times, resting bodies, constraints or mobility, and its edge length
     * follows the area. It lacks the input too, so its trail starts where the run is.
     */
    private static void toVersion2(Archive archive) {
        archive.put("conservation", NO_CONSTRAINTS)
                .put("settings.atContact", "STOP")
                .put("settings.boundary", "CLOSED")
                .put("settings.contactAngle", 0.0)
                .put("settings.plane", new double[0])
                .put("settings.frameTimes", new double[0])
                .put("settings.frameInterval", 0.0)
                .put("settings.mobility", 1.0)
                .put("control.steps.regrowth", Double.POSITIVE_INFINITY)
                .put("drift.speed", 0.0)
                .put("drift.travelled", 0.0)
                .put("care.changed", false)
                .put("care.keptEdge", 0.0)
                .put("mesh.pinned", new int[0])
                .put("mesh.targets", new double[0])
                .put("mesh.time", archive.number("step.time"))
                .put("mesh.resting", new int[0])
                .put("mesh.ordering.places", new int[0])
                .put("mesh.ordering.partStarts", new int[0])
                .put("mesh.ordering.firstCost", 0.0);
        int bodies = archive.section("mesh").surface().connectivity().componentCount();
        archive.put("trail.bodies", IntStream.range(0, bodies).toArray())
                .put("trail.unusedBody", bodies)
                .put("trail.distance", 0.0);
    }

    /**
     * Version 2 has no measured rates and no mobility that varies, and neither scales a wall's energy nor chooses its
     * mesh. Its runs keep the energy and the resolution that they have.
     */
    private static void toVersion3(Archive archive) {
        for (String factor : List.of("tangential", "normal", "secondNormal")) {
            archive.put("mesh.factors." + factor + ".shares", new double[0]);
        }
        for (int i = 0; archive.has("trail.input.field" + i + ".name"); i++) {
            giveRole(archive.section("trail.input.field" + i));
        }
        String need = archive.text("need");
        archive.put(
                "need",
                Map.of("NOTHING", "NONE", "REMESH", "RENEWAL", "RESCUE_CUT", "EARLY_CUT")
                        .getOrDefault(need, need));
        double[] watch = archive.numbers("care.watch");
        archive.put("care.watch", Arrays.copyOfRange(watch, 1, watch.length))
                .put("wall.tension", 1.0)
                .put("settings.refines", true)
                .put("control.small.travelled", 1.0)
                .put("control.small.growthRate", 0.0)
                .put("control.small.measuredTau", 0.0)
                .put("control.small.age", 0)
                .put("control.rest.testedAt", 0.0)
                .put("control.rest.smallTestedAt", 0.0)
                .put("control.rest.waited", 0.0)
                .put("control.rest.escapeTime", 0.0)
                .put("control.rest.heldGrowth", 0.0)
                .put("care.nested", new int[0])
                .put("care.necks", new double[0])
                .put("care.sound", new double[0])
                .put("care.fineness.thickness", 0.0)
                .put("care.fineness.size", 0.0)
                .put("care.fineness.travelled", 0.0)
                .put("care.fineness.nextLook", 0.0);
    }

    /** Version 2 has no roles, takes colours of bytes for labels, and calls any number without a type a double. */
    private static void giveRole(Archive field) {
        boolean isColour = Channels.names(Role.COLOUR).contains(field.text("name"));
        field.put("role", (isColour ? Role.COLOUR : Role.NONE).name())
                .put("active", isColour)
                .put("labels", field.flag("labels") && !isColour)
                .put("storage", field.text("storage").replace("DOUBLE", "UNTYPED"));
    }
}
