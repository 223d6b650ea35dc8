package org.surfaceflow.runs.folder;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.runs.frames.FrameSeries;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Step;

/** The choices of a {@code RunFolder}, whose methods say what each means. Only a fresh copy is ever changed. */
public final class Options implements Cloneable {
    public @Nullable MeshFormat format;
    public int frames = FrameSeries.AUTOMATIC;
    public @Nullable Double checkpointSeconds;
    public boolean replace;
    public @Nullable Integer threads;
    public @Nullable Plugins plugins;
    public List<Path> pluginFolders = List.of();
    public UnaryOperator<Simulation> whenResumed = UnaryOperator.identity();
    public BooleanSupplier stop = () -> false;
    public BiConsumer<Step, OptionalDouble> progress = (step, share) -> {};
    public Consumer<String> repairs = repair -> {};
    public Consumer<String> warnings = warning -> {};
    public UnaryOperator<String> rewording = UnaryOperator.identity();

    @Override
    public Options clone() {
        try {
            return (Options) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Gives a simulation the plugins and the threads, if they were chosen. */
    public Simulation applyTo(Simulation simulation) {
        Simulation found = plugins == null ? simulation : simulation.plugins(plugins);
        return threads == null ? found : found.threads(threads);
    }

    public int threadCount() {
        return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
    }

    public void warn(String warning) {
        warnings.accept(rewording.apply(warning));
    }
}
