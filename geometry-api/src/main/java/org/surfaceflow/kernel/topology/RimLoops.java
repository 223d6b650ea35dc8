package org.surfaceflow.kernel.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Lists the rims of an oriented manifold. */
public final class RimLoops {
    private RimLoops() {}

    /** Takes the vertex that follows each one along its rim, or none. Each loop starts at its lowest vertex. */
    public static List<int[]> of(int vertexCount, IntUnaryOperator following) {
        List<int[]> loops = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int first = 0; first < vertexCount; first++) {
            if (following.applyAsInt(first) != HalfEdges.NONE && !seen.get(first)) {
                IntStream.Builder loop = IntStream.builder();
                for (int vertex = first; !seen.get(vertex); vertex = following.applyAsInt(vertex)) {
                    seen.set(vertex);
                    loop.add(vertex);
                }
                loops.add(loop.build().toArray());
            }
        }
        return List.copyOf(loops);
    }
}
