package org.surfaceflow.runs.folder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.runs.input.BadInputException;

/** Keeps a second run out of a folder. The system lets the lock go however the process ends; its file stays. */
public record FolderLock(Path file, FileChannel channel) implements Closeable {
    /** Closing any channel to a file drops the whole process's lock on it, so a second one must not be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    /** Takes the system's lock on a file, or returns null if another process has it. */
    interface Locking {
        @Nullable
        FileLock tryLock(FileChannel channel) throws IOException;
    }

    public static FolderLock acquire(Path folder, Consumer<String> warn) {
        return acquire(folder, warn, FileChannel::tryLock);
    }

    static synchronized FolderLock acquire(Path folder, Consumer<String> warn, Locking locking) {
        try {
            Path file = folder.toRealPath().resolve(".lock");
            if (!HELD.contains(file)) {
                FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (isFree(channel, locking, folder, warn)) {
                    HELD.add(file);
                    return new FolderLock(file, channel);
                }
                channel.close();
            }
        } catch (IOException e) {
            throw new BadInputException(FileFaults.cannot("lock the folder", folder, e));
        }
        throw new BadInputException("another run is using " + folder + "; wait for it, or choose another folder");
    }

    /** Takes the lock if it can. Where there are no locks, as on NFS without its lock service, the folder counts as free. */
    private static boolean isFree(FileChannel channel, Locking locking, Path folder, Consumer<String> warn) {
        try {
            return locking.tryLock(channel) != null;
        } catch (IOException noLocks) {
            warn.accept("cannot lock " + folder + " (" + noLocks.getMessage()
                    + "); going on without a lock, so start no second run in that folder");
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
        HELD.remove(file);
    }
}
