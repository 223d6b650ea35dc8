package org.surfaceflow.io.vtk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.Decimals;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Token;

/**
 * Walks the tags of a VTK XML file and leaves the content to its caller. An XML library cannot do this, because raw
 * appended data is not XML, and the JDK's takes 25 ms to load. Nothing is ever expanded or fetched.
 */
final class XmlTags {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_ATTRIBUTES = 1024;
    private static final int MAX_KEPT_VALUE = 4096;

    private final ByteInput in;
    private final List<String> open = new ArrayList<>();
    private final Map<String, String> attributes = new HashMap<>();
    private boolean selfClosed;

    XmlTags(ByteInput in) {
        this.in = in;
    }

    /** Reads the markup at the next {@code <}, and returns whether it starts an element. */
    boolean readMarkup() throws IOException {
        expect('<');
        switch (in.peek()) {
            case '?' -> skipPast('?', 1);
            case '!' -> skipComment();
            case '/' -> readEndTag();
            default -> {
                readStartTag();
                return true;
            }
        }
        return false;
    }

    /** Leaves the element just started if its tag ended in {@code />}. */
    void leaveIfEmpty() {
        if (selfClosed) {
            open.remove(open.size() - 1);
            selfClosed = false;
        }
    }

    int depth() {
        return open.size();
    }

    /** Returns the name of the open element at a depth, the root being at 1. */
    String nameAt(int depth) {
        return open.get(depth - 1);
    }

    String attribute(String name, String fallback) {
        return attributes.getOrDefault(name, fallback).strip();
    }

    /** Returns an attribute that is a count. Without a fallback it must be there. */
    long count(String name, @Nullable Long fallback) throws SyntaxException {
        if (fallback != null && !attributes.containsKey(name)) {
            return fallback;
        }
        String text = attribute(name, "");
        long count = Decimals.parseInteger(text.toCharArray(), 0, text.length());
        if (count < 0) {
            throw in.unexpected("a count for " + name, text);
        }
        return count;
    }

    private void readStartTag() throws IOException {
        if (open.size() == MAX_DEPTH) {
            throw in.error("elements are nested more than " + MAX_DEPTH + " deep");
        }
        open.add(in.word("/>").toString());
        attributes.clear();
        for (int count = 0; in.skipBlanks() != '>' && in.peek() != '/'; count++) {
            if (count == MAX_ATTRIBUTES) {
                throw in.error("an element has more than " + MAX_ATTRIBUTES + " attributes");
            }
            String name = in.word("=/>").toString();
            expect('=');
            if (attributes.put(name, readValue()) != null) {
                throw in.error("the attribute " + SyntaxException.quoted(name) + " is given twice");
            }
        }
        selfClosed = in.peek() == '/';
        if (selfClosed) {
            in.read();
        }
        expect('>');
    }

    private String readValue() throws IOException {
        char quote = in.skipBlanks() == '\'' ? '\'' : '"';
        expect(quote);
        StringBuilder value = new StringBuilder();
        for (int c = next(); c != quote; c = next()) {
            if (value.length() < MAX_KEPT_VALUE) {
                value.append((char) c);
            }
        }
        return XmlText.unescape(Token.decoded(value.toString()).replace('\u00a0', ' '));
    }

    private void readEndTag() throws IOException {
        in.read();
        String name = in.word(">").toString();
        expect('>');
        if (open.isEmpty() || !open.remove(open.size() - 1).equals(name)) {
            throw in.error("the end tag " + SyntaxException.quoted(name) + " does not match the open element");
        }
    }

    private void skipComment() throws IOException {
        in.read();
        if (next() != '-') {
            throw in.error("a DOCTYPE, entities and CDATA have no place in a VTK file; remove them");
        }
        expect('-');
        skipPast('-', 2);
    }

    /** Moves past a {@code >} that follows so many marks. */
    private void skipPast(char mark, int marks) throws IOException {
        long run = 0;
        for (int c = next(); c != '>' || run < marks; c = next()) {
            run = c == mark ? run + 1 : 0;
        }
    }

    private void expect(char wanted) throws IOException {
        in.skipBlanks();
        int c = next();
        if (c != wanted) {
            throw in.unexpected("'" + wanted + "'", Character.toString(c));
        }
    }

    private int next() throws IOException {
        int c = in.read();
        if (c == ByteInput.END) {
            throw in.error("the file ends inside a tag; it is cut off");
        }
        return c;
    }
}
