package org.surfaceflow.io.input;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.surfaceflow.files.UserText;

/** One word of a text file and its line. Its input refills it, so that reading allocates next to nothing. */
public final class Token implements Location {
    /** Room for the exact decimal expansion of any double. */
    private static final int MAX_LENGTH = 2048;

    private final ByteInput in;
    private final char[] chars = new char[MAX_LENGTH];
    private int length;
    private long line;

    Token(ByteInput in) {
        this.in = in;
    }

    void clear(long newLine) {
        length = 0;
        line = newLine;
    }

    void append(byte[] bytes, int from, int to) throws SyntaxException {
        if (length + to - from > MAX_LENGTH) {
            throw error("a word has more than " + MAX_LENGTH + " characters; this is not a text mesh");
        }
        for (int i = from; i < to; i++) {
            chars[length++] = (char) (bytes[i] & 0xFF);
        }
    }

    void dropLast() {
        length--;
    }

    /** Keeps only what stands before the first {@code separator}. */
    public void cutAt(char separator) {
        for (int i = 1; i < length; i++) {
            if (chars[i] == separator) {
                length = i;
                return;
            }
        }
    }

    public void dropFirst(int count) {
        length -= count;
        System.arraycopy(chars, count, chars, 0, length);
    }

    public long line() {
        return line;
    }

    public boolean isEmpty() {
        return length == 0;
    }

    /** Returns the last character, or a blank if there is none. */
    char last() {
        return length > 0 ? chars[length - 1] : ' ';
    }

    /** Compares with a keyword given in lower case, ignoring the token's case. */
    public boolean is(String keyword) {
        return length == keyword.length() && startsWith(keyword);
    }

    /** Refuses any other word than a keyword, in either case. */
    public void expect(String keyword) throws SyntaxException {
        if (!is(keyword.toLowerCase(Locale.ROOT))) {
            throw unexpected(keyword);
        }
    }

    /** Like {@link #is}, but more may follow the keyword. */
    public boolean startsWith(String keyword) {
        if (length < keyword.length()) {
            return false;
        }
        for (int i = 0; i < keyword.length(); i++) {
            if (Character.toLowerCase(chars[i]) != keyword.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether this could be a keyword: an ASCII letter, then letters, digits and underscores. */
    public boolean isWord() {
        for (int i = 0; i < length; i++) {
            char c = chars[i];
            boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
            if (!letter && (i == 0 || !(c == '_' || (c >= '0' && c <= '9')))) {
                return false;
            }
        }
        return true;
    }

    public int asInt(String what) throws SyntaxException {
        return (int) asInteger(what, Integer.MAX_VALUE);
    }

    public int asCount(String what) throws SyntaxException {
        int count = asInt(what);
        if (count < 0) {
            throw unexpected(what);
        }
        return count;
    }

    public long asLong(String what) throws SyntaxException {
        return asInteger(what, Decimals.EXACT_LIMIT - 1);
    }

    private long asInteger(String what, long largest) throws SyntaxException {
        long value = Decimals.parseInteger(chars, 0, length);
        if (value == Decimals.NOT_AN_INTEGER) {
            throw unexpected(what);
        }
        if (Math.abs(value) > largest) {
            throw error(SyntaxException.quoted(toString()) + " is too large for " + what);
        }
        return value;
    }

    public double asCoordinate() throws SyntaxException {
        double value = Decimals.parse(chars, length);
        if (Double.isFinite(value)) {
            return value;
        }
        if (toString().indexOf(',') >= 0) {
            throw error(SyntaxException.quoted(toString())
                    + " has a comma; write numbers with a decimal point and put blanks between them");
        }
        throw unexpected("a finite number");
    }

    /** Returns a number of a field, which may be infinite; NaN if this is none. */
    public double asValue() {
        double value = Decimals.parse(chars, length);
        if (Double.isNaN(value) && toString().matches("(?i)[+-]?(1\\.#)?inf.*")) {
            return chars[0] == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return value;
    }

    /** Returns the word as its author saw it. */
    public String asName() {
        return decoded(toString());
    }

    /** Decodes a text whose characters stand for bytes. */
    public static String decoded(String bytes) {
        return UserText.of(bytes.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Returns one of the whole numbers between slashes, counted from 0; or 0 if there is none. */
    public long part(int number) {
        int from = 0;
        for (int slashes = 0; slashes < number && from < length; from++) {
            slashes += chars[from] == '/' ? 1 : 0;
        }
        int to = from;
        while (to < length && chars[to] != '/') {
            to++;
        }
        long value = Decimals.parseInteger(chars, from, to);
        return value == Decimals.NOT_AN_INTEGER ? 0 : value;
    }

    public SyntaxException unexpected(String what) {
        return unexpected(what, toString());
    }

    @Override
    public SyntaxException error(String reason) {
        return in.error(line, reason);
    }

    public String lowerCase() {
        return toString().toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return new String(chars, 0, length);
    }
}
