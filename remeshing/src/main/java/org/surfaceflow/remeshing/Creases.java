package org.surfaceflow.remeshing;

import java.util.Arrays;
import org.surfaceflow.geometry.Vector3;

/** Tells the creases and corners of an input from its noise. */
final class Creases {
    private static final double SHARP = StrictMath.cos(Math.toRadians(40));
    private static final double CONTINUING = StrictMath.cos(Math.toRadians(50));
    private static final double TIP_ANGLE_SUM = Math.toRadians(280);

    private Creases() {}

    /** Marks the sharp edges in smooth chains of at least a length, and those that link two such chains. */
    static void mark(EditableMesh mesh, double shortestChain) {
        int[] chains = new int[mesh.edgeSlots()];
        Arrays.setAll(chains, edge -> Math.min(edge, mesh.twin(edge)));
        boolean[] sharp = new boolean[chains.length];
        for (int edge = 0; edge < chains.length; edge++) {
            sharp[edge] = Facet.of(mesh, edge)
                            .normal()
                            .dot(Facet.of(mesh, mesh.twin(edge)).normal())
                    < SHARP;
        }
        for (int vertex = 0; vertex < mesh.vertexSlots(); vertex++) {
            int[] spokes =
                    Arrays.stream(mesh.fan(vertex)).filter(edge -> sharp[edge]).toArray();
            for (int k = 0; k < spokes.length; k++) {
                for (int other = 0; other < k; other++) {
                    if (continues(mesh, spokes[k], spokes[other])) {
                        int root = root(chains, spokes[k]);
                        chains[root] = root(chains, spokes[other]);
                    }
                }
            }
        }
        double[] lengths = new double[chains.length];
        for (int edge = 0; edge < chains.length; edge++) {
            lengths[root(chains, edge)] += sharp[edge] ? mesh.length(edge) / 2 : 0;
        }
        boolean[] onChain = new boolean[mesh.vertexSlots()];
        for (int edge = 0; edge < chains.length; edge++) {
            onChain[mesh.origin(edge)] |= sharp[edge] && lengths[root(chains, edge)] >= shortestChain;
        }
        for (int edge = 0; edge < chains.length; edge++) {
            mesh.setCrease(edge, sharp[edge] && onChain[mesh.origin(edge)] && onChain[mesh.target(edge)]);
        }
    }

    private static int root(int[] chains, int edge) {
        int root = edge;
        while (chains[root] != root) {
            chains[root] = chains[chains[root]];
            root = chains[root];
        }
        return root;
    }

    private static boolean continues(EditableMesh mesh, int spoke, int other) {
        return -mesh.vector(spoke).unit().dot(mesh.vector(other).unit()) > CONTINUING;
    }

    /** Returns the creases that leave a vertex. */
    static int[] at(EditableMesh mesh, int vertex) {
        int[] fan = mesh.fan(vertex);
        int count = 0;
        for (int edge : fan) {
            if (mesh.isCrease(edge)) {
                fan[count++] = edge;
            }
        }
        return Arrays.copyOf(fan, count);
    }

    /** Tells whether creases meet or turn at a vertex, or it is the tip of a cone with sides of at least a length. */
    static boolean isCorner(EditableMesh mesh, int vertex, double shortestSide) {
        int[] creases = at(mesh, vertex);
        if (creases.length > 0) {
            return creases.length > 2 || (creases.length == 2 && !continues(mesh, creases[0], creases[1]));
        }
        double angles = 0;
        for (int edge : mesh.fan(vertex)) {
            Vector3 side = mesh.vector(edge);
            if (side.length() < shortestSide) {
                return false;
            }
            angles += StrictMath.atan2(mesh.areaNormal(edge).length(), side.dot(mesh.vector(mesh.rotate(edge))));
        }
        return angles < TIP_ANGLE_SUM;
    }
}
