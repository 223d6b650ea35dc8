package org.surfaceflow.io.repair;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.fields.FieldLookup;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Triangles;

/** Leaves out small components. What lies inside one encloses less still, and so goes with it. */
public final class Specks {
    private Specks() {}

    /** Drops the components that enclose less than a volume; it is a problem if no body would be left. */
    public static Repaired drop(Repaired mesh, double leastVolume) {
        Surface surface = mesh.surface();
        if (surface == null) {
            return mesh;
        }
        double[] volumes = surface.componentVolumes();
        double[] areas = surface.componentAreas();
        for (int[] rim : surface.connectivity().rims()) {
            // A large sheet may enclose nothing, so an open component counts as the half ball of its area.
            int body = surface.connectivity().componentOf(rim[0]);
            volumes[body] = areas[body] * Math.sqrt(areas[body] / (2 * Math.PI)) / 3;
        }
        double largest = Arrays.stream(volumes).max().orElseThrow();
        if (largest < leastVolume) {
            String problem = "no body would be left: the largest encloses " + largest + ", which is less than "
                    + leastVolume + "; " + Advice.DROP_LESS;
            return new Repaired(null, mesh.repairs(), List.of(problem), null, mesh.vertexCount(), mesh.triangleCount());
        }
        double[] small = Arrays.stream(volumes)
                .filter(volume -> Math.abs(volume) < leastVolume)
                .toArray();
        if (small.length == 0) {
            return mesh;
        }
        int cavities = (int) Arrays.stream(small).filter(volume -> volume < 0).count();
        RepairNotes findings = new RepairNotes();
        findings.repair(small.length - cavities, "dropped # (body|bodies) of less volume than " + leastVolume);
        findings.repair(cavities, "dropped # (cavity|cavities) of less volume than " + leastVolume);
        Triangles all =
                new Triangles(surface.positions(), surface.connectivity().corners());
        Triangles rest = all.without(triangle ->
                        Math.abs(volumes[surface.connectivity().componentOf(all.from(3 * triangle))]) < leastVolume)
                .compacted();
        Set<Vector3> pins = IntStream.range(0, surface.vertexCount())
                .filter(surface::isPinned)
                .mapToObj(surface::position)
                .collect(Collectors.toSet());
        return new Repaired(
                FieldLookup.carry(
                        surface,
                        Surface.allowingRims(rest.positions, rest.corners)
                                .pinning(vertex -> pins.contains(rest.point(vertex)))),
                Stream.concat(mesh.repairs().stream(), findings.repairs().stream())
                        .toList(),
                List.of(),
                null,
                rest.vertexCount(),
                rest.count());
    }
}
