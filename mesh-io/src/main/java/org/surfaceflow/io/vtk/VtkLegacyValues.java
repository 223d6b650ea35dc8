package org.surfaceflow.io.vtk;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.surfaceflow.files.UserText;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Token;

/** Reads or skips the counts and arrays of a legacy VTK file, as text or big-endian binary. */
final class VtkLegacyValues {
    /** The lines of a METADATA block that have several words. An array's own first line has other words, or more. */
    private static final Pattern KEY = Pattern.compile("(?i)NAME\\s+\\S+\\s+LOCATION\\s+\\S+");

    private static final Pattern KEY_COUNT = Pattern.compile("(?i)INFORMATION\\s+\\d+");

    /** A keyword of the block, or a name, in which VTK escapes blanks. */
    private static final Pattern ONE_WORD = Pattern.compile("(?i)(?!NULL_ARRAY$)\\S+");

    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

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
                readString(binary && !type.equals("variant"));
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

    /** Starts at the end of the array's header. */
    void fill(VtkFieldArray array) throws IOException {
        if (array.storage != Storage.TEXT) {
            fill(array, array.type);
            return;
        }
        in.skipLine();
        while (array.room() > 0) {
            array.addText(readString(binary));
        }
    }

    private String readString(boolean sized) throws IOException {
        if (in.peek() == ByteInput.END) {
            throw in.error("the file ends inside a field");
        }
        if (!sized) {
            return readLine();
        }
        // The top two bits say whether the length takes 8, 4, 2 or 1 bytes.
        int first = in.read();
        long length = first & 0x3F;
        for (int left = (8 >> (first >> 6)) - 1; left > 0; left--) {
            length = (length << 8) | (in.read() & 0xFF);
        }
        ByteArrayOutputStream letters = new ByteArrayOutputStream();
        for (; length > 0; length--) {
            letters.write((int) in.number(NumberType.UINT8, ByteOrder.BIG_ENDIAN, "a string"));
        }
        return UserText.of(letters.toByteArray());
    }

    private String readLine() throws IOException {
        String line = in.restOfLine(Integer.MAX_VALUE);
        in.skipLine();
        return unescaped(line.strip());
    }

    /** VTK escapes bytes as %20. */
    static String unescaped(String word) {
        return Token.decoded(ESCAPE.matcher(word)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16)))));
    }

    /**
     * Reads a METADATA block, and returns the names of components in it. An empty line should end the block, but one
     * also stands for a component without a name, and editors add more. So the block ends at the first line that cannot
     * be part of it.
     */
    List<String> readMetadata() throws IOException {
        List<String> names = new ArrayList<>();
        boolean inNames = false;
        in.skipLine();
        while (in.skipBlanks() != ByteInput.END) {
            String line = lineAhead();
            if (KEY.matcher(line).matches()) {
                in.skipLine();
                in.skipBlanks();
            } else if (KEY_COUNT.matcher(line).matches()) {
                inNames = false;
            } else if (!ONE_WORD.matcher(line).matches()) {
                break;
            } else if (inNames) {
                names.add(readLine());
                continue;
            } else {
                inNames = line.equalsIgnoreCase("COMPONENT_NAMES");
            }
            in.skipLine();
        }
        return names;
    }

    /** An array may have that name too, but has more on its line. */
    boolean isAtMetadata() throws IOException {
        in.skipBlanks();
        return lineAhead().equalsIgnoreCase("METADATA");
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
                array.take(in.nextNumber(type, ByteOrder.BIG_ENDIAN, what), type);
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
