package org.surfaceflow.io;

import java.io.IOException;
import java.io.Reader;

/**
 * Splits text into lines of blank-separated tokens, in constant memory. A {@code #} starts a comment unless it is
 * inside a number, and a backslash at the end of a line continues it.
 */
final class Tokenizer {
    private static final int END = -1;
    private static final int BYTE_ORDER_MARK = 0xFEFF;
    private static final int NO_BREAK_SPACE = 0xA0;
    private static final int DOS_END_OF_FILE = 0x1A;

    private final Reader text;
    private final char[] buffer = new char[1 << 14];
    private final Token token = new Token();
    private int position;
    private int limit;
    private long line = 1;

    /** The next character, with every kind of line break as a line feed. */
    private int next;

    private boolean afterCarriageReturn;
    private boolean loneCarriageReturns;
    private boolean inLine;

    Tokenizer(Reader text) throws IOException {
        this.text = text;
        advance();
    }

    /** Skips the rest of the line and moves to the first token of a later one. Returns false at the end of the text. */
    boolean nextLine() throws IOException {
        if (inLine) {
            skipUnreadTokens();
        }
        inLine = true;
        while (!nextToken()) {
            if (next == END) {
                return false;
            }
            advance();
        }
        return true;
    }

    /** Moves to the next token of this line. Returns false if there is none. */
    boolean nextToken() throws IOException {
        token.clear(line);
        while (token.isEmpty()) {
            skipBlanks();
            if (next == '#') {
                skipLine();
            }
            if (atLineEnd()) {
                return false;
            }
            token.clear(line);
            for (int last = END; !atWordEnd(); ) {
                int c = next;
                advance();
                if (c == '#' && !isInsideNumber(last)) {
                    skipLine();
                    return true;
                }
                token.append((char) c);
                last = c;
            }
            if (token.endsWith('\\') && continuesLine()) {
                token.dropLast();
            }
        }
        return true;
    }

    /** Moves to the next token, on whichever line. Returns false at the end of the text. */
    boolean nextWord() throws IOException {
        return nextToken() || nextLine();
    }

    /** Skips the rest of the line as free text, in which a backslash means nothing. */
    void skipLine() throws IOException {
        while (!atLineEnd()) {
            advance();
        }
    }

    /** At the end of a line: returns whether only the first half of a CRLF has been taken from the text. */
    boolean awaitsLineFeed() {
        return afterCarriageReturn && !loneCarriageReturns;
    }

    /** Returns the current token, which is valid until the next move. */
    Token token() {
        return token;
    }

    /** Moves to the next token of this line and returns it; {@code what} names it in case it is missing. */
    Token require(String what) throws IOException {
        if (!nextToken()) {
            throw token.error("the line ends where " + what + " should be");
        }
        return token;
    }

    /** After a {@code #}: Microsoft's C library prints NaN as 1.#QNAN, which a comment would cut down to 1. */
    private boolean isInsideNumber(int before) {
        return before == '.' ? !atWordEnd() : Character.isDigit(before) && (Character.isDigit(next) || next == '.');
    }

    /** Only a backslash that stands alone continues unread text; another may end a name, such as a Windows path. */
    private void skipUnreadTokens() throws IOException {
        boolean afterBlank = true;
        while (!atLineEnd() && next != '#') {
            boolean loneBackslash = afterBlank && next == '\\';
            afterBlank = isBlank(next);
            advance();
            if (loneBackslash) {
                afterBlank = continuesLine();
            }
        }
        skipLine();
    }

    /** After a backslash: moves to the next line and returns true if nothing else stands on this one. */
    private boolean continuesLine() throws IOException {
        skipBlanks();
        if (!atLineEnd()) {
            return false;
        }
        advance();
        return true;
    }

    private void skipBlanks() throws IOException {
        while (isBlank(next)) {
            advance();
        }
    }

    private boolean atWordEnd() {
        return atLineEnd() || isBlank(next);
    }

    private boolean atLineEnd() {
        return next == '\n' || next == END;
    }

    private static boolean isBlank(int c) {
        return c <= ' '
                ? c == ' ' || c == '\t' || c == '\f' || c == DOS_END_OF_FILE
                : c == NO_BREAK_SPACE || c == BYTE_ORDER_MARK;
    }

    private void advance() throws IOException {
        boolean lineEnded = next == '\n';
        int c = read();
        if (afterCarriageReturn && c == '\n') {
            c = read();
        } else if (afterCarriageReturn && line == 1) {
            loneCarriageReturns = true;
        }
        afterCarriageReturn = c == '\r';
        next = afterCarriageReturn ? '\n' : c;
        if (lineEnded && next != END) {
            line++;
        }
    }

    private int read() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, text.read(buffer));
            if (limit == 0) {
                return END;
            }
        }
        return buffer[position++];
    }
}
