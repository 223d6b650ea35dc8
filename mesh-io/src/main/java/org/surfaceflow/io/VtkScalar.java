package org.surfaceflow.io;

import java.nio.ByteBuffer;
import java.util.Locale;

/** VTK's types of number. */
enum VtkScalar {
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

    VtkScalar(int bytes) {
        this.bytes = bytes;
    }

    /** Knows the names of both the legacy and the XML formats. A legacy file stores a vtkIdType in 32 bits. */
    static VtkScalar named(String name, VtkInput place) throws SyntaxException {
        return switch (name.toLowerCase(Locale.ROOT).replace("vtktype", "")) {
            case "int8", "char", "signed_char" -> INT8;
            case "uint8", "unsigned_char" -> UINT8;
            case "int16", "short" -> INT16;
            case "uint16", "unsigned_short" -> UINT16;
            case "int32", "int", "vtkidtype" -> INT32;
            case "uint32", "unsigned_int" -> UINT32;
            case "int64", "long" -> INT64;
            case "uint64", "unsigned_long" -> UINT64;
            case "float32", "float" -> FLOAT32;
            case "float64", "double" -> FLOAT64;
            default -> throw place.error("expected a type of number but found " + VtkInput.quoted(name));
        };
    }

    int bytes() {
        return bytes;
    }

    /** Takes one number. A double holds every count and index within the limits exactly. */
    double take(ByteBuffer data) {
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
