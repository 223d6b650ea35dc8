package org.surfaceflow.runs.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Input;

/**
 * What a recipe's files, its reference and its plugins, add to a fingerprint. They are read once: so is a plugin, and
 * a jar that changes during a batch has no part in its runs.
 */
public record Fingerprints(List<Path> files, String suffix) {
    public static final Fingerprints WITHOUT_FILES = new Fingerprints(List.of(), "");

    public Fingerprints with(List<Path> more) throws IOException {
        List<Path> all = Stream.concat(files.stream(), more.stream()).toList();
        return more.isEmpty() ? this : new Fingerprints(all, "-" + checksum("", all));
    }

    /** Returns the fingerprint of an input that is run with the settings which a text describes. */
    public String of(String settings, Input input) {
        String text = settings + (input.file().isEmpty() ? input.text() : "");
        return BadInputException.checking(
                        () -> checksum(text, input.file().stream().toList()))
                + suffix;
    }

    /**
     * Refuses a stored run whose fingerprint is not the wanted one.
     *
     * @param record the run's file that the stored fingerprint is from
     */
    public void requireSame(String wanted, String stored, Path record, Consumer<String> warn) {
        if (stored.equals(wanted)) {
            return;
        }
        // The first release left the files out of its fingerprints, so only their dates can tell.
        long written = record.toFile().lastModified();
        if (wanted.equals(stored + suffix)
                && files.stream().allMatch(file -> file.toFile().lastModified() <= written)) {
            warn.accept("its run is from a release that did not note the reference or the plugins; they are older than"
                    + " it, and are taken to be the same");
            return;
        }
        throw new BadInputException(record.getParent()
                + " holds a run of another input, or with other options, another reference or other plugins;"
                + " have the earlier run replaced");
    }

    private static String checksum(String text, List<Path> files) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(text.getBytes(StandardCharsets.UTF_8));
        for (Path file : files) {
            try (InputStream bytes = new CheckedInputStream(Files.newInputStream(file), checksum)) {
                bytes.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw FileFaults.cannot("read", file, e);
            }
        }
        return Long.toHexString(checksum.getValue());
    }
}
