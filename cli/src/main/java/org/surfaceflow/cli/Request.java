package org.surfaceflow.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.files.FileFaults;

/** All that decides a result besides the input. With the input, it gives the fingerprint by which a batch knows a run. */
final class Request {
    private final String options;
    private final List<Path> files;

    private @Nullable String filesChecksum;

    /** Takes the options as text, and the files that they bring in: a reference surface, and plugins. */
    Request(String options, List<Path> files) {
        this.options = options;
        this.files = files;
    }

    /** It is taken once: a plugin is loaded once, so a jar that changes during a batch has no part in its runs. */
    private synchronized String filesChecksum() {
        if (filesChecksum == null) {
            filesChecksum = files.isEmpty() ? "" : "-" + checksum("", files);
        }
        return filesChecksum;
    }

    String fingerprint(Input input) {
        return checksum(
                        options + (input.file().isEmpty() ? input.text() : ""),
                        input.file().stream().toList())
                + filesChecksum();
    }

    /**
     * Refuses a stored run that was not made from this request and input.
     *
     * @param record the run's file that the fingerprint is from
     */
    void requireMade(Path record, String stored, Input input, Consumer<String> warn) throws IOException {
        String wanted = fingerprint(input);
        if (stored.equals(wanted)) {
            return;
        }
        // The first release left the files out of its fingerprints, so only their dates can tell.
        if (wanted.equals(stored + filesChecksum()) && noFileIsNewerThan(record)) {
            warn.accept("its run is from a release that did not note the reference or the plugins; they are older than"
                    + " it, and are taken to be the same");
            return;
        }
        throw new BadInputException(record.getParent()
                + " holds a run of another input, or with other options, another reference or other plugins;"
                + " replace it with --force");
    }

    private boolean noFileIsNewerThan(Path record) throws IOException {
        for (Path file : files) {
            if (Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(record)) > 0) {
                return false;
            }
        }
        return true;
    }

    private static String checksum(String text, List<Path> files) {
        CRC32 checksum = new CRC32();
        checksum.update(text.getBytes(StandardCharsets.UTF_8));
        for (Path file : files) {
            try (InputStream bytes = new CheckedInputStream(Files.newInputStream(file), checksum)) {
                bytes.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw new BadInputException(FileFaults.cannot("read", file, e));
            }
        }
        return Long.toHexString(checksum.getValue());
    }
}
