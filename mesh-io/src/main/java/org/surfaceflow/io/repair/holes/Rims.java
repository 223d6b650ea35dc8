package org.surfaceflow.io.repair.holes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.surfaceflow.io.repair.mesh.Rings;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.topology.DisjointSets;

/** Finds the edges that lack a face. Such an edge has one face, or three where a sheet touches the rim. */
final class Rims {
    private Rims() {}

    /** Returns the connected sets of them. A set in which no edge has a single face is the foot of an inner wall. */
    static List<List<Edge>> of(Triangles mesh, Rings rings) {
        List<Edge> open = new ArrayList<>();
        DisjointSets connected = new DisjointSets(mesh.vertexCount());
        rings.odd().forEach(first -> {
            int start = rings.excess(first) > 0 ? mesh.from(first) : mesh.to(first);
            int h = Arrays.stream(rings.around(first))
                    .filter(mate -> mesh.from(mate) == start)
                    .findFirst()
                    .orElseThrow();
            open.add(new Edge(mesh.to(h), start, h));
            connected.join(start, mesh.to(h));
        });
        Map<Integer, List<Edge>> sets = new TreeMap<>();
        for (Edge edge : open) {
            sets.computeIfAbsent(connected.root(edge.from()), key -> new ArrayList<>())
                    .add(edge);
        }
        return sets.values().stream()
                .filter(edges -> edges.stream().anyMatch(edge -> rings.edges.isRim(edge.halfEdge())))
                .toList();
    }

    /** Tells whether as many edges arrive at each vertex as leave it. */
    static boolean formLoops(List<Edge> edges) {
        return Arrays.equals(
                edges.stream().mapToInt(Edge::from).sorted().toArray(),
                edges.stream().mapToInt(Edge::to).sorted().toArray());
    }
}
