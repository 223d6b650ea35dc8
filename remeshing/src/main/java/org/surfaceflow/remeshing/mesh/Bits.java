package org.surfaceflow.remeshing.mesh;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Picks numbers, such as those of vertices, by a test or a value. */
public final class Bits {
    private Bits() {}

    public static BitSet of(IntStream numbers) {
        BitSet bits = new BitSet();
        numbers.forEach(bits::set);
        return bits;
    }

    /** Returns the numbers below a bound that pass a test. */
    public static BitSet below(int bound, IntPredicate chosen) {
        BitSet bits = new BitSet(bound);
        for (int number = 0; number < bound; number++) {
            if (chosen.test(number)) {
                bits.set(number);
            }
        }
        return bits;
    }

    /** Returns the first of some numbers that has the least value, or -1 if there are none. */
    public static int least(IntStream numbers, IntToDoubleFunction value) {
        return numbers.reduce((one, other) -> value.applyAsDouble(other) < value.applyAsDouble(one) ? other : one)
                .orElse(-1);
    }
}
