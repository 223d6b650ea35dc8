package org.surfaceflow.io.input;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Storage;

/** How a number is stored in a binary file. */
public enum NumberType {
    INT8(1, Storage.SIGNED_BYTE),
    UINT8(1, Storage.BYTE),
    INT16(2, Storage.SHORT),
    UINT16(2, Storage.UNSIGNED_SHORT),
    INT32(4, Storage.INT),
    UINT32(4, Storage.UNSIGNED_INT),
    INT64(8, Storage.LONG),
    UINT64(8, Storage.UNSIGNED_LONG),
    FLOAT32(4, Storage.FLOAT),
    FLOAT64(8, Storage.DOUBLE);

    private final int bytes;
    private final Storage storage;

    NumberType(int bytes, Storage storage) {
        this.bytes = bytes;
        this.storage = storage;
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

    /** Returns the type of a storage, or the one that stands in for it. */
    public static NumberType of(Storage storage) {
        return Arrays.stream(values())
                .filter(type -> type.storage == storage)
                .findFirst()
                .orElse(storage == Storage.BIT ? UINT8 : storage == Storage.TEXT ? INT32 : FLOAT64);
    }

    /** Returns what puts a field's values, by their index, as this type. */
    public ObjIntConsumer<ByteBuffer> packer(SurfaceField field) {
        int width = field.components();
        if (bytes == Long.BYTES && field.isCoded()) {
            return (data, i) -> data.putLong(new BigInteger(field.text(i / width, i % width)).longValue());
        }
        return (data, i) -> put(data, field.value(i / width, i % width));
    }

    private void put(ByteBuffer data, double value) {
        switch (this) {
            case INT8, UINT8 -> data.put((byte) Math.round(value));
            case INT16, UINT16 -> data.putShort((short) Math.round(value));
            case INT32, UINT32 -> data.putInt((int) Math.round(value));
            case INT64, UINT64 -> data.putLong(Math.round(value));
            case FLOAT32 -> data.putFloat((float) value);
            case FLOAT64 -> data.putDouble(value);
        }
    }

    /** Tells whether a number of this type may have lost digits on its way into a double. */
    public boolean rounds(double value) {
        return !storage.isReal() && bytes == Long.BYTES && Math.abs(value) >= Decimals.EXACT_LIMIT;
    }

    /** Returns all digits of the whole number of 64 bits that was last taken from a buffer. */
    public String digitsBefore(ByteBuffer data) {
        long bits = data.getLong(data.position() - Long.BYTES);
        return this == UINT64 ? Long.toUnsignedString(bits) : Long.toString(bits);
    }

    public Storage storage() {
        return storage;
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
