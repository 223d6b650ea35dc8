package org.surfaceflow.runs;

import static org.surfaceflow.runs.input.BadInputException.checking;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.runs.folder.FolderLock;
import org.surfaceflow.runs.folder.Note;
import org.surfaceflow.runs.folder.NoteMigrations;
import org.surfaceflow.runs.folder.ParameterChange;
import org.surfaceflow.runs.folder.RunFiles;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.runs.input.PluginFolders;
import org.surfaceflow.runs.input.SpeciesFormulas;
import org.surfaceflow.simulation.Checkpoint;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Step;

/**
 * A folder that takes one run, with its history, frames, checkpoints, final mesh, report and summary.
 *
 * <pre>{@code
 * RunFolder folder = RunFolder.at(Path.of("out/box")).frames(20);
 * Result result = folder.run(simulation, End.time(0.1));
 * Result later = folder.resume(End.equilibrium());
 * }</pre>
 *
 * <p>It is immutable: each choice returns a changed copy. What cannot be run gets an {@link IllegalArgumentException}
 * before any file is touched; so does a folder that another run is using. An {@link IOException} says that a file could
 * not be written or that memory ran out; the run can then be resumed. All other endings are in the {@link Result}.
 */
public final class RunFolder {
    /** The choices, each described at its method. Only a fresh copy is ever changed. */
    static final class Options implements Cloneable {
        private @Nullable MeshFormat format;
        private @Nullable Integer frames;
        private @Nullable Double checkpointSeconds;
        private @Nullable Integer threads;
        private @Nullable Plugins plugins;
        private List<Path> pluginFolders = List.of();
        boolean replace;
        private UnaryOperator<Simulation> whenResumed = UnaryOperator.identity();
        BooleanSupplier stop = () -> false;
        BiConsumer<Step, OptionalDouble> progress = (step, share) -> {};
        Consumer<String> warnings = warning -> {};
        private Consumer<String> repairs = repair -> {};

        @Override
        public Options clone() {
            try {
                return (Options) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }

        Simulation applyTo(Simulation simulation) {
            Simulation found = plugins == null ? simulation : simulation.plugins(plugins);
            return threads == null ? found : found.threads(threads);
        }

        /** Notes the choices that may change when a run is resumed. */
        void noteIn(Map<String, String> notes) {
            Note.CHECKPOINT_SECONDS.put(notes, checkpointSeconds);
            if (plugins != null) {
                Note.PLUGIN_FOLDERS.putList(notes, pluginFolders);
            }
        }

        int threadCount() {
            return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
        }
    }

    private final Path path;
    final Options options;

    RunFolder(Path path, Options options) {
        this.path = path;
        this.options = options;
    }

    /** Returns the folder at a path, which need not exist yet. */
    public static RunFolder at(Path path) {
        return new RunFolder(Objects.requireNonNull(path, "path"), new Options());
    }

    private RunFolder with(Consumer<Options> change) {
        Options copy = options.clone();
        change.accept(copy);
        return new RunFolder(path, copy);
    }

    /** Returns where the folder is. */
    public Path path() {
        return path;
    }

    /**
     * Sets the format of a new run's final mesh. The default is that of the input's file, or else OBJ; or VTP, if the flow
     * has species and that format holds no fields.
     */
    public RunFolder format(MeshFormat format) {
        return with(copy -> copy.format = format);
    }

    /**
     * Keeps about this many frames of a new run, spread by the change of shape. The default is 50, or fewer for a very
     * large mesh. A simulation with {@linkplain Simulation#frameTimes frame times} has those, unless the count is 0.
     */
    public RunFolder frames(int count) {
        require(count >= 0, "the number of frames must not be negative, but is " + count);
        return with(copy -> copy.frames = count);
    }

    /** Sets the wall time between checkpoints. The default is 60, or what a resumed run had before. */
    public RunFolder checkpointSeconds(double seconds) {
        require(seconds >= 0, "the time between checkpoints must not be negative, but is " + seconds);
        return with(copy -> copy.checkpointSeconds = seconds);
    }

    /** Sets whether a new run replaces an earlier one, or is refused, which is the default. Other files always stay. */
    public RunFolder replace(boolean replace) {
        return with(copy -> copy.replace = replace);
    }

    /** Limits the threads, in place of the simulation's own limit. With one, the run also writes its frames itself. */
    public RunFolder threads(int count) {
        require(count > 0, "the number of threads must be positive, but is " + count);
        return with(copy -> copy.threads = count);
    }

    /**
     * Looks names up among these plugins, and notes the folders that they came from. A run that is resumed without this
     * choice loads the jars in its noted folders, so make it before resuming a run that you do not trust.
     */
    public RunFolder plugins(Plugins known, List<Path> folders) {
        List<Path> absolute = folders.stream().map(Path::toAbsolutePath).toList();
        return with(copy -> copy.plugins = known).with(copy -> copy.pluginFolders = absolute);
    }

    /**
     * Changes a resumed simulation as {@link Simulation#resume} allows, as by giving it a flow that is not installed. A
     * {@linkplain Simulation#parameter parameter} that gets another value keeps it, and the summary lists the change.
     */
    public RunFolder whenResumed(UnaryOperator<Simulation> change) {
        return with(copy -> copy.whenResumed = change);
    }

