package org.surfaceflow.io.repair.sheets;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Rings;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.topology.DisjointSets;

/**
 * Parts sheets that share an edge or a vertex. It pairs the faces round each edge, and then gives each fan of faces a
 * vertex of its own. Nothing moves. An edge whose faces do not pair off stays as it is, for the validator to name.
 */
public final class Sheets {
    /** More faces than this at one edge are no contact of bodies, and the work grows with their square. */
    static final int MOST_FACES_AT_AN_EDGE = 32;

    private final Triangles mesh;
    private final Rings rings;
    private final int[] twins;

    private Sheets(Triangles mesh) {
        this.mesh = mesh;
        rings = new Rings(mesh);
        twins = new int[mesh.corners.length];
        Arrays.setAll(twins, h -> rings.isRegular(h) ? rings.edges.mate(h) : NONE);
    }

    /** Takes triangles that agree in their sense. The copies of vertices come after all others. */
    public static Triangles separate(Triangles input, RepairNotes findings) {
        return separate(input, false, findings);
    }

    /** Also parts fans on rims. Where faces do not pair off, the two that are most nearly flat stay together. */
    public static Triangles separateAtRimsToo(Triangles input, RepairNotes findings) {
        Triangles mesh = separate(input, true, findings);
        while (true) {
            // A fin that is joined to its sheet round both ends of an edge still shares that edge.
            Rings rings = new Rings(mesh);
            BitSet shared = new BitSet();
            rings.irregular()
                    .filter(h -> !rings.edges.isRim(h))
                    .forEach(h -> Arrays.stream(rings.around(h)).forEach(side -> shared.set(side / 3)));
            if (shared.isEmpty()) {
                return mesh;
            }
            findings.repair(shared.cardinality(), "dropped # face(|s) at edges where sheets cannot be parted");
            mesh = separate(mesh.without(shared::get), true, findings);
        }
    }

    private static Triangles separate(Triangles input, boolean atRimsToo, RepairNotes findings) {
        Triangles mesh = input.compacted();
        Sheets sheets = new Sheets(mesh);
        sheets.pairFaces();
        if (atRimsToo) {
            sheets.rings
                    .irregular()
                    .filter(h -> sheets.twins[h] == NONE && sheets.rings.excess(h) != 0)
                    .mapToObj(sheets.rings::around)
                    .filter(ring -> ring.length <= MOST_FACES_AT_AN_EDGE)
                    .forEach(sheets::pairFlattest);
        }
        Triangles separate = sheets.withVertexPerFan(atRimsToo);
        findings.repair(
                separate.vertexCount() - mesh.vertexCount(), "added # (vertex|vertices) where sheets or bodies touch");
        return separate;
    }

    private void pairFaces() {
        List<int[]> shared = rings.irregular()
                .filter(h -> rings.excess(h) == 0)
                .mapToObj(rings::around)
                .filter(ring -> ring.length <= MOST_FACES_AT_AN_EDGE)
                .toList();
        if (!shared.isEmpty()) {
            Pairing pairing = new Pairing(mesh, rings.edges);
            shared.forEach(ring -> pairing.pair(ring, twins));
            shared.forEach(this::avoidDoubleEdges);
        }
    }

    /**
     * Two wedges that are joined round both ends of their edge would give two edges between the same vertices. With
     * their partners exchanged, the solid is continuous there, and the fan at each end falls into two. As fans only
     * ever fall apart, no other edge is harmed.
     */
    private void avoidDoubleEdges(int[] ring) {
        int[] forward = Arrays.stream(ring)
                .filter(h -> mesh.from(h) == mesh.from(ring[0]))
                .toArray();
        for (int i = 0; i < forward.length; i++) {
            for (int j = 0; j < i; j++) {
                int twin = twins[forward[i]];
                int otherTwin = twins[forward[j]];
                if (shareFan(forward[i], forward[j]) && shareFan(twin, otherTwin)) {
                    Pairing.join(forward[i], otherTwin, twins);
                    Pairing.join(forward[j], twin, twins);
                    i = 0;
                }
            }
        }
    }

    private void pairFlattest(int[] ring) {
        int[] best = {};
        double flattest = Double.NEGATIVE_INFINITY;
        for (int one : ring) {
            for (int other : ring) {
                double flatness =
                        mesh.normal(one / 3).unit().dot(mesh.normal(other / 3).unit());
                if (mesh.from(one) != mesh.from(other) && flatness > flattest) {
                    flattest = flatness;
                    best = new int[] {one, other};
                }
            }
        }
        if (best.length > 0) {
            Pairing.join(best[0], best[1], twins);
        }
    }

    private boolean shareFan(int h, int other) {
        int at = h;
        do {
            at = twins[previous(at)];
        } while (at != NONE && at != h && at != other);
        return at == other;
    }

    private Triangles withVertexPerFan(boolean atRimsToo) {
        DisjointSets fans = new DisjointSets(twins.length);
        BitSet open = rings.ends(IntStream.range(0, twins.length).filter(h -> twins[h] == NONE && !atRimsToo));
        for (int h = 0; h < twins.length; h++) {
            if (twins[h] != NONE) {
                fans.join(h, next(twins[h]));
            }
        }
        int[] corners = new int[twins.length];
        BitSet taken = new BitSet();
        IntStream.Builder originals = IntStream.builder();
        int count = mesh.vertexCount();
        for (int corner = 0; corner < corners.length; corner++) {
            int vertex = mesh.from(corner);
            if (fans.root(corner) < corner) {
                corners[corner] = corners[fans.root(corner)];
            } else if (open.get(vertex) || !taken.get(vertex)) {
                corners[corner] = vertex;
                taken.set(vertex);
            } else {
                corners[corner] = count++;
                originals.add(vertex);
            }
        }
        return new Triangles(mesh.positions, corners)
                .withPoints(originals.build().mapToObj(mesh::point).toList());
    }
}
