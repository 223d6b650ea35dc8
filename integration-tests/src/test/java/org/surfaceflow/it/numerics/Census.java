package org.surfaceflow.it.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * What a surface's positions and corners say, counted without the product's own measures.
 *
 * @param volumes of the bodies, in rising order; a cone to its centre closes each rim
 */
record Census(
        boolean isOrientedManifold,
        int eulerCharacteristic,
        List<Double> volumes,
        List<List<Vector3>> rims,
        double sigmaMax) {

    /** Volumes are summed from an apex, which should be near the surface. */
    static Census of(Surface surface, Vector3 apex) {
        int[] corners = surface.connectivity().corners();
        // For each vertex, the edges opposite it: from a neighbour to the next one round it.
        List<Map<Integer, Integer>> fans = new ArrayList<>();
        IntStream.range(0, surface.vertexCount()).forEach(vertex -> fans.add(new HashMap<>()));
        int[] parents = IntStream.range(0, surface.vertexCount()).toArray();
        boolean manifold = true;
        for (int k = 0; k < corners.length; k++) {
            manifold &= fans.get(corners[k]).put(corners[next(k)], corners[next(next(k))]) == null;
            parents[root(parents, corners[k])] = root(parents, corners[next(k)]);
        }
        Map<Integer, Integer> alongRims = new TreeMap<>();
        for (int k = 0; k < corners.length; k++) {
            if (!fans.get(corners[next(k)]).containsKey(corners[k])) {
                alongRims.put(corners[k], corners[next(k)]);
            }
        }
        int rimEdges = alongRims.size();
        Map<Integer, Double> volumes = new TreeMap<>();
        List<List<Vector3>> rims = new ArrayList<>();
        while (!alongRims.isEmpty()) {
            int start = alongRims.keySet().iterator().next();
            List<Vector3> rim = new ArrayList<>();
            for (int at = start; alongRims.containsKey(at); at = alongRims.remove(at)) {
                rim.add(surface.position(at));
            }
            rims.add(rim);
            volumes.merge(
                    root(parents, start),
                    lid(rim.stream().map(p -> p.minus(apex)).toList()),
                    Double::sum);
        }
        double sigmaMax = 0;
        for (int k = 0; k < corners.length; k += 3) {
            Vector3[] c = Arrays.stream(corners, k, k + 3)
                    .mapToObj(vertex -> surface.position(vertex).minus(apex))
                    .toArray(Vector3[]::new);
            volumes.merge(root(parents, corners[k]), c[0].dot(c[1].cross(c[2])) / 6, Double::sum);
            sigmaMax = Math.max(sigmaMax, sigma(c[1].minus(c[0]), c[2].minus(c[0])));
        }
        return new Census(
                manifold && fans.stream().allMatch(Census::isOneFan),
                surface.vertexCount() - (corners.length + rimEdges) / 2 + corners.length / 3,
                volumes.values().stream().sorted().toList(),
                rims,
                sigmaMax);
    }

    int bodies() {
        return volumes.size();
    }

    double volume() {
        return volumes.stream().mapToDouble(Double::doubleValue).sum();
    }

    Set<Vector3> rimPoints() {
        return rims.stream().flatMap(List::stream).collect(Collectors.toSet());
    }

    /** Returns what the cone from a rim to the mean place along it adds to a volume. */
    private static double lid(List<Vector3> rim) {
        Vector3 moment = Vector3.ZERO, area = Vector3.ZERO;
        double length = 0;
        for (int k = 0; k < rim.size(); k++) {
            Vector3 from = rim.get(k), to = rim.get((k + 1) % rim.size());
            length += to.minus(from).length();
            moment = moment.plus(from.plus(to).times(to.minus(from).length() / 2));
            area = area.plus(to.cross(from).times(0.5));
        }
        return moment.dot(area) / (3 * length);
    }

    private static boolean isOneFan(Map<Integer, Integer> fan) {
        if (fan.isEmpty()) {
            return false;
        }
        Integer at = fan.keySet().stream()
                .filter(neighbour -> !fan.containsValue(neighbour))
                .findAny()
                .orElse(fan.keySet().iterator().next());
        Set<Integer> passed = new HashSet<>();
        while (fan.containsKey(at) && passed.add(at)) {
            at = fan.get(at);
        }
        return passed.size() == fan.size();
    }

    /** The circumradius abc / 4A over the inradius 2A / (a + b + c). */
    private static double sigma(Vector3 u, Vector3 v) {
        double a = u.length(), b = v.length(), c = u.minus(v).length();
        return a * b * c * (a + b + c) / (2 * u.cross(v).dot(u.cross(v)));
    }

    private static int next(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }

    private static int root(int[] parents, int vertex) {
        int at = vertex;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
