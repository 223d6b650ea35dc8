package org.surfaceflow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Simulation;

/** The options of {@code run}, ready to be applied to any input. */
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
        Request request) {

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
                request.fingerprint(input));
        return new RunJob(simulation, end, origin, folder, threads > 1, warn);
    }
}
