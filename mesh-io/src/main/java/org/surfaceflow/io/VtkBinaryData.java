package org.surfaceflow.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Decodes the binary arrays of a VTK XML file through buffers of a fixed size, whatever the headers claim. */
final class VtkBinaryData {
    private static final int CHUNK_BYTES = 1 << 14;
    private static final byte[] SEXTETS = sextets();

    private final VtkInput in;
    private final NumberType headerType;
    private final String compressor;
    private final ByteBuffer header;
    private final ByteBuffer plain;
    private final ByteBuffer packed = ByteBuffer.allocate(CHUNK_BYTES);
    private boolean base64;
    private int group;
    private int bytesInGroup;

    /** The compressor is VTK's name for it, or empty. */
    VtkBinaryData(VtkInput in, ByteOrder order, NumberType headerType, String compressor) {
        this.in = in;
        this.headerType = headerType;
        this.compressor = compressor;
        header = ByteBuffer.allocate(Long.BYTES).order(order);
        plain = ByteBuffer.allocate(CHUNK_BYTES).order(order);
    }

    /** Reads the array whose header comes next. */
    void read(VtkArray array, NumberType type, boolean inBase64) throws IOException {
        base64 = inBase64;
        bytesInGroup = 0;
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
            throw in.error("data packed by " + VtkInput.quoted(compressor)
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
            SyntaxException damaged = damaged(array, "is damaged");
            damaged.initCause(e);
            throw damaged;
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
        if (bytes / type.bytes() > array.room()) {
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
            in.readRaw(into, count);
            return count;
        }
        for (int i = 0; i < count; i++) {
            if (bytesInGroup == 0) {
                decodeGroup();
            }
            into.put((byte) (group >> 16));
            group <<= 8;
            bytesInGroup--;
        }
        return count;
    }

    /** Any group may be padded, since some writers encode the header and the data separately. */
    private void decodeGroup() throws IOException {
        group = 0;
        bytesInGroup = 3;
        for (int i = 0; i < 4; i++) {
            int c = in.skipBlanks();
            group <<= 6;
            if (c == '=' && i >= 2) {
                bytesInGroup--;
            } else if (c == VtkInput.END || c == '<') {
                throw in.error("the base64 data ends early; it is cut off, or declares more than it holds");
            } else if (SEXTETS[c] < 0 || bytesInGroup < 3) {
                throw in.error("expected base64 but found " + VtkInput.quoted(Character.toString(c)));
            } else {
                group |= SEXTETS[c] & 0x3F;
            }
            in.read();
        }
    }

    private static byte[] sextets() {
        String alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        byte[] sextets = new byte[256];
        Arrays.fill(sextets, (byte) -1);
        for (int i = 0; i < alphabet.length(); i++) {
            sextets[alphabet.charAt(i)] = (byte) i;
        }
        return sextets;
    }
}
