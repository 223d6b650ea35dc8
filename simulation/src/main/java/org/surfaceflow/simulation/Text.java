package org.surfaceflow.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and choices, as messages and files show them. */
final class Text {
    private Text() {}

    static String label(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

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
