package org.surfaceflow.io.vtk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.SyntaxException;

/** Decodes the binary arrays of a VTK XML file through buffers of a fixed size, whatever the headers claim. */
final class VtkBinaryData {
    private static final int CHUNK_BYTES = 1 << 14;

    private final ByteInput in;
    private final NumberType headerType;
    private final String compressor;
    private final ByteBuffer header;
    private final ByteBuffer plain;
    private final ByteBuffer packed = ByteBuffer.allocate(CHUNK_BYTES);
    private final byte[] encoded = new byte[2 * CHUNK_BYTES];
    private boolean base64;

    /** The bytes of the last group of base64 that no array or header has taken yet. */
    private ByteBuffer decoded = ByteBuffer.allocate(0);

    /** The compressor is VTK's name for it, or empty. */
    VtkBinaryData(ByteInput in, ByteOrder order, NumberType headerType, String compressor) {
        this.in = in;
        this.headerType = headerType;
        this.compressor = compressor;
        header = ByteBuffer.allocate(Long.BYTES).order(order);
        plain = ByteBuffer.allocate(CHUNK_BYTES).order(order);
    }

    /** Reads the array whose header comes next. */
    void read(VtkArray array, NumberType type, boolean inBase64) throws IOException {
        base64 = inBase64;
        decoded.limit(0);
        plain.clear();
        if (compressor.isEmpty()) {
            long size = headerNumber();
            requireRoom(array, type, (double) size);
            for (long left = size; left > 0; ) {
                left -= pull(plain, left);
                array.drain(plain, type);
            }
        } else if (compressor.equals("vtkZLibDataCompressor")) {
            readBlocks(array, type);
        } else {
            throw in.error("data packed by " + SyntaxException.quoted(compressor)
                    + " cannot be read; save the file with zlib or without compression");
        }
        if (plain.position() != 0) {
            throw in.error("the data of the " + array.name() + " ends in the middle of a number");
        }
    }

    private void readBlocks(VtkArray array, NumberType type) throws IOException {
        long blocks = headerNumber();
        long blockSize = headerNumber();
        long partialSize = headerNumber();
        // A last size of zero means that the data is an exact multiple of the block.
        long lastSize = partialSize == 0 ? blockSize : partialSize;
        if (blocks == 0) {
            return;
        }
        requireRoom(array, type, (double) (blocks - 1) * (double) blockSize + (double) lastSize);
        VtkArray packedSizes = VtkArray.ofIndices("compressed blocks", blocks);
        while (packedSizes.room() > 0) {
            packedSizes.add((double) headerNumber());
        }
        Inflater inflater = new Inflater();
        try {
            for (int block = 0; block < blocks; block++) {
                inflater.reset();
                inflate(inflater, packedSizes.index(block), block == blocks - 1 ? lastSize : blockSize, array, type);
            }
        } catch (DataFormatException e) {
            throw (SyntaxException) damaged(array, "is damaged").initCause(e);
        } finally {
            inflater.end();
        }
    }

    private void inflate(Inflater inflater, long packedSize, long size, VtkArray array, NumberType type)
            throws IOException, DataFormatException {
        long unread = packedSize;
        while (!inflater.finished()) {
            if (inflater.needsInput() && unread > 0) {
                unread -= pull(packed.clear(), unread);
                inflater.setInput(packed.flip());
            }
            boolean stalled = inflater.inflate(plain) == 0 && !inflater.finished();
            if (stalled && (unread == 0 || !inflater.needsInput())) {
                throw damaged(array, "is damaged");
            }
            if (inflater.getBytesWritten() > size) {
                throw damaged(array, "expands past its declared " + size + " bytes");
            }
            array.drain(plain, type);
        }
        if (inflater.getBytesWritten() != size || inflater.getBytesRead() != packedSize) {
            throw damaged(array, "is shorter than declared");
        }
    }

    private SyntaxException damaged(VtkArray array, String fault) {
        return in.error("a compressed block of the " + array.name() + " " + fault);
    }

    private void requireRoom(VtkArray array, NumberType type, double bytes) throws SyntaxException {
        if (!array.hasRoom(bytes, type)) {
            throw in.error(array.tooLong());
        }
    }

    private long headerNumber() throws IOException {
        pull(header.clear(), headerType.bytes());
        return (long) headerType.take(header.flip());
    }

    /** Moves as many of the wanted bytes as fit, and returns their number. */
    private int pull(ByteBuffer into, long wanted) throws IOException {
        int count = (int) Math.min(wanted, into.remaining());
        if (!base64) {
            in.readBytes(into, count, "more binary data");
            return count;
        }
        for (int left = count; left > 0; ) {
            if (!decoded.hasRemaining()) {
                decoded = decodeGroups((left + 2) / 3);
            }
            int step = Math.min(left, decoded.remaining());
            into.put(decoded.array(), decoded.position(), step);
            decoded.position(decoded.position() + step);
            left -= step;
        }
        return count;
    }

    /**
     * Decodes up to so many groups of four characters. It stops after padding, since some writers encode the header and
     * the data separately, and at a blank, so that an error has the right line.
     */
    private ByteBuffer decodeGroups(int groups) throws IOException {
        int length = 0;
        do {
            int c = in.skipBlanks();
            if (c == ByteInput.END || c == '<') {
                throw in.error("the base64 data ends early; it is cut off, or declares more than it holds");
            } else if (c == '=' && length % 4 < 2) {
                throw in.unexpected("base64", "=");
            }
            encoded[length++] = (byte) in.read();
            length = c == '=' ? length : in.readBase64(encoded, length, 4 * groups);
        } while (length % 4 != 0 || (length < 4 * groups && encoded[length - 1] != '=' && in.peek() > ' '));
        try {
            return Base64.getDecoder().decode(ByteBuffer.wrap(encoded, 0, length));
        } catch (IllegalArgumentException e) {
            throw (SyntaxException)
                    in.error("the base64 data is damaged: " + e.getMessage()).initCause(e);
        }
    }
}
