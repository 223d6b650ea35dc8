package org.surfaceflow.io.input;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.SurfaceField;

/** How a number is stored in a binary file. */
public enum NumberType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    /** Returns the type that has this name, in lower case, in C or with its number of bits; or null. */
    public static @Nullable NumberType named(String name) {
        return switch (name) {
            case "char", "int8" -> INT8;
            case "uchar", "uint8" -> UINT8;
            case "short", "int16" -> INT16;
            case "ushort", "uint16" -> UINT16;
            case "int", "int32" -> INT32;
            case "uint", "uint32" -> UINT32;
            case "int64" -> INT64;
            case "uint64" -> UINT64;
            case "float", "float32" -> FLOAT32;
            case "double", "float64" -> FLOAT64;
            default -> null;
        };
    }

    public static NumberType of(SurfaceField.Storage storage) {
        return switch (storage) {
            case BYTE -> UINT8;
            case INT -> INT32;
            case FLOAT -> FLOAT32;
            case DOUBLE -> FLOAT64;
        };
    }

    /** Puts a number, as one of the types that {@link #of} returns. */
    public void put(ByteBuffer data, double value) {
        switch (this) {
            case UINT8 -> data.put((byte) Math.round(value));
            case INT32 -> data.putInt((int) Math.round(value));
            case FLOAT32 -> data.putFloat((float) value);
            default -> data.putDouble(value);
        }
    }

    public int bytes() {
        return bytes;
    }

    /** Takes one number. A double holds every count and index within the limits exactly. */
    public double take(ByteBuffer data) {
        return switch (this) {
            case INT8 -> data.get();
            case UINT8 -> Byte.toUnsignedInt(data.get());
            case INT16 -> data.getShort();
            case UINT16 -> Short.toUnsignedInt(data.getShort());
            case INT32 -> data.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(data.getInt());
            case INT64 -> (double) data.getLong();
            case UINT64 -> {
                long bits = data.getLong();
                yield bits < 0 ? (double) bits + 0x1p64 : (double) bits;
            }
            case FLOAT32 -> data.getFloat();
            case FLOAT64 -> data.getDouble();
        };
    }
}
