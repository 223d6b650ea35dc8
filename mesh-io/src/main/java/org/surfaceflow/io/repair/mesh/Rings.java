package org.surfaceflow.io.repair.mesh;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.kernel.topology.HalfEdges;

/** The faces round each edge of loose triangles. Any half-edge of an edge names its ring. */
public final class Rings {
    public final HalfEdges edges;

    private final Triangles mesh;

    /** The lowest half-edge of each edge that is not between two faces which agree in their sense. */
    private final BitSet irregular = new BitSet();

    public Rings(Triangles mesh) {
        this.mesh = mesh;
        edges = mesh.halfEdges();
        BitSet seen = new BitSet();
        for (int h = 0; h < edges.count(); h++) {
            if (!isRegular(h) && !seen.get(h)) {
                irregular.set(h);
                for (int mate = h; !seen.get(mate); mate = edges.mate(mate)) {
                    seen.set(mate);
                }
            }
        }
    }

    /** Tells whether the edge is between two faces that agree in their sense. */
    public boolean isRegular(int h) {
        return edges.isManifold(h) && mesh.from(edges.mate(h)) != mesh.from(h);
    }

    /** Returns one half-edge of each edge that is not regular. */
    public IntStream irregular() {
        return irregular.stream();
    }

    /** Returns one half-edge of each edge that has an odd number of faces, as no edge of a closed surface has. */
    public IntStream odd() {
        return irregular().filter(h -> around(h).length % 2 == 1);
    }

    /** Returns the half-edges of an edge, from the given one on. */
    public int[] around(int h) {
        int count = 1;
        for (int mate = edges.mate(h); mate != h; mate = edges.mate(mate)) {
            count++;
        }
        int[] ring = new int[count];
        for (int i = 0, mate = h; i < count; i++, mate = edges.mate(mate)) {
            ring[i] = mate;
        }
        return ring;
    }

    /** Returns how many more half-edges of an edge run with this one than against it. */
    public int excess(int h) {
        int excess = 1;
        for (int mate = edges.mate(h); mate != h; mate = edges.mate(mate)) {
            excess += mesh.from(mate) == mesh.from(h) ? 1 : -1;
        }
        return excess;
    }

    /** Returns the vertices at the ends of some half-edges. */
    public BitSet ends(IntStream halfEdges) {
        BitSet ends = new BitSet();
        halfEdges.forEach(h -> {
            ends.set(mesh.from(h));
            ends.set(mesh.to(h));
        });
        return ends;
    }
}
