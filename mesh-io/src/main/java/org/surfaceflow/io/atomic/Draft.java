package org.surfaceflow.io.atomic;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.surfaceflow.files.Rename;

/** A file in the making, which replaces its destination whole or not at all. */
public final class Draft implements Closeable {
    private final Path destination;
    private final Path draft;
    private final FileChannel channel;
    private final OutputStream bytes;

    private Draft(Path destination, String name, StandardOpenOption creation) throws IOException {
        this.destination = destination;
        draft = destination.resolveSibling(name);
        channel = FileChannel.open(draft, creation, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        bytes = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
    }

    /** Starts a draft under a name that no other file has, for a folder that others may write to. */
    public static Draft withUniqueName(Path file) throws IOException {
        // Renaming onto a symbolic link would replace the link, not the file that it names.
        Path destination = Files.exists(file) ? file.toRealPath() : file;
        // Files.createTempFile would make the result private to its owner.
        String name = ".mesh-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
        return new Draft(destination, name, StandardOpenOption.CREATE_NEW);
    }

    /** Starts a draft named after its destination, for a folder that the caller has locked. */
    public static Draft withFixedName(Path file) throws IOException {
        return new Draft(file, String.valueOf(file.getFileName()).concat(".tmp"), StandardOpenOption.CREATE);
    }

    /** Returns the stream for the content. The draft closes it. */
    public OutputStream bytes() {
        return bytes;
    }

    /** Waits until the content is on the disk. */
    public void sync() throws IOException {
        bytes.flush();
        channel.force(false);
    }

    /** Replaces the destination. */
    public void publish() throws IOException {
        bytes.close();
        Rename.replacing(draft, destination);
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
