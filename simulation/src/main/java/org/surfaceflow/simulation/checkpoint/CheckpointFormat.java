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
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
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
            ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(array.length, Integer.BYTES));
            bytes.asIntBuffer().put(array);
            out.write(bytes.array());
        } else {
            double[] array = (double[]) value;
            out.write('D');
            out.writeInt(array.length);
            ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(array.length, Double.BYTES));
            bytes.asDoubleBuffer().put(array);
            out.write(bytes.array());
        }
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    /** Reads a checkpoint of {@code size} bytes; no damaged length can make it allocate an array of more than that. */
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
            for (int left = in.readInt(); left > 0; left--) {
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
                IntBuffer items = readItems(in, Integer.BYTES, size).asIntBuffer();
                yield IntBuffer.allocate(items.limit()).put(items).array();
            }
            case 'D' -> {
                DoubleBuffer items = readItems(in, Double.BYTES, size).asDoubleBuffer();
                yield DoubleBuffer.allocate(items.limit()).put(items).array();
            }
            default -> throw new IOException("it is damaged: a value has no known type");
        };
    }

    private static String readText(DataInputStream in, long size) throws IOException {
        return new String(readItems(in, 1, size).array(), StandardCharsets.UTF_8);
    }

    /** Reads a count, and then so many items of a width in bytes. Number by number would be slow. */
    private static ByteBuffer readItems(DataInputStream in, int width, long size) throws IOException {
        long length = (long) in.readInt() * width;
        if (length < 0 || length > Math.min(size, Integer.MAX_VALUE)) {
            throw new EOFException();
        }
        byte[] bytes = new byte[(int) length];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }
}
