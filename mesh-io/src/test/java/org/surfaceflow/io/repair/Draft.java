package org.surfaceflow.io.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.RepairNotes;

/** A mesh that a test builds and damages. */
final class Draft {
    private static final int[][] CUBE = {
        {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}
    };

    final List<Vector3> points = new ArrayList<>();
    final List<int[]> faces = new ArrayList<>();

    static Draft of(String shape) {
        Surface surface = Shapes.parse(shape).surface();
        Draft draft = new Draft();
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            draft.points.add(surface.position(vertex));
        }
        int[] corners = surface.connectivity().corners();
        for (int corner = 0; corner < corners.length; corner += 3) {
            draft.faces.add(Arrays.copyOfRange(corners, corner, corner + 3));
        }
        return draft;
    }

    /** Adds a cube of quadrilaterals by its lowest corner; one with a negative sense faces inward. */
    Draft cube(double x, double y, double z, double side, int sense) {
        int first = points.size();
        for (int i = 0; i < 8; i++) {
            points.add(new Vector3(x + side * (i & 1), y + side * ((i >> 1) & 1), z + side * (i >> 2)));
        }
        for (int[] face : CUBE) {
            int[] shifted = Arrays.stream(face).map(vertex -> first + vertex).toArray();
            faces.add(sense > 0 ? shifted : reversed(shifted));
        }
        return this;
    }

    static int[] reversed(int[] face) {
        int[] reversed = new int[face.length];
        Arrays.setAll(reversed, i -> face[face.length - 1 - i]);
        return reversed;
    }

    int add(Vector3 point) {
        points.add(point);
        return points.size() - 1;
    }

    /** Gives each face vertices of its own. */
    Draft split() {
        Draft split = new Draft();
        for (int[] face : faces) {
            split.faces.add(
                    Arrays.stream(face).map(v -> split.add(points.get(v))).toArray());
        }
        return split;
    }

    /** Gives all faces one vertex at each place. */
    Draft joined() {
        Draft joined = new Draft();
        Map<Vector3, Integer> numbers = new HashMap<>();
        for (int[] face : faces) {
            joined.faces.add(Arrays.stream(face)
                    .map(v -> numbers.computeIfAbsent(points.get(v), joined::add))
                    .toArray());
        }
        return joined;
    }

    /** Returns the signed volume of flat, convex faces. */
    double volume() {
        double volume = 0;
        for (int[] face : faces) {
            for (int i = 2; i < face.length; i++) {
                volume += points.get(face[0]).dot(points.get(face[i - 1]).cross(points.get(face[i]))) / 6;
            }
        }
        return volume;
    }

    Draft moved(UnaryOperator<Vector3> move) {
        points.replaceAll(move);
        return this;
    }

    Repaired repair(boolean unindexed, boolean fillHoles) {
        int[] ends = faces.stream().mapToInt(face -> face.length).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        return Repair.of(
                points.stream()
                        .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()))
                        .toArray(),
                faces.stream().flatMapToInt(Arrays::stream).toArray(),
                ends,
                new Repair.Choices(
                        unindexed ? VertexListing.PER_FACE : VertexListing.SHARED, fillHoles, false, false, List.of()),
                new RepairNotes());
    }

    Repaired repair() {
        return repair(false, false);
    }

    Surface surface() {
        return surface(repair());
    }

    static Surface surface(Repaired repaired) {
        assertThat(repaired.problems()).isEmpty();
        return Objects.requireNonNull(repaired.surface());
    }
}
