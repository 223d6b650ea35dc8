package org.surfaceflow.report.page;

/** Rounds columns of numbers to 16 bits each. A column is its least and its greatest value, then its codes. */
final class Quantiser {
    private static final int TOP = 0xFFFE;
    private static final int NOT_FINITE = 0xFFFF;

    private final byte[] bytes;
    private int at;

    Quantiser(int columns, int values) {
        bytes = new byte[2 * Double.BYTES * columns + Short.BYTES * values];
    }

    void addColumn(double[] values, int first, int stride) {
        double least = Double.MAX_VALUE;
        double greatest = -Double.MAX_VALUE;
        for (int i = first; i < values.length; i += stride) {
            double value = values[i];
            if (value < least && value > Double.NEGATIVE_INFINITY) {
                least = value;
            }
            if (value > greatest && value < Double.POSITIVE_INFINITY) {
                greatest = value;
            }
        }
        addDouble(least);
        addDouble(greatest);
        double scale = greatest > least ? TOP / (greatest - least) : 0;
        for (int i = first; i < values.length; i += stride) {
            double value = values[i];
            int code = value >= least && value <= greatest ? (int) ((value - least) * scale + 0.5) : NOT_FINITE;
            bytes[at++] = (byte) code;
            bytes[at++] = (byte) (code >> 8);
        }
    }

    private void addDouble(double value) {
        long bits = Double.doubleToLongBits(value);
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            bytes[at++] = (byte) (bits >> shift);
        }
    }

    byte[] bytes() {
        return bytes;
    }
}
