package org.surfaceflow.discretization.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MinimumCutTest {
    private static final int SIZE = 13;
    private static final int SOURCES = 4;
    private static final int FIRST_SINK = 10;

    @Test
    void separatesRandomGraphsWithAsFewVerticesAsTryingAllSetsDoes() {
        Random random = new Random(3);
        for (int trial = 0; trial < 100; trial++) {
            int[] adjacent = randomGraph(random);
            MinimumCut cut = cutOf(adjacent);
            int inCut = verticesOn(cut, 0);

            assertThat(reached(adjacent, inCut) & ~verticesOn(cut, -1)).isZero();
            assertThat(verticesOn(cut, -1) >> FIRST_SINK).isZero();
            assertThat(Integer.bitCount(inCut))
                    .isEqualTo(IntStream.range(0, 1 << SIZE)
                            .filter(removed -> reached(adjacent, removed) >> FIRST_SINK == 0)
                            .map(Integer::bitCount)
                            .min()
                            .orElseThrow());
        }
    }

    /** Returns each vertex's neighbours, as bits. */
    private static int[] randomGraph(Random random) {
        int[] adjacent = new int[SIZE];
        for (int edge = 0; edge < 20; edge++) {
            int a = random.nextInt(SIZE), b = random.nextInt(SIZE);
            adjacent[a] |= 1 << b;
            adjacent[b] |= 1 << a;
        }
        return adjacent;
    }

    private static MinimumCut cutOf(int[] adjacent) {
        int[] starts = new int[SIZE + 1];
        int[] neighbours = new int[SIZE * SIZE];
        for (int vertex = 0, count = 0; vertex < SIZE; vertex++) {
            for (int other = SOURCES; other < SIZE; other++) {
                if (other == vertex || (adjacent[vertex] & 1 << other) != 0) {
                    neighbours[count++] = other;
                }
            }
            starts[vertex + 1] = count;
        }
        return new MinimumCut(starts, neighbours, SOURCES, FIRST_SINK);
    }

    private static int verticesOn(MinimumCut cut, int side) {
        return IntStream.range(0, SIZE)
                .map(vertex -> cut.sideOf(vertex) == side ? 1 << vertex : 0)
                .sum();
    }

    private static int reached(int[] adjacent, int removed) {
        int reached = ((1 << SOURCES) - 1) & ~removed;
        for (int k = 0; k < SIZE * SIZE; k++) {
            reached |= (reached >> (k % SIZE) & 1) * adjacent[k % SIZE] & ~removed;
        }
        return reached;
    }
}
