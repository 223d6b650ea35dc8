package org.surfaceflow.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The bytes of a VTK file, in which text and binary data alternate. UTF-16 text is narrowed to a byte a character. */
final class VtkInput {
    static final int END = -1;

    private static final int MAX_PEEKED = 1024;

    private final InputStream bytes;
    private final @Nullable Reader wideText;
    private final byte[] buffer = new byte[1 << 16];
    private final Token token = new Token();
    private int next;
    private int limit;
    private long bufferStart;
    private long line = 1;
    private boolean afterCarriageReturn;
    private boolean linesCount = true;

    VtkInput(InputStream source) throws IOException {
        byte[] start = source.readNBytes(3);
        boolean whole = start.length == 3;
        boolean marked = whole && start[0] == (byte) 0xEF && start[1] == (byte) 0xBB && start[2] == (byte) 0xBF;
        boolean wide = whole && (start[0] == 0 || start[1] == 0 || (start[0] & 0xFE) == 0xFE);
        bytes = marked ? source : new SequenceInputStream(new ByteArrayInputStream(start), source);
        wideText = wide ? TextSource.decode(bytes) : null;
    }

    int peek() throws IOException {
        return next < limit || fill() ? buffer[next] & 0xFF : END;
    }

    int read() throws IOException {
        int c = peek();
        if (c != END) {
            next++;
            if (c == '\r' || (c == '\n' && !afterCarriageReturn)) {
                line++;
            }
            afterCarriageReturn = c == '\r';
        }
        return c;
    }

    /** Moves exactly {@code count} bytes of binary data, after which line numbers mean nothing. */
    void readRaw(ByteBuffer into, int count) throws IOException {
        for (int left = count; left > 0; ) {
            int step = rawStep(left);
            into.put(buffer, next, step);
            next += step;
            left -= step;
        }
    }

    void skipRaw(long count) throws IOException {
        for (long left = count; left > 0; ) {
            int step = rawStep(left);
            next += step;
            left -= step;
        }
    }

    long position() {
        return bufferStart + next;
    }

    /** Returns the first character that is not blank, without taking it. */
    int skipBlanks() throws IOException {
        while (atBlank()) {
            if (read() == 0xC2) {
                read();
            }
        }
        return peek();
    }

    /** Moves past the next line break, and returns whether anything stood before it. */
    boolean skipLine() throws IOException {
        boolean filled = false;
        int c = read();
        for (; c != '\n' && c != '\r' && c != END; c = read()) {
            filled |= !isBlank(c);
        }
        if (c == '\r' && peek() == '\n') {
            read();
        }
        return filled;
    }

    /** Moves past a text, in either case, that is given in lower case and in which the first letter does not recur. */
    boolean skipPast(String text) throws IOException {
        int matched = 0;
        while (matched < text.length() && peek() != END) {
            int c = Character.toLowerCase(read());
            if (c == text.charAt(matched)) {
                matched++;
            } else {
                matched = c == text.charAt(0) ? 1 : 0;
            }
        }
        return matched == text.length();
    }

    /** Returns the start of the rest of the line, without taking it. */
    String peekLine() throws IOException {
        int length = 0;
        while (length < MAX_PEEKED
                && (next + length < limit || fill())
                && buffer[next + length] != '\n'
                && buffer[next + length] != '\r') {
            length++;
        }
        return new String(buffer, next, length, StandardCharsets.UTF_8).replace('\u00a0', ' ');
    }

    /** Reads up to a blank or to one of the {@code stops}. The token is valid until the next call, and may be empty. */
    Token word(String stops) throws IOException {
        skipBlanks();
        token.clear(knownLine());
        for (int c = peek(); c != END && !atBlank() && stops.indexOf(c) < 0; c = peek()) {
            token.append((char) read());
        }
        return token;
    }

    /** Reads a word that must be there; {@code what} names it. */
    Token require(String what) throws IOException {
        if (word("").isEmpty()) {
            throw error("the file ends where " + what + " should be");
        }
        return token;
    }

    SyntaxException error(String reason) {
        return new SyntaxException(knownLine(), reason);
    }

    /** Returns a short form of the file's own text that is safe to show on a terminal. */
    static String quoted(String text) {
        return "'" + text.substring(0, Math.min(text.length(), 40)).replaceAll("[^ -~]", "?") + "'";
    }

    /** C2 A0 is a no-break space in UTF-8, which comes with text copied from a web page. */
    private boolean atBlank() throws IOException {
        int c = peek();
        return isBlank(c) || (c == 0xC2 && (next + 1 < limit || fill()) && buffer[next + 1] == (byte) 0xA0);
    }

    private static boolean isBlank(int c) {
        return c <= ' ' && (c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1A);
    }

    private long knownLine() {
        return linesCount ? line : 0;
    }

    private int rawStep(long wanted) throws IOException {
        linesCount = false;
        if (peek() == END) {
            throw error("the file ends inside its binary data; it is cut off, or declares more than it holds");
        }
        return (int) Math.min(wanted, limit - next);
    }

    private boolean fill() throws IOException {
        int kept = limit - next;
        System.arraycopy(buffer, next, buffer, 0, kept);
        bufferStart += next;
        next = 0;
        int added;
        if (wideText == null) {
            added = Math.max(0, bytes.read(buffer, kept, buffer.length - kept));
        } else {
            char[] wide = new char[1 << 12];
            added = Math.max(0, wideText.read(wide));
            for (int i = 0; i < added; i++) {
                buffer[kept + i] = (byte) (wide[i] < 0x80 ? wide[i] : wide[i] == 0xFEFF || wide[i] == 0xA0 ? ' ' : '?');
            }
        }
        limit = kept + added;
        return added > 0;
    }

    /** Knows the names of both the legacy and the XML formats. A legacy file stores a vtkIdType in 32 bits. */
    NumberType typeNamed(String name) throws SyntaxException {
        return switch (name.toLowerCase(Locale.ROOT).replace("vtktype", "")) {
            case "int8", "char", "signed_char" -> NumberType.INT8;
            case "uint8", "unsigned_char" -> NumberType.UINT8;
            case "int16", "short" -> NumberType.INT16;
            case "uint16", "unsigned_short" -> NumberType.UINT16;
            case "int32", "int", "vtkidtype" -> NumberType.INT32;
            case "uint32", "unsigned_int" -> NumberType.UINT32;
            case "int64", "long" -> NumberType.INT64;
            case "uint64", "unsigned_long" -> NumberType.UINT64;
            case "float32", "float" -> NumberType.FLOAT32;
            case "float64", "double" -> NumberType.FLOAT64;
            default -> throw error("expected a type of number but found " + quoted(name));
        };
    }
}
