package org.surfaceflow.io.input;

import java.io.IOException;

/**
 * Splits text into lines of words, in constant memory. A {@code #} starts a comment unless it is inside a number, and a
 * backslash at the end of a line continues it.
 */
public final class Tokenizer implements Numbers {
    private static final int LONGEST_NAME = 4096;

    private final ByteInput in;
    private final Token token;
    private boolean inLine;

    /** A record's numbers must share a line, so that a missing one cannot shift those after it. */
    private boolean inRecord;

    private boolean firstTokenUnread;

    /** Starts at the beginning of a file. */
    public Tokenizer(ByteInput in) throws IOException {
        this.in = in;
        token = in.token();
        in.startText();
    }

    /** Skips the rest of the line and moves to the first token of a later one. Returns false at the end of the text. */
    public boolean nextLine() throws IOException {
        if (inLine) {
            skipUnreadTokens();
        }
        inLine = true;
        while (!nextToken()) {
            if (in.read() == ByteInput.END) {
                return false;
            }
        }
        return true;
    }

    /** Moves to the next token of this line. Returns false if there is none. */
    public boolean nextToken() throws IOException {
        while (true) {
            in.skipSpaces();
            token.clear(in.line());
            for (in.extendWord("#"); in.peek() == '#'; in.extendWord("#")) {
                if (!isInsideNumber()) {
                    skipLine();
                    return !token.isEmpty();
                }
                token.append(new byte[] {(byte) in.read()}, 0, 1);
            }
            boolean continued = token.last() == '\\' && continuesLine();
            if (continued) {
                token.dropLast();
            }
            if (!continued || !token.isEmpty()) {
                return !token.isEmpty();
            }
        }
    }

    /** Moves to the next token, on whichever line. Returns false at the end of the text. */
    public boolean nextWord() throws IOException {
        return nextToken() || nextLine();
    }

    /** Skips the rest of the line as free text, in which a backslash means nothing. */
    public void skipLine() throws IOException {
        in.skipToLineEnd();
    }

    /** Does what {@link #skipLine} does, and returns the start of that text. */
    public String freeText() throws IOException {
        return Token.decoded(in.restOfLine(LONGEST_NAME)).strip();
    }

    /** Returns the next line that is not blank, as free text. */
    public String nextFreeLine() throws IOException {
        in.skipBlanks();
        return freeText();
    }

    /** Returns the current token, which is valid until the next move. */
    public Token token() {
        return token;
    }

    /** Moves to the next token of this line and returns it; {@code what} names it in case it is missing. */
    public Token require(String what) throws IOException {
        if (!nextToken()) {
            throw token.error("the line ends where " + what + " should be");
        }
        return token;
    }

    /** Like {@link #require}, but the token may be on a later line. */
    public Token requireWord(String what) throws IOException {
        if (!nextWord()) {
            throw endsBefore(what);
        }
        return token;
    }

    @Override
    public void startRecord(String what) throws IOException {
        if (!nextLine()) {
            throw endsBefore(what);
        }
        inRecord = true;
        firstTokenUnread = true;
    }

    @Override
    public void endRecord() throws IOException {
        inRecord = false;
        if (nextToken()) {
            throw token.unexpected("the end of the line");
        }
    }

    @Override
    public long integer(NumberType type, String what) throws IOException {
        return nextNumber(what).asLong(what);
    }

    @Override
    public double coordinate(NumberType type) throws IOException {
        return nextNumber("a coordinate").asCoordinate();
    }

    @Override
    public double value(NumberType type) throws IOException {
        return nextNumber("a number").asValue();
    }

    @Override
    public String lastDigits(NumberType type) {
        return token.toString();
    }

    @Override
    public void skip(long count, NumberType type) throws IOException {
        for (long left = count; left > 0; left--) {
            nextNumber("a number");
        }
    }

    @Override
    public SyntaxException error(String reason) {
        return token.error(reason);
    }

    private Token nextNumber(String what) throws IOException {
        if (firstTokenUnread) {
            firstTokenUnread = false;
            return token;
        }
        return inRecord ? require(what) : requireWord(what);
    }

    /** At a {@code #}: Microsoft's C library prints NaN as 1.#QNAN, which a comment would cut down to 1. */
    private boolean isInsideNumber() throws IOException {
        int after = in.peek(1);
        return token.last() == '.'
                ? !in.isWordEnd(1)
                : Character.isDigit(token.last()) && (Character.isDigit(after) || after == '.');
    }

    /** Only a backslash that stands alone continues unread text; another may end a name, such as a Windows path. */
    private void skipUnreadTokens() throws IOException {
        while (!in.skipSpaces() && in.peek() != '#') {
            if (in.read() == '\\' && in.isWordEnd(0)) {
                continuesLine();
            } else {
                in.skipWord('#');
            }
        }
        skipLine();
    }

    /** After a backslash: moves to the next line and returns true if nothing else stands on this one. */
    private boolean continuesLine() throws IOException {
        boolean atLineEnd = in.skipSpaces();
        if (atLineEnd) {
            in.skipLine();
        }
        return atLineEnd;
    }
}
