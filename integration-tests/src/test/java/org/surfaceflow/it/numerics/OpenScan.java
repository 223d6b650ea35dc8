package org.surfaceflow.it.numerics;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.MeshReader;

/** A closed surface, damaged as scans and editors leave it: cut by a plane, with holes, and with fins on some edges. */
final class OpenScan {
    private final Surface closed;
    private final Random random;
    private final StringBuilder obj = new StringBuilder();
    private final Map<List<Integer>, Integer> numbers = new HashMap<>();

    OpenScan(Surface closed, long seed) {
        this.closed = closed;
        random = new Random(seed * 0x9E3779B97F4A7C15L + 1);
    }

    /** Returns the part above a plane through the middle, which is moved to z = 0. The cut leaves slivers. */
    Surface cut(Path folder) throws IOException {
        return read(folder, closed.centroid().z() + 0.3 * random.nextDouble(), triangle -> true, 0);
    }

    /** Returns it with many holes and a few fins, and perhaps cut as well. */
    Surface damaged(Path folder) throws IOException {
        List<Vector3> holes = random.ints(1 + random.nextInt(12), 0, closed.vertexCount())
                .mapToObj(closed::position)
                .toList();
        double radius = 0.3 * closed.size() * random.nextDouble();
        double dropouts = 0.02 * random.nextDouble();
        IntPredicate kept = triangle -> random.nextDouble() > dropouts
                && holes.stream()
                        .allMatch(hole ->
                                hole.minus(closed.position(closed.connectivity().corner(triangle, 0)))
                                                .length()
                                        > radius);
        return read(folder, closed.centroid().z() - (random.nextBoolean() ? 0.1 : 100), kept, random.nextInt(4));
    }

    private Surface read(Path folder, double level, IntPredicate kept, int fins) throws IOException {
        List<List<Integer>> faces = new ArrayList<>();
        IntStream.range(0, closed.triangleCount())
                .filter(kept)
                .mapToObj(triangle -> above(triangle, level))
                .filter(face -> face.size() > 2)
                .forEach(faces::add);
        for (int fin = 0; fin < fins; fin++) {
            int triangle = random.nextInt(closed.triangleCount());
            int a = closed.connectivity().corner(triangle, 0),
                    b = closed.connectivity().corner(triangle, 1);
            Vector3 out = Vector3.at(closed.vertexNormals(), a).times(0.7).minus(new Vector3(0, 0, level));
            faces.add(List.of(
                    vertex(a, a, level),
                    vertex(b, b, level),
                    add(List.of(-1, fin), closed.position(b).plus(out)),
                    add(List.of(-2, fin), closed.position(a).plus(out))));
        }
        faces.forEach(
                face -> obj.append(face.stream().map(String::valueOf).collect(Collectors.joining(" ", "f ", "\n"))));
        return MeshReader.create()
                .allowRims(true)
                .inspect(Files.writeString(folder.resolve("open.obj"), obj))
                .requireSurface();
    }

    private List<Integer> above(int triangle, double level) {
        List<Integer> polygon = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            int from = closed.connectivity().corner(triangle, k),
                    to = closed.connectivity().corner(triangle, (k + 1) % 3);
            if (closed.position(from).z() > level) {
                polygon.add(vertex(from, from, level));
            }
            if ((closed.position(from).z() > level) != (closed.position(to).z() > level)) {
                polygon.add(vertex(Math.min(from, to), Math.max(from, to), level));
            }
        }
        return polygon;
    }

    /** Returns the number of a vertex, or of the point where an edge crosses the level. */
    private int vertex(int one, int other, double level) {
        Vector3 a = closed.position(one).minus(new Vector3(0, 0, level));
        Vector3 edge = closed.position(other).minus(closed.position(one));
        return add(List.of(one, other), one == other ? a : a.minus(edge.times(a.z() / edge.z())));
    }

    private int add(List<Integer> key, Vector3 point) {
        return numbers.computeIfAbsent(key, unused -> {
            obj.append("v " + (float) point.x() + " " + (float) point.y() + " " + (float) point.z() + "\n");
            return numbers.size() + 1;
        });
    }
}
