package org.surfaceflow.studies.results;

import java.util.Locale;

/** Numbers as text, the same in any locale. What is not a number is a dash. */
public final class NumberText {
    static final String MISSING = "-";

    private NumberText() {}

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    public static String scientific(double value) {
        return Double.isFinite(value) ? format("%.3e", value) : MISSING;
    }

    public static String fixed(double value) {
        return Double.isFinite(value) ? format("%.2f", value) : MISSING;
    }

    public static String plain(double value) {
        return format("%.6g", value).replaceFirst("(\\.\\d*?)0*(e.*)?$", "$1$2").replaceFirst("\\.(e|$)", "$1");
    }
}
