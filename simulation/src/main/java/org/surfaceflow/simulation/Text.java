package org.surfaceflow.simulation;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for messages. */
final class Text {
    private Text() {}

    static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        double size = Math.abs(value);
        return size >= 1e-4 && size < 1e9 ? rounded.toPlainString() : rounded.toString();
    }
}
