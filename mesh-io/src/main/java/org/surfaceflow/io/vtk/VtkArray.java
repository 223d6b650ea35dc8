package org.surfaceflow.io.vtk;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.surfaceflow.io.format.MeshLimits;
import org.surfaceflow.io.input.Location;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Token;

/** Real numbers or indices from a VTK file. It grows with what is read, up to the length that the file declares. */
class VtkArray {
    /** Room for the corners of 40 million hexahedra. */
    static final int MAX_LENGTH = 360_000_000;

    private final String name;
    private final boolean real;
    private final int maxLength;
    private double[] reals = {};
    private int[] indices = {};
    private int length;

    VtkArray(String name, boolean real, long maxLength) throws SyntaxException {
        if (maxLength > MAX_LENGTH) {
            throw new SyntaxException(
                    "the file declares " + maxLength + " numbers for its " + name + "; the limit is " + MAX_LENGTH);
        }
        this.name = name;
        this.real = real;
        this.maxLength = (int) maxLength;
    }

    static VtkArray ofPoints(int points) throws SyntaxException {
        return new VtkArray("points", true, 3L * MeshLimits.vertices(points, SyntaxException::new));
    }

    static VtkArray ofIndices(String name, long maxLength) throws SyntaxException {
        return new VtkArray(name, false, maxLength);
    }

    /** Takes a fault in the array's numbers, which is one of the mesh. */
    void fail(SyntaxException found) throws SyntaxException {
        throw found;
    }

    /** Knows the names of both the legacy and the XML formats. A legacy file stores a vtkIdType in 32 bits. */
    static NumberType typeNamed(String name, Location where) throws SyntaxException {
        String common = name.toLowerCase(Locale.ROOT).replace("vtktype", "").replace("vtkidtype", "int");
        NumberType type = NumberType.named(
                common.replace("unsigned_", "u").replace("signed_", "").replace("long", "int64"));
        if (type == null) {
            throw where.unexpected("a type of number", name);
        }
        return type;
    }

    String name() {
        return name;
    }

    boolean isField() {
        return false;
    }

    int length() {
        return length;
    }

    /** Returns how many more numbers may come. */
    int room() {
        return maxLength - length;
    }

    /** Returns the real numbers, which must all have come. The array grows to no more than the declared length. */
    double[] reals() throws SyntaxException {
        requireFull();
        return reals;
    }

    int[] indices() {
        return Arrays.copyOf(indices, length);
    }

    int index(int i) {
        return indices[i];
    }

    void add(Token token) throws SyntaxException {
        if (room() == 0) {
            throw token.error(tooLong());
        }
        double value = token.asCoordinate();
        if (!real && !isIndex(value)) {
            throw token.unexpected("a whole number from 0 on, for the " + name + ",");
        }
        add(value);
    }

    /** Takes the whole numbers out of a buffer that is being filled, and leaves the start of a split one. */
    void drain(ByteBuffer data, NumberType type) throws SyntaxException {
        data.flip();
        while (data.remaining() >= type.bytes()) {
            take(data, type);
        }
        data.compact();
    }

    void take(ByteBuffer data, NumberType type) throws SyntaxException {
        add(type.take(data));
    }

    /** Tells whether so many bytes of numbers could still come. */
    boolean hasRoom(double bytes, NumberType type) {
        return bytes / type.bytes() <= room();
    }

    void add(double value) throws SyntaxException {
        if (room() == 0) {
            throw new SyntaxException(tooLong());
        }
        if (real ? !isField() && !Double.isFinite(value) : !isIndex(value)) {
            throw new SyntaxException("number " + (length + 1) + " of the " + name + " cannot be " + value);
        }
        if (real) {
            if (length == reals.length) {
                reals = Arrays.copyOf(reals, grownLength());
            }
            reals[length++] = value;
        } else {
            if (length == indices.length) {
                indices = Arrays.copyOf(indices, grownLength());
            }
            indices[length++] = (int) value;
        }
    }

    void requireFull() throws SyntaxException {
        if (room() > 0) {
            throw new SyntaxException("the file has " + length + " of the " + maxLength + " numbers of its " + name);
        }
    }

    String tooLong() {
        return "the file has more numbers for its " + name + " than the " + maxLength + " that its counts allow";
    }

    private int grownLength() {
        return Math.min(maxLength, 2 * length + 16);
    }

    private static boolean isIndex(double value) {
        return value >= 0 && value == (int) value;
    }
}
