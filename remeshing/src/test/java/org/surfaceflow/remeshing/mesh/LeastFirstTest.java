package org.surfaceflow.remeshing.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LeastFirstTest {
    @Test
    void givesTheOrderOfTheJdksQueue() {
        Random random = new Random(1);
        double[] keys = random.ints(1000, -20, 20).asDoubleStream().toArray();
        PriorityQueue<Integer> expected = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(number -> keys[number]).thenComparingInt(number -> number));
        LeastFirst queue = new LeastFirst();

        for (int next = 0; next < keys.length || !expected.isEmpty(); ) {
            if (next < keys.length && (expected.isEmpty() || random.nextInt(3) > 0)) {
                expected.add(next);
                queue.add(keys[next], next++);
            } else {
                assertThat(queue.leastKey()).isEqualTo(keys[expected.element()]);
                assertThat(queue.remove()).isEqualTo(expected.remove());
            }
        }
        assertThat(queue.isEmpty()).isTrue();
    }
}
