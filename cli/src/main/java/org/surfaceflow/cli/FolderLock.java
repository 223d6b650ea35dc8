package org.surfaceflow.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second run out of a folder. The system lets the lock go however the process ends; its file stays. */
record FolderLock(Path file, FileChannel channel) implements Closeable {
    /** Closing any channel to a file drops the whole process's lock on it, so a second one must not be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    static FolderLock acquire(Path folder) {
        try {
            Path file = folder.toRealPath().resolve(".lock");
            if (HELD.add(file)) {
                FileChannel channel = null;
                boolean locked = false;
                try {
                    channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    locked = channel.tryLock() != null;
                    if (locked) {
                        return new FolderLock(file, channel);
                    }
                    channel.close();
                } finally {
                    if (!locked) {
                        HELD.remove(file);
                    }
                }
            }
        } catch (IOException e) {
            throw new BadInputException(FileFaults.cannot("lock the folder", folder, e));
        }
        throw new BadInputException("another run is using " + folder + "; wait for it, or choose another folder");
    }

    @Override
    public void close() throws IOException {
        channel.close();
        HELD.remove(file);
    }
}
