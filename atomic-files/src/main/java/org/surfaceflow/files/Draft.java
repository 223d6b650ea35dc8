package org.surfaceflow.files;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** A file in the making, which replaces its destination whole or not at all. */
public final class Draft implements Closeable {
    private final Path destination;
    private final Path draft;
    private final FileChannel channel;
    private final OutputStream bytes;

    private Draft(Path destination, String name, StandardOpenOption creation) throws IOException {
        this.destination = destination;
        draft = destination.resolveSibling(name.concat(".tmp"));
        channel = FileChannel.open(draft, creation, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        bytes = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
    }

    /** A private file stays private, from the first byte on. */
    private void keepMode() {
        try {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(destination));
        } catch (IOException | UnsupportedOperationException noFileOrNoModes) {
            // The draft then has the mode of any new file.
        }
    }

    /** Starts a draft under a name that no other file has, for a folder that others may write to. */
    public static Draft withUniqueName(Path file) throws IOException {
        // Renaming onto a symbolic link would replace the link, not the file that it names.
        Path destination = Files.exists(file) ? file.toRealPath() : file;
        while (true) {
            // Files.createTempFile would make the result private to its owner.
            String name = ".draft-"
                    .concat(Long.toHexString(ThreadLocalRandom.current().nextLong()));
            Draft made = new Draft(destination, name, StandardOpenOption.CREATE_NEW);
            made.keepMode();
            if (made.claim()) {
                return made;
            }
            made.close();
        }
    }

    /** Locks the draft for as long as this process lives. Returns false if a sweep came first. */
    private boolean claim() {
        try {
            return channel.tryLock() != null && Files.exists(draft);
        } catch (IOException noLocksOnThisFileSystem) {
            return true;
        }
    }

    /** Deletes the drafts with unique names in a folder that no other process is writing, as far as it may. */
    public static void sweep(Path folder) {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, file -> isDraft(file, "(?!)"))) {
            drafts.forEach(Draft::deleteUnlessInUse);
        } catch (IOException | DirectoryIteratorException noFolderYet) {
            // Then there is nothing to sweep.
        }
    }

    private static void deleteUnlessInUse(Path file) {
        try (FileChannel other = FileChannel.open(file, StandardOpenOption.WRITE)) {
            if (isFree(other)) {
                Files.delete(file);
            }
        } catch (IOException notOurs) {
            // Another user's draft is theirs to sweep.
        }
    }

    private static boolean isFree(FileChannel other) throws IOException {
        try {
            return other.tryLock() != null;
        } catch (OverlappingFileLockException ofThisProcess) {
            return true;
        }
    }

    /** Starts a draft named after its destination, for a folder that the caller has locked. */
    public static Draft withFixedName(Path file) throws IOException {
        return new Draft(file, String.valueOf(file.getFileName()), StandardOpenOption.CREATE);
    }

    /** Writes a text in UTF-8 through a draft with a unique name. */
    public static void writeText(Path file, String text) throws IOException {
        try (Draft draft = withUniqueName(file)) {
            draft.bytes.write(text.getBytes(StandardCharsets.UTF_8));
            draft.publish();
        } catch (IOException e) {
            throw FileFaults.cannot("write", file, e);
        }
    }

    /**
     * Returns whether a file is a draft, such as a killed process leaves. The first release began unique names with
     * "mesh" or "report", and some fixed names with a dot. A draft is never a link.
     *
     * @param fixedNames a regular expression for the destinations whose drafts have fixed names
     */
    public static boolean isDraft(Path file, String fixedNames) {
        String names = "(\\.(draft|mesh|report)-[0-9a-f]{1,16}|\\.?(" + fixedNames + "))\\.tmp";
        return String.valueOf(file.getFileName()).matches(names)
                && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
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

    /** Replaces the destination. The draft stays open until then, since closing it ends its lock. */
    public void publish() throws IOException {
        bytes.flush();
        Rename.replacing(draft, destination);
    }

    /** Discards the draft unless it was published. */
    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
