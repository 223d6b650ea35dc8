package org.surfaceflow.io.input;

import java.io.IOException;

/** The numbers of a file's body, so that one parser serves a format's text form and its binary form. */
public interface Numbers extends Location {
    /** Moves to the next record, which is a line in text. */
    default void startRecord(String what) throws IOException {}

    default void endRecord() throws IOException {}

    /** Reads a whole number that is not negative; {@code what} names it in an error. */
    default long natural(NumberType type, String what) throws IOException {
        long value = integer(type, what);
        if (value < 0) {
            throw error("expected " + what + " but found " + value);
        }
        return value;
    }

    long integer(NumberType type, String what) throws IOException;

    /** Reads a finite number. */
    double coordinate(NumberType type) throws IOException;

    /** Reads a number of a field, which need not be finite. A word that is no number counts as a missing one, NaN. */
    double value(NumberType type) throws IOException;

    /** Returns all digits of the last {@link #value}, which was a whole number of 64 bits. */
    String lastDigits(NumberType type);

    /** Passes over so many numbers, which need not be finite. */
    void skip(long count, NumberType type) throws IOException;
}
