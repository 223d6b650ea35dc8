package org.surfaceflow.io.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.surfaceflow.files.UserText;

/**
 * The buffered bytes of a file, in which text and binary data may alternate. An error names its line, or its byte once
 * binary data has been passed.
 */
public final class ByteInput implements Location {
    public static final int END = -1;

    private static final int CAPACITY = 1 << 16;
    private static final int DOS_END_OF_FILE = 0x1A;

    private final long size;
    private final byte[] buffer = new byte[CAPACITY];
    private final ByteBuffer numbers = ByteBuffer.wrap(buffer);
    private final Token token = new Token(this);
    private InputStream bytes;
    private boolean wasWide;
    private int next;
    private int limit;
    private long bufferStart;
    private long line = 1;
    private boolean linesEndInLoneReturn;
    private boolean latin1;
    private boolean afterBinary;

    /** The size is the largest long if it is unknown. */
    public ByteInput(InputStream bytes, long size) {
        this.bytes = bytes;
        this.size = size;
    }

    /** Says that the file begins with text. If that is UTF-16, it is from now on read as UTF-8. */
    public void startText() throws IOException {
        if (has(2) && UserText.isWide(peek(0), peek(1))) {
            InputStream whole = new SequenceInputStream(new ByteArrayInputStream(buffer, 0, limit), bytes);
            bytes = new ByteArrayInputStream(UserText.of(whole.readAllBytes()).getBytes(StandardCharsets.UTF_8));
            wasWide = true;
            limit = 0;
        }
    }

    /** Says whether Latin-1's no-break space is a blank. In UTF-8 it is not: its byte is part of other letters. */
    public void setLatin1(boolean latin1) {
        this.latin1 = latin1;
    }

    /** Moves past this line to the binary data after it. If lines end in a lone CR, an LF is the data's first byte. */
    public void startBinary() throws IOException {
        if (wasWide) {
            throw error("this binary file has been saved as text, which damages it");
        }
        skipToLineEnd();
        if (read() == '\r' && !linesEndInLoneReturn && peek() == '\n') {
            read();
        }
        afterBinary = true;
    }

    public long position() {
        return bufferStart + next;
    }

    /** Returns how many bytes are left, by the file's size. */
    public long remaining() {
        return size - position();
    }

    /** Returns whether so many bytes follow; at most 64 KiB can be asked for. */
    public boolean has(int count) throws IOException {
        return limit - next >= count || fill() >= count;
    }

    public int peek() throws IOException {
        return peek(0);
    }

    int peek(int offset) throws IOException {
        return has(offset + 1) ? buffer[next + offset] & 0xFF : END;
    }

    /** Returns up to so many bytes ahead as text, and leaves them unread. */
    public String peekText(int count) throws IOException {
        int length = has(count) ? count : limit - next;
        return UserText.of(Arrays.copyOfRange(buffer, next, next + length));
    }

    /** Takes one byte of text. LF, CR and CRLF each end a line, and the end of the file is on its last line. */
    public int read() throws IOException {
        int c = peek();
        next += c == END ? 0 : 1;
        if ((c == '\n' || (c == '\r' && peek() != '\n')) && has(1)) {
            linesEndInLoneReturn |= line == 1 && c == '\r';
            line++;
        }
        return c;
    }

    /** Skips blanks and line breaks, and returns the byte after them without taking it. */
    public int skipBlanks() throws IOException {
        while (skipSpaces() && has(1)) {
            read();
        }
        return peek();
    }

    /** Skips blanks, and returns whether the line ends after them. */
    public boolean skipSpaces() throws IOException {
        for (int width = blankWidth(0); width > 0; width = blankWidth(0)) {
            next += width;
        }
        return isLineEnd(peek());
    }

    public void skipToLineEnd() throws IOException {
        while (!isLineEnd(peek())) {
            next++;
        }
    }

