package org.surfaceflow.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads or skips the counts and arrays of a legacy VTK file, as text or big-endian binary. */
final class VtkLegacyValues {
    /** A keyword of the block, or a name, in which VTK escapes blanks. */
    private static final Pattern METADATA_LINE =
            Pattern.compile("(?is)(INFORMATION|NAME|DATA)\\s.*|(?!NULL_ARRAY$)\\S+");

    private final VtkInput in;
    private final boolean binary;
    private final ByteBuffer chunk = ByteBuffer.allocate(1 << 14);

    VtkLegacyValues(VtkInput in, boolean binary) {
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
            in.skipLine();
            in.skipRaw(
                    type.equals("bit")
                            ? (count + 7) / 8
                            : count * in.typeNamed(type).bytes());
        } else {
            for (long i = 0; i < count; i++) {
                in.require("a field's value");
            }
        }
    }

    private void skipString(boolean sized) throws IOException {
        if (in.peek() == VtkInput.END) {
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
        in.skipRaw(length);
    }

    /**
     * An empty line should end the block, but one also stands for a component without a name, and editors add more. So
     * the block ends at the first line that cannot be part of it.
     */
    void skipMetadata() throws IOException {
        do {
            in.skipLine();
        } while (in.skipBlanks() != VtkInput.END
                && METADATA_LINE.matcher(in.peekLine().strip()).matches());
    }

    VtkArray fill(VtkArray array, NumberType type) throws IOException {
        startData();
        return take(array, type);
    }

    void startData() throws IOException {
        if (binary) {
            in.skipLine();
        }
    }

    VtkArray take(VtkArray array, NumberType type) throws IOException {
        String what = "another number of the " + array.name();
        while (array.room() > 0) {
            if (binary) {
                in.readRaw(chunk, (int) Math.min(chunk.remaining(), (long) array.room() * type.bytes()));
                array.drain(chunk, type);
            } else {
                array.add(in.require(what));
            }
        }
        return array;
    }

    NumberType scalar() throws IOException {
        return in.typeNamed(in.require("a type of number").toString());
    }

    int count(String what) throws IOException {
        Token token = in.require(what);
        int count = token.asInt(what);
        if (count < 0) {
            throw token.unexpected(what);
        }
        return count;
    }

    void expect(String keyword) throws IOException {
        Token token = in.require(keyword);
        if (!token.is(keyword.toLowerCase(Locale.ROOT))) {
            throw token.unexpected(keyword);
        }
    }
}
