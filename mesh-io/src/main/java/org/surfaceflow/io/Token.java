package org.surfaceflow.io;

/** One word of a text file and its line. A {@link Tokenizer} refills it, so that reading allocates next to nothing. */
final class Token {
    /** Room for the exact decimal expansion of any double. */
    private static final int MAX_LENGTH = 2048;

    private static final int MAX_QUOTED = 40;

    private final char[] chars = new char[MAX_LENGTH];
    private int length;
    private long line;

    void clear(long newLine) {
        length = 0;
        line = newLine;
    }

    void append(char c) throws SyntaxException {
        if (length == MAX_LENGTH) {
            throw error("a word has more than " + MAX_LENGTH + " characters; this is not a text mesh");
        }
        chars[length++] = c;
    }

    void dropLast() {
        length--;
    }

    /** Keeps only what stands before the first {@code separator}. */
    void cutAt(char separator) {
        for (int i = 1; i < length; i++) {
            if (chars[i] == separator) {
                length = i;
                return;
            }
        }
    }

    void dropFirst(int count) {
        length -= count;
        System.arraycopy(chars, count, chars, 0, length);
    }

    long line() {
        return line;
    }

    boolean isEmpty() {
        return length == 0;
    }

    boolean endsWith(char c) {
        return length > 0 && chars[length - 1] == c;
    }

    /** Compares with a keyword given in lower case, ignoring the token's case. */
    boolean is(String keyword) {
        return length == keyword.length() && startsWith(keyword);
    }

    /** Like {@link #is}, but more may follow the keyword. */
    boolean startsWith(String keyword) {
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
    boolean isWord() {
        for (int i = 0; i < length; i++) {
            char c = chars[i];
            boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
            if (!letter && (i == 0 || !(c == '_' || (c >= '0' && c <= '9')))) {
                return false;
            }
        }
        return true;
    }

    int asInt(String what) throws SyntaxException {
        return (int) asInteger(what, Integer.MAX_VALUE);
    }

    long asLong(String what) throws SyntaxException {
        return asInteger(what, Decimals.EXACT_LIMIT - 1);
    }

    private long asInteger(String what, long largest) throws SyntaxException {
        long value = Decimals.parseInteger(chars, 0, length);
        if (value == Decimals.NOT_AN_INTEGER) {
            throw unexpected(what);
        }
        if (Math.abs(value) > largest) {
            throw error(quoted() + " is too large for " + what);
        }
        return value;
    }

    double asCoordinate() throws SyntaxException {
        double value = Decimals.parse(chars, length);
        if (Double.isFinite(value)) {
            return value;
        }
        if (toString().indexOf(',') >= 0) {
            throw error(quoted() + " has a comma; write numbers with a decimal point and put blanks between them");
        }
        throw unexpected("a finite number");
    }

    SyntaxException unexpected(String what) {
        return error("expected " + what + " but found " + quoted());
    }

    SyntaxException error(String reason) {
        return new SyntaxException(line, reason);
    }

    /** Returns the token's start, without anything that a terminal would act on. */
    private String quoted() {
        StringBuilder text = new StringBuilder("'");
        for (int i = 0; i < Math.min(length, MAX_QUOTED); i++) {
            text.append(chars[i] >= ' ' && chars[i] <= '~' ? chars[i] : '?');
        }
        return text.append(length > MAX_QUOTED ? "...'" : "'").toString();
    }

    @Override
    public String toString() {
        return new String(chars, 0, length);
    }
}
