package org.surfaceflow.io.repair.holes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.Triangles;

/** The axes of an image: of length 1, at right angles, and right-handed. */
record Axes(Vector3 x, Vector3 y, Vector3 z) {
    static final Axes OWN = new Axes(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));

    /** Directions within this angle are one. It is wide, because two short edges in single precision span a plane badly. */
    private static final double SAME = 1e-3;

    /** How many planes stand for election. A side's plane is shared by nearly all of its rims' corners. */
    private static final int CANDIDATES = 64;

    /** Finds the axes of an oblique image from the two planes at right angles that most corners of its rims lie in. */
    static Optional<Axes> of(List<Cut> rims, Triangles mesh) {
        List<Edge> edges = rims.stream().flatMap(rim -> rim.edges().stream()).toList();
        Map<Integer, Integer> previous = new HashMap<>();
        edges.forEach(edge -> previous.put(edge.to(), edge.from()));
        List<Vector3> normals = new ArrayList<>();
        for (Edge edge : edges) {
            Vector3 corner = mesh.point(edge.from());
            Vector3 ahead = mesh.point(edge.to()).minus(corner);
            Vector3 back =
                    mesh.point(previous.getOrDefault(edge.from(), edge.from())).minus(corner);
            if (ahead.cross(back).length() > SAME * ahead.length() * back.length()) {
                normals.add(ahead.cross(back));
            }
        }
        return commonest(normals)
                .flatMap(x -> commonest(normals.stream()
                                .filter(normal -> Math.abs(normal.dot(x)) < SAME * normal.length())
                                .toList())
                        .map(y -> x.cross(y).unit())
                        .map(z -> new Axes(x, z.cross(x), z)));
    }

    /** Returns the mean of the largest group of parallel normals, with length 1. */
    private static Optional<Vector3> commonest(List<Vector3> normals) {
        int stride = 1 + normals.size() / CANDIDATES;
        return IntStream.iterate(0, i -> i < normals.size(), i -> i + stride)
                .mapToObj(i -> normals.get(i).unit())
                .map(axis -> normals.stream()
                        .filter(normal -> normal.cross(axis).length() < SAME * normal.length())
                        .map(normal -> normal.times(Math.signum(normal.dot(axis))))
                        .toList())
                .max(Comparator.comparingInt(List::size))
                .map(group -> group.stream().reduce(Vector3.ZERO, Vector3::plus).unit());
    }

    Vector3 coordinates(Vector3 point) {
        return new Vector3(point.dot(x), point.dot(y), point.dot(z));
    }

    Vector3 point(double u, double v, double w) {
        return x.times(u).plus(y.times(v)).plus(z.times(w));
    }
}
