package org.surfaceflow.simulation.control;

import java.math.BigDecimal;
import java.util.Arrays;

/**
 * The times that steps must land on.
 *
 * @param listed in rising order
 * @param interval whose multiples are such times too, or 0
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record FrameTimes(double[] listed, double interval) {
    /** The multiples of an interval end here, so that no run fills the disk with its frames. */
    public static final int MOST = 100_000;

    public static final FrameTimes NONE = new FrameTimes(new double[0], 0);

    public boolean isEmpty() {
        return listed.length == 0 && interval == 0;
    }

    /** Returns whether the interval's multiples end before a time. */
    public boolean runOutBefore(double time) {
        return interval > 0 && time / interval > MOST;
    }

    /** Returns whether a time is one of these. If there are any, the start is one. */
    public boolean includes(double time) {
        return !isEmpty() && (time == 0 || after(Math.nextDown(time)) == time);
    }

    /** Returns the first that is later than a time; it is infinite if there is none. */
    public double after(double time) {
        int found = Arrays.binarySearch(listed, time);
        int index = found < 0 ? -found - 1 : found + 1;
        double next = index < listed.length ? listed[index] : Double.POSITIVE_INFINITY;
        for (long k = interval > 0 ? (long) (time / interval) : Long.MAX_VALUE; k <= MOST; k++) {
            // In decimals, so that three times 0.1 is 0.3.
            double multiple =
                    BigDecimal.valueOf(interval).multiply(BigDecimal.valueOf(k)).doubleValue();
            if (multiple > time) {
                return Math.min(next, multiple);
            }
        }
        return next;
    }
}
