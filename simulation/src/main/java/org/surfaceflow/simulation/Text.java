package org.surfaceflow.simulation;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for messages. */
final class Text {
    private Text() {}

    static String number(double value) {
        return rounded(value, 6);
    }

    /** For an estimate. */
    static String rough(double value) {
        return rounded(value, 2);
    }

    private static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        return size >= 1e-4 && size < 1e9 ? rounded.toPlainString() : rounded.toString();
    }
}
