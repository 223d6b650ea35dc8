package org.surfaceflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Decodes a text file as people save it: UTF-8 or UTF-16, with or without a byte-order mark. Bytes of a legacy code
 * page become replacement characters, which is harmless in comments and names and an error anywhere else.
 */
final class TextSource {
    private TextSource() {}

    /** Returns the text, in which a byte-order mark stays as U+FEFF. */
    static Reader decode(InputStream bytes) throws IOException {
        PushbackInputStream rewindable = new PushbackInputStream(bytes, 2);
        byte[] start = rewindable.readNBytes(2);
        rewindable.unread(start);
        return new InputStreamReader(rewindable, charset(start));
    }

    /** Returns the text of a file's first bytes. */
    static String decode(byte[] start) {
        return new String(start, charset(start));
    }

    private static Charset charset(byte[] start) {
        return start.length < 2 ? StandardCharsets.UTF_8 : charset(start[0] & 0xFF, start[1] & 0xFF);
    }

    /** Every mesh format begins with an ASCII character, so a zero byte gives UTF-16 away. */
    private static Charset charset(int first, int second) {
        if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
