package org.surfaceflow.remeshing.input;

import java.util.BitSet;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.EditableSurface;

/** Tells the creases and corners of an input from its noise. */
final class Creases {
    /** Of the bounding diagonal. A shorter chain of sharp edges is taken for noise. */
    static final double SHORTEST_FEATURE = 0.02;

    /** A cylinder of ten or more sides counts as round. */
    private static final double SHARP = StrictMath.cos(Math.toRadians(40));

    /** A crease round an octagon still runs on; a sharper turn is a corner. */
    private static final double CONTINUING = StrictMath.cos(Math.toRadians(50));

    /** The angles at a cube's corner sum to 270°. */
    private static final double TIP_ANGLE_SUM = Math.toRadians(280);

    private Creases() {}

    /**
     * Marks the sharp edges in long, smooth chains, and those that link two such chains or rims. Returns the corners.
     */
    static BitSet mark(EditableSurface mesh, double diagonal) {
        double shortest = SHORTEST_FEATURE * diagonal;
        int count = mesh.edgeSlots();
        BitSet sharp = new BitSet(count), atSharp = new BitSet();
        for (int edge = 0; edge < count; edge++) {
            if (edge < mesh.twin(edge) && mesh.flatness(edge) < SHARP) {
                mesh.setCrease(edge, true);
                sharp.set(edge);
                atSharp.set(mesh.origin(edge));
                atSharp.set(mesh.target(edge));
            }
        }
        DisjointSets chains = new DisjointSets(count);
        atSharp.stream().mapToObj(mesh::creasesAt).forEach(spokes -> {
            for (int k = 0; k < spokes.length; k++) {
                chains.join(spokes[k], mesh.twin(spokes[k]));
                for (int other = 0; other < k; other++) {
                    if (continues(mesh.vector(spokes[k]), mesh.vector(spokes[other]))) {
                        chains.join(spokes[k], spokes[other]);
                    }
                }
            }
        });
        double[] lengths = new double[count];
        sharp.stream().forEach(edge -> lengths[chains.root(edge)] += mesh.length(edge));
        boolean[] onChain = new boolean[mesh.vertexSlots()];
        atSharp.stream().forEach(vertex -> onChain[vertex] = mesh.isOnRim(vertex));
        sharp.stream()
                .filter(edge -> lengths[chains.root(edge)] >= shortest)
                .forEach(edge -> onChain[mesh.origin(edge)] = onChain[mesh.target(edge)] = true);
        sharp.stream().forEach(edge -> mesh.setCrease(edge, onChain[mesh.origin(edge)] && onChain[mesh.target(edge)]));
        return Bits.below(mesh.vertexSlots(), vertex -> isCorner(mesh, vertex, shortest));
    }

    private static boolean continues(Vector3 spoke, Vector3 other) {
        return -spoke.unit().dot(other.unit()) > CONTINUING;
    }

    /** Tells whether creases meet or turn at a vertex, or it is the tip of a cone with sides of at least a length. */
    private static boolean isCorner(EditableSurface mesh, int vertex, double shortestSide) {
        if (mesh.linesAt(vertex) > 0) {
            int[] ends = mesh.neighboursInLine(vertex);
            return ends.length > 2
                    || (ends.length == 2 && !continues(mesh.between(vertex, ends[0]), mesh.between(vertex, ends[1])));
        }
        double angles = 0;
        for (int edge : mesh.fan(vertex)) {
            Vector3 side = mesh.vector(edge);
            if (side.length() < shortestSide) {
                return false;
            }
            angles += StrictMath.atan2(mesh.doubleArea(edge), side.dot(mesh.vector(mesh.rotate(edge))));
        }
        return angles < TIP_ANGLE_SUM;
    }
}
