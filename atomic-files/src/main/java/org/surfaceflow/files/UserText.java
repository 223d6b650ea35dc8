package org.surfaceflow.files;

import java.nio.charset.StandardCharsets;

/** The one place where the bytes of a user's file become text. */
public final class UserText {
    private UserText() {}

    /** Tells whether a text is UTF-16. Ours all begin with ASCII, so a byte-order mark or a zero byte says so. */
    public static boolean isWide(int first, int second) {
        return (first & second & 0xFE) == 0xFE || (first == 0) != (second == 0);
    }

    /** Decodes UTF-16 or UTF-8. What is neither is taken for Latin-1, so that no letter of a name is lost. */
    public static String of(byte[] bytes) {
        if (bytes.length > 1 && isWide(bytes[0], bytes[1])) {
            return new String(bytes, bytes[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.indexOf(0xFFFD) < 0 ? text : new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
