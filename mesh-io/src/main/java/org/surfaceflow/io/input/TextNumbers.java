package org.surfaceflow.io.input;

import java.io.IOException;

/** Numbers in text. Within a record they must share a line, so that a missing one cannot shift those after it. */
public final class TextNumbers implements Numbers {
    private final Tokenizer tokens;
    private boolean inRecord;
    private boolean firstTokenUnread;

    public TextNumbers(Tokenizer tokens) {
        this.tokens = tokens;
    }

    @Override
    public void startRecord(String what) throws IOException {
        nextLine(what);
        inRecord = true;
        firstTokenUnread = true;
    }

    @Override
    public void endRecord() throws IOException {
        inRecord = false;
        if (tokens.nextToken()) {
            throw tokens.token().unexpected("the end of the line");
        }
    }

    @Override
    public long integer(NumberType type, String what) throws IOException {
        return next(what).asLong(what);
    }

    @Override
    public double coordinate(NumberType type) throws IOException {
        return next("a coordinate").asCoordinate();
    }

    @Override
    public void skip(NumberType type) throws IOException {
        next("a number");
    }

    @Override
    public SyntaxException error(String reason) {
        return tokens.token().error(reason);
    }

    private Token next(String what) throws IOException {
        if (firstTokenUnread) {
            firstTokenUnread = false;
        } else if (inRecord) {
            tokens.require(what);
        } else if (!tokens.nextToken()) {
            nextLine(what);
        }
        return tokens.token();
    }

    private void nextLine(String what) throws IOException {
        if (!tokens.nextLine()) {
            throw endsBefore(what);
        }
    }
}
