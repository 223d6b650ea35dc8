package org.surfaceflow.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Reads a file in which binary numbers and lines of text alternate. Its errors name a byte, not a line. */
final class BinaryInput implements Numbers {
    private static final int CAPACITY = 1 << 16;

    private final InputStream bytes;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(CAPACITY).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private long bufferStart;

    BinaryInput(InputStream bytes) {
        this.bytes = bytes;
    }

    void order(ByteOrder order) {
        buffer.order(order);
    }

    long position() {
        return bufferStart + buffer.position();
    }

    /** Returns the bytes ahead, up to 64 KiB of them, and leaves them unread. */
    byte[] peek() throws IOException {
        has(CAPACITY);
        return Arrays.copyOfRange(buffer.array(), buffer.position(), buffer.limit());
    }

    /** Returns whether a pattern occurs in what {@link #peek} gives. */
    boolean hasAhead(Pattern pattern) throws IOException {
        return pattern.matcher(new String(peek(), StandardCharsets.ISO_8859_1)).find();
    }

    /** Returns all that is unread as text, for a file that turns out to have no binary part. */
    Tokenizer asText() throws IOException {
        InputStream buffered = new ByteArrayInputStream(buffer.array(), buffer.position(), buffer.remaining());
        return new Tokenizer(TextSource.decode(new SequenceInputStream(buffered, bytes)));
    }

    /** Returns the text between the binary parts. It takes no byte beyond the line that it is on. */
    Tokenizer textParts() throws IOException {
        if (skipIf(0xEF)) {
            skipIf(0xBB);
            skipIf(0xBF);
        }
        return new Tokenizer(new Reader() {
            @Override
            public int read(char[] chars, int offset, int length) throws IOException {
                if (!has(1)) {
                    return -1;
                }
                chars[offset] = (char) (buffer.get() & 0xFF);
                return 1;
            }

            @Override
            public void close() {}
        });
    }

    /** Moves from a line of {@link #textParts} to the binary data after it, which may begin with a line feed's byte. */
    void leaveText(Tokenizer tokens) throws IOException {
        tokens.skipLine();
        if (tokens.awaitsLineFeed()) {
            skipIf('\n');
        }
    }

    /** Moves past a marker whose first character does not recur in it. Returns false if there is none. */
    boolean skipPast(String marker) throws IOException {
        int matched = 0;
        while (matched < marker.length() && has(1)) {
            byte next = buffer.get();
            if (next == marker.charAt(matched)) {
                matched++;
            } else {
                matched = next == marker.charAt(0) ? 1 : 0;
            }
        }
        return matched == marker.length();
    }

    void skipBytes(int count, String what) throws IOException {
        require(count, what);
        buffer.position(buffer.position() + count);
    }

    /** Skips zeros and blanks, and returns whether at least {@code count} bytes follow them. */
    boolean hasAfterPadding(int count) throws IOException {
        while (skipIf(0) || skipIf(' ') || skipIf('\r') || skipIf('\n')) {
            // Some programs fill the last block.
        }
        return has(count);
    }

    boolean has(int count) throws IOException {
        if (buffer.remaining() < count) {
            bufferStart += buffer.position();
            int kept = buffer.compact().position();
            buffer.position(0).limit(kept + bytes.readNBytes(buffer.array(), kept, CAPACITY - kept));
        }
        return buffer.remaining() >= count;
    }

    @Override
    public long integer(NumberType type, String what) throws IOException {
        double value = read(type, what);
        if (value != Math.rint(value) || Math.abs(value) >= 0x1p53) {
            throw error("expected " + what + " but found " + value);
        }
        return (long) value;
    }

    @Override
    public double coordinate(NumberType type) throws IOException {
        double value = read(type, "a coordinate");
        if (!Double.isFinite(value)) {
            throw error("expected a finite number but found " + value);
        }
        return value;
    }

    @Override
    public void skip(NumberType type) throws IOException {
        skipBytes(type.bytes(), "a number");
    }

    @Override
    public long line() {
        return SyntaxException.NO_LINE;
    }

    @Override
    public SyntaxException error(String reason) {
        return new SyntaxException(line(), "near byte " + position() + ", " + reason);
    }

    private double read(NumberType type, String what) throws IOException {
        require(type.bytes(), what);
        return type.take(buffer);
    }

    private void require(int count, String what) throws IOException {
        if (!has(count)) {
            throw error("the file ends where " + what + " should be; it is cut off, or a count is too high");
        }
    }

    private boolean skipIf(int expected) throws IOException {
        boolean found = has(1) && buffer.get(buffer.position()) == (byte) expected;
        if (found) {
            buffer.get();
        }
        return found;
    }
}
