package org.surfaceflow.io.input;

import java.io.IOException;
import java.nio.ByteOrder;

/** Numbers in binary data. */
public record BinaryNumbers(ByteInput in, ByteOrder order) implements Numbers {
    @Override
    public long integer(NumberType type, String what) throws IOException {
        double value = in.number(type, order, what);
        if (value != Math.rint(value) || Math.abs(value) >= Decimals.EXACT_LIMIT) {
            throw error("expected " + what + " but found " + value);
        }
        return (long) value;
    }

    @Override
    public double coordinate(NumberType type) throws IOException {
        double value = in.number(type, order, "a coordinate");
        if (!Double.isFinite(value)) {
            throw error("expected a finite number but found " + value);
        }
        return value;
    }

    @Override
    public double value(NumberType type) throws IOException {
        return in.number(type, order, "a number");
    }

    @Override
    public String lastDigits(NumberType type) {
        return in.lastDigits(type);
    }

    @Override
    public void skip(long count, NumberType type) throws IOException {
        in.skipBytes(count * type.bytes(), "a number");
    }

    @Override
    public SyntaxException error(String reason) {
        return in.error(reason);
    }
}