    /**
     * Asks between steps whether to end the run as interrupted, with all its files. Interrupting its thread does the
     * same, unless that cuts a write short.
     */
    public RunFolder stopWhen(BooleanSupplier stop) {
        return with(copy -> copy.stop = stop);
    }

    /**
     * Reports each step, with the {@linkplain org.surfaceflow.simulation.Run#progress share of the run} that is done,
     * from 0 to 1, if that is known.
     */
    public RunFolder onProgress(BiConsumer<Step, OptionalDouble> listener) {
        return with(copy -> copy.progress = listener);
    }

    /** Reports each repair of an input's file, before the run starts. */
    public RunFolder onRepair(Consumer<String> listener) {
        return with(copy -> copy.repairs = listener);
    }

    /** Reports warnings as they come: the simulation's, and the folder's, such as that a checkpoint is damaged. */
    public RunFolder onWarning(Consumer<String> listener) {
        return with(copy -> copy.warnings = listener);
    }

    /** Runs a simulation to an end. */
    public Result run(Simulation simulation, End end) throws IOException {
        Map<String, String> notes = new TreeMap<>();
        Note.INPUT.put(notes, "a surface");
        MeshFormat format = Objects.requireNonNullElse(options.format, MeshFormat.OBJ);
        return begin(options.applyTo(simulation), end, format, SpeciesFormulas.NONE, notes, List.of());
    }

    /** Reads, repairs and runs an input: a mesh file's path, or a built-in shape such as {@code shape:box,edge=0.1}. */
    public Result run(Recipe recipe, String input) throws IOException {
        Input source = new Input(input);
        MeshFormat format = options.format == null ? source.format() : options.format;
        List<Path> inputs = new ArrayList<>(source.files());
        inputs.addAll(recipe.files);
        // A refusal of the folder should not have to wait for a large input.
        new RunFiles(path).filesToReplace(format, inputs, options.replace);
        Input.Loaded loaded = source.load(recipe.repairs);
        Simulation simulation = options.applyTo(recipe.applyTo(loaded));
        loaded.repairs().forEach(options.repairs);
        Map<String, String> notes = new TreeMap<>();
        Note.INPUT.put(notes, input);
        Note.REFERENCE.put(notes, recipe.reference);
        Note.REPAIRS.putList(notes, loaded.repairs());
        Note.FINGERPRINT.put(notes, recipe.fingerprint(source, () -> simulation));
        return begin(simulation, recipe.end, format, recipe.repairs.species(), notes, inputs);
    }

    private Result begin(
            Simulation simulation,
            End end,
            MeshFormat usual,
            SpeciesFormulas formulas,
            Map<String, String> notes,
            List<Path> keep)
            throws IOException {
        Note.SPECIES_FORMULAS.putMap(notes, formulas.byName());
        Note.FRAMES.put(notes, options.frames);
        RunFiles files = new RunFiles(path);
        try (RunJob job = new RunJob(files, options, notes, simulation, end)) {
            formulas.requireCarried(job.soFar());
            Map<String, Double> totals = job.soFar().last().speciesTotals();
            Note.SPECIES_TOTALS.putMap(notes, totals);
            boolean losesSpecies = !totals.isEmpty() && !usual.holdsFields();
            MeshFormat format = losesSpecies && options.format == null ? MeshFormat.VTP : usual;
            Note.FORMAT.put(notes, format.extension());
            // Only now that every setting has been accepted may an earlier run go.
            FolderLock lock = FolderLock.acquire(RunFiles.makeFolder(path), options.warnings);
            try (lock) {
                List<Path> earlier = files.filesToReplace(format, keep, options.replace);
                files.remove(earlier, options.replace || !earlier.isEmpty());
                return job.finish();
            }
        }
    }

    /** Goes on from the last checkpoint to the run's own end, and gives the same bits as a run that was left alone. */
    public Result resume() throws IOException {
        return resumeTo(Checkpoint::end);
    }

    /** Goes on from the last checkpoint to another end, which is counted from the run's start. */
    public Result resume(End end) throws IOException {
        return resumeTo(checkpoint -> end);
    }

    /** The function may refuse the checkpoint, by throwing; no file has been changed by then. */
    Result resumeTo(Function<Checkpoint, End> end) throws IOException {
        RunFiles files = new RunFiles(path);
        files.requireCheckpoint();
        FolderLock lock = FolderLock.acquire(path, options.warnings);
        try (lock) {
            Checkpoint checkpoint = files.checkpoints.load(options.warnings);
            End accepted = end.apply(checkpoint);
            Map<String, String> notes = NoteMigrations.notesOf(checkpoint);
            Simulation saved = checking(() -> Simulation.resume(checkpoint));
            if (options.plugins == null) {
                saved = saved.plugins(PluginFolders.loadThoseLeft(Note.PLUGIN_FOLDERS.listIn(notes), options.warnings));
            }
            Simulation simulation = options.whenResumed.apply(options.applyTo(saved));
            try (RunJob job = new RunJob(files, options, notes, simulation, accepted)) {
                ParameterChange.note(checkpoint, job.soFar().parameters(), notes);
                files.remove(List.of(), true);
                return job.finish();
            }
        }
    }

    /** Reads how the run ended. There is no summary while it is under way, after it was killed, or if it is damaged. */
    public Optional<Summary> summary() {
        Map<String, String> fields = RunFiles.readFields(new RunFiles(path).summary);
        return fields.containsKey("status") ? Optional.of(new Summary(path, fields)) : Optional.empty();
    }
}
