package org.surfaceflow.io.vtk;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.regex.Pattern;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.NumberType;

/** Reads or skips the counts and arrays of a legacy VTK file, as text or big-endian binary. */
final class VtkLegacyValues {
    /** A keyword of the block, or a name, in which VTK escapes blanks. */
    private static final Pattern METADATA_LINE =
            Pattern.compile("(?is)(INFORMATION|NAME|DATA)\\s.*|(?!NULL_ARRAY$)\\S+");

    private final ByteInput in;
    private final boolean binary;

    VtkLegacyValues(ByteInput in, boolean binary) {
        this.in = in;
        this.binary = binary;
    }

    boolean isBinary() {
        return binary;
    }

    /** Starts at the end of the array's header. The name of the type is in lower case. */
    void skipValues(long count, String type) throws IOException {
        if (count > VtkArray.MAX_LENGTH) {
            throw in.error("a field declares " + count + " values; the limit is " + VtkArray.MAX_LENGTH);
        }
        if (type.endsWith("string") || type.equals("variant")) {
            in.skipLine();
            for (long i = 0; i < count; i++) {
                skipString(binary && !type.equals("variant"));
            }
        } else if (binary) {
            in.startBinary();
            long bytes = type.equals("bit")
                    ? (count + 7) / 8
                    : count * VtkArray.typeNamed(type, in).bytes();
            in.skipBytes(bytes, "a field's values");
        } else {
            for (long i = 0; i < count; i++) {
                in.requireWord("a field's value");
            }
        }
    }

    private void skipString(boolean sized) throws IOException {
        if (in.peek() == ByteInput.END) {
            throw in.error("the file ends inside a field");
        }
        if (!sized) {
            in.skipLine();
            return;
        }
        // The top two bits say whether the length takes 8, 4, 2 or 1 bytes.
        int first = in.read();
        long length = first & 0x3F;
        for (int left = (8 >> (first >> 6)) - 1; left > 0; left--) {
            length = (length << 8) | (in.read() & 0xFF);
        }
        in.skipBytes(length, "a string");
    }

    /**
     * An empty line should end the block, but one also stands for a component without a name, and editors add more. So
     * the block ends at the first line that cannot be part of it.
     */
    void skipMetadata() throws IOException {
        do {
            in.skipLine();
        } while (in.skipBlanks() != ByteInput.END
                && METADATA_LINE.matcher(lineAhead()).matches());
    }

    private String lineAhead() throws IOException {
        return in.peekText(1024)
                .lines()
                .findFirst()
                .orElse("")
                .replace('\u00a0', ' ')
                .strip();
    }

    VtkArray fill(VtkArray array, NumberType type) throws IOException {
        startData();
        return take(array, type);
    }

    void startData() throws IOException {
        if (binary) {
            in.startBinary();
        }
    }

    VtkArray take(VtkArray array, NumberType type) throws IOException {
        String what = "another number of the " + array.name();
        while (array.room() > 0) {
            if (binary) {
                array.add(in.number(type, ByteOrder.BIG_ENDIAN, what));
            } else {
                array.add(in.requireWord(what));
            }
        }
        return array;
    }

    NumberType scalar() throws IOException {
        return VtkArray.typeNamed(in.requireWord("a type of number").toString(), in);
    }

    int count(String what) throws IOException {
        return in.requireWord(what).asCount(what);
    }

    void expect(String keyword) throws IOException {
        in.requireWord(keyword).expect(keyword);
    }
}