    /** Moves to the end of the line, and returns up to so many of the bytes before it, each as a character. */
    public String restOfLine(int most) throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.length() < most && !isLineEnd(peek())) {
            text.append((char) read());
        }
        skipToLineEnd();
        return text.toString();
    }

    /** Moves to the start of the next line. */
    public void skipLine() throws IOException {
        skipToLineEnd();
        if (read() == '\r' && peek() == '\n') {
            read();
        }
    }

    /** Moves past a marker in either case, which is given in lower case and whose first letter does not recur. */
    public boolean skipPast(String marker) throws IOException {
        int matched = 0;
        while (matched < marker.length() && has(1)) {
            int c = Character.toLowerCase(read());
            if (c == marker.charAt(matched)) {
                matched++;
            } else {
                matched = c == marker.charAt(0) ? 1 : 0;
            }
        }
        return matched == marker.length();
    }

    /** Returns the last word read. */
    public Token token() {
        return token;
    }

    /** Reads the next word, on whichever line, up to a blank or one of the {@code stops}. It may be empty. */
    public Token word(String stops) throws IOException {
        skipBlanks();
        token.clear(line);
        extendWord(stops);
        return token;
    }

    /** Reads a word that must be there; {@code what} names it. */
    public Token requireWord(String what) throws IOException {
        if (word("").isEmpty()) {
            throw endsBefore(what);
        }
        return token;
    }

    void extendWord(String stops) throws IOException {
        for (int c = peek(); (isPrintable(c) || !isWordEnd(0)) && stops.indexOf(c) < 0; c = peek()) {
            // Most of a file is digits, which need none of these tests.
            int end = next + 1;
            while (end < limit && buffer[end] >= '0' && buffer[end] <= '9') {
                end++;
            }
            token.append(buffer, next, end);
            next = end;
        }
    }

    void skipWord(char stop) throws IOException {
        for (int c = peek(); (isPrintable(c) || !isWordEnd(0)) && c != stop; c = peek()) {
            next++;
        }
    }

    /** Copies the printable bytes ahead into a range, up to a {@code <} or {@code =}, and returns where they end. */
    public int readBase64(byte[] into, int from, int to) {
        int count = 0;
        int most = Math.min(to - from, limit - next);
        while (count < most
                && isPrintable(buffer[next + count])
                && buffer[next + count] != '<'
                && buffer[next + count] != '=') {
            count++;
        }
        System.arraycopy(buffer, next, into, from, count);
        next += count;
        return from + count;
    }

    boolean isWordEnd(int offset) throws IOException {
        return isLineEnd(peek(offset)) || blankWidth(offset) > 0;
    }

    /** Takes one binary number; {@code what} names it in case the file ends. */
    public double number(NumberType type, ByteOrder order, String what) throws IOException {
        return type.take(nextNumber(type, order, what));
    }

    /** Passes one binary number, and returns a buffer that stands at it until the next move. */
    public ByteBuffer nextNumber(NumberType type, ByteOrder order, String what) throws IOException {
        requireBinary(type.bytes(), what);
        next += type.bytes();
        return numbers.order(order).position(next - type.bytes());
    }

    /** Returns all digits of the whole number of 64 bits that {@link #number} has just taken. */
    public String lastDigits(NumberType type) {
        return type.digitsBefore(numbers);
    }

    /** Moves up to 64 KiB of binary data. */
    public void readBytes(ByteBuffer into, int count, String what) throws IOException {
        requireBinary(count, what);
        into.put(buffer, next, count);
        next += count;
    }

    public void skipBytes(long count, String what) throws IOException {
        for (long left = count; left > 0; left -= CAPACITY) {
            int step = (int) Math.min(left, CAPACITY);
            requireBinary(step, what);
            next += step;
        }
    }

    /** Skips the zeros and blanks with which some programs fill the last block, and returns whether more follows. */
    public boolean goesOnAfterPadding() throws IOException {
        while (has(1) && "\0 \r\n".indexOf(peek()) >= 0) {
            next++;
        }
        return has(1);
    }

    long line() {
        return line;
    }

    @Override
    public SyntaxException error(String reason) {
        return error(line, reason);
    }

    SyntaxException error(long atLine, String reason) {
        return afterBinary
                ? new SyntaxException("near byte " + (wasWide ? 2 : 1) * position() + ", " + reason)
                : new SyntaxException(atLine, reason);
    }

    private void requireBinary(int count, String what) throws IOException {
        afterBinary = true;
        if (!has(count)) {
            throw endsBefore(what);
        }
    }

    /** Returns the bytes of a blank, or 0. Pasted and joined files bring UTF-8's no-break space and byte-order mark. */
    private int blankWidth(int offset) throws IOException {
        return switch (peek(offset)) {
            case ' ', '\t', '\013', '\f', DOS_END_OF_FILE -> 1;
            case 0xA0 -> latin1 ? 1 : 0;
            case 0xC2 -> peek(offset + 1) == 0xA0 ? 2 : 0;
            case 0xEF -> peek(offset + 1) == 0xBB && peek(offset + 2) == 0xBF ? 3 : 0;
            default -> 0;
        };
    }

    private static boolean isLineEnd(int c) {
        return c == '\n' || c == '\r' || c == END;
    }

    private static boolean isPrintable(int c) {
        return c > ' ' && c <= '~';
    }

    /** Fills the buffer as far as the file goes, and returns the number of unread bytes in it. */
    private int fill() throws IOException {
        System.arraycopy(buffer, next, buffer, 0, limit - next);
        bufferStart += next;
        limit -= next;
        next = 0;
        limit += bytes.readNBytes(buffer, limit, CAPACITY - limit);
        return limit;
    }
}
