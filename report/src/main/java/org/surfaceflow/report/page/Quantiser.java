package org.surfaceflow.report.page;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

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
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(at)
                .putDouble(least)
                .putDouble(greatest);
        at += 2 * Double.BYTES;
        double scale = greatest > least ? TOP / (greatest - least) : 0;
        for (int i = first; i < values.length; i += stride) {
            double value = values[i];
            int code = value >= least && value <= greatest ? (int) ((value - least) * scale + 0.5) : NOT_FINITE;
            bytes[at++] = (byte) code;
            bytes[at++] = (byte) (code >> 8);
        }
    }

    byte[] bytes() {
        return bytes;
    }
}
