package org.surfaceflow.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Simulation;

/**
 * The options of {@code run}, ready to be applied to any input.
 *
 * @param request the options that decide the result, as text
 */
record RunTemplate(
        UnaryOperator<Simulation> settings,
        End end,
        Plugins plugins,
        List<Path> pluginFolders,
        Optional<Path> reference,
        Optional<MeshFormat> format,
        boolean fillHoles,
        int frames,
        double checkpointSeconds,
        String request) {

    /** Reads an input, and prepares its run; nothing is written yet. */
    RunJob job(Input input, Path out, boolean force, int threads, Consumer<String> warn) {
        MeshFormat finalFormat = format.isPresent() ? format.get() : input.format();
        List<Path> inputFiles = new ArrayList<>(input.file().stream().toList());
        reference.ifPresent(inputFiles::add);
        RunFolder folder = new RunFolder(out, finalFormat, inputFiles, force, new CheckpointStore(out));
        folder.requireAvailable();
        Input.Loaded loaded = input.load(fillHoles);
        Simulation simulation =
                settings.apply(loaded.simulation().plugins(plugins)).threads(threads);
        Origin origin = new Origin(
                input.text(),
                reference,
                finalFormat,
                loaded.repairs(),
                pluginFolders,
                frames,
                checkpointSeconds,
                fingerprint(input));
        return new RunJob(simulation, end, origin, folder, threads > 1, warn);
    }

    /** Returns a checksum of the options and of the input's content, by which a batch knows a run as done. */
    String fingerprint(Input input) {
        CRC32 checksum = new CRC32();
        Optional<Path> file = input.file();
        checksum.update((request + (file.isEmpty() ? input.text() : "")).getBytes(StandardCharsets.UTF_8));
        if (file.isPresent()) {
            try (InputStream bytes = new CheckedInputStream(Files.newInputStream(file.get()), checksum)) {
                bytes.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw new BadInputException(FileFaults.cannot("read", file.get(), e));
            }
        }
        return Long.toHexString(checksum.getValue());
    }
}
