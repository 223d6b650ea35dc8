package org.surfaceflow.simulation.checkpoint;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.surfaceflow.discretization.Archive;

/** The bytes of a checkpoint, as docs/reference/checkpoints.md describes them. */
public final class CheckpointFormat {
    private static final byte[] MAGIC = "surfaceflow checkpoint\n".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 3;
    /** Numbers that are copied at a time: at most 32 KiB, which stay in the cache. */
    private static final int BLOCK = 4096;

    private CheckpointFormat() {}

    public static void write(Archive archive, OutputStream bytes) throws IOException {
        CRC32 checksum = new CRC32();
        DataOutputStream out =
                new DataOutputStream(new CheckedOutputStream(new BufferedOutputStream(bytes, 1 << 16), checksum));
        out.write(MAGIC);
        out.writeInt(VERSION);
        Map<String, Object> entries = archive.entries();
        out.writeInt(entries.size());
        for (Map.Entry<String, Object> entry : entries.entrySet()) {
            writeText(out, entry.getKey());
            writeValue(out, entry.getValue());
        }
        out.writeInt((int) checksum.getValue());
        out.flush();
    }

    private static void writeValue(DataOutputStream out, Object value) throws IOException {
        if (value instanceof Long number) {
            out.write('l');
            out.writeLong(number);
        } else if (value instanceof Double number) {
            out.write('d');
            out.writeDouble(number);
        } else if (value instanceof String text) {
            out.write('s');
            writeText(out, text);
        } else if (value instanceof int[] array) {
            out.write('I');
            out.writeInt(array.length);
            inBlocks(array.length, Integer.BYTES, (block, at, count) -> {
                ByteBuffer.wrap(block).asIntBuffer().put(array, at, count);
                out.write(block);
            });
        } else {
            double[] array = (double[]) value;
            out.write('D');
            out.writeInt(array.length);
            inBlocks(array.length, Double.BYTES, (block, at, count) -> {
                ByteBuffer.wrap(block).asDoubleBuffer().put(array, at, count);
                out.write(block);
            });
        }
    }

    /** Moves a part of an array through a block of bytes that it fills exactly. */
    private interface Transfer {
        void copy(byte[] block, int at, int count) throws IOException;
    }

    /** Number by number would be slow, and a whole array at once would double its memory. */
    private static void inBlocks(int length, int width, Transfer transfer) throws IOException {
        byte[] block = new byte[BLOCK * width];
        for (int at = 0; at < length; at += BLOCK) {
            int count = Math.min(BLOCK, length - at);
            transfer.copy(count == BLOCK ? block : new byte[count * width], at, count);
        }
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    /** Reads a checkpoint of {@code size} bytes; no damaged length can make it allocate more than that. */
    public static Archive read(InputStream bytes, long size) throws IOException {
        CRC32 checksum = new CRC32();
        DataInputStream in =
                new DataInputStream(new CheckedInputStream(new BufferedInputStream(bytes, 1 << 16), checksum));
        if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
            throw new IOException("it is not a checkpoint");
        }
        try {
            int version = in.readInt();
            if (version < 1 || version > VERSION) {
                throw new IOException(
                        "it has format version " + version + ", and this release reads versions 1 to " + VERSION);
            }
            Archive archive = new Archive();
            for (int left = length(in, 1, size); left > 0; left--) {
                archive.put(readText(in, size), readValue(in, size));
            }
            int computed = (int) checksum.getValue();
            if (in.readInt() != computed || in.read() != -1) {
                throw new IOException("it is damaged: its checksum does not match");
            }
            return Migrations.from(version, archive);
        } catch (EOFException e) {
            throw new IOException("it is damaged: it ends too soon", e);
        }
    }

    private static Object readValue(DataInputStream in, long size) throws IOException {
        return switch (in.readUnsignedByte()) {
            case 'l' -> Long.valueOf(in.readLong());
            case 'd' -> Double.valueOf(in.readDouble());
            case 's' -> readText(in, size);
            case 'I' -> {
                int[] array = new int[length(in, Integer.BYTES, size)];
                inBlocks(array.length, Integer.BYTES, (block, at, count) -> {
                    in.readFully(block);
                    ByteBuffer.wrap(block).asIntBuffer().get(array, at, count);
                });
                yield array;
            }
            case 'D' -> {
                double[] array = new double[length(in, Double.BYTES, size)];
                inBlocks(array.length, Double.BYTES, (block, at, count) -> {
                    in.readFully(block);
                    ByteBuffer.wrap(block).asDoubleBuffer().get(array, at, count);
                });
                yield array;
            }
            default -> throw new IOException("it is damaged: a value has no known type");
        };
    }

    private static String readText(DataInputStream in, long size) throws IOException {
        byte[] bytes = new byte[length(in, 1, size)];
        in.readFully(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static int length(DataInputStream in, int width, long size) throws IOException {
        int length = in.readInt();
        if (length < 0 || (long) length * width > size) {
            throw new EOFException();
        }
        return length;
    }
}
