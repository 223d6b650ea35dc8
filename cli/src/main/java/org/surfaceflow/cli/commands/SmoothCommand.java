package org.surfaceflow.cli.commands;

import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.checking;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.cli.terminal.OptionHints;
import org.surfaceflow.cli.terminal.ProgressLine;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.runs.input.Repairs;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Smoothed;
import org.surfaceflow.simulation.Smoother;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "smooth",
        description = "Smooths a mesh over a length, and keeps each body's volume. Rims stay where they are.",
        footerHeading = "%nExample:%n",
        footer = {
            "  Take the steps out of a segmentation with voxels of 1 mm:",
            "    surfaceflow smooth mask.ply smooth.ply --length 4"
        })
final class SmoothCommand extends RewriteCommand {
    @Option(
            names = "--length",
            paramLabel = "L",
            description = "The wavelength, in the mesh's units, of the ripples that fade to 1/e. Default: five edges.")
    private @Nullable Double length;

    @Option(names = "--threads", paramLabel = "N", description = "The result is the same for any. Default: all cores.")
    private @Nullable Integer threads;

    @Override
    Repairs requested() {
        return pins.applyTo(super.requested().allowRims(true));
    }

    @Override
    public Integer call() {
        Smoother smoother = set(
                set(Smoother.create(), "--length", length, Smoother::length), "--threads", threads, Smoother::threads);
        Surface before = read().surface();
        Smoothed smoothed;
        try (ProgressLine line = new ProgressLine(out())) {
            Smoother shown = streams().terminal()
                    ? smoother.onProgress((step, share) -> line.show(step, OptionalDouble.of(share)))
                    : smoother;
            smoothed = checking(() -> shown.smooth(before));
        } catch (IllegalStateException stopped) {
            streams().complain(OptionHints.addTo(String.valueOf(stopped.getMessage())));
            return ExitCode.STOPPED;
        }
        smoothed.warnings().forEach(warning -> out().println("Warning: " + OptionHints.addTo(warning)));
        describe(before, smoothed);
        write(checking(() -> MeshFormat.of(output)).holdsFields() ? smoothed.measuredSurface() : smoothed.surface());
        return ExitCode.SUCCESS;
    }

    private void describe(Surface before, Smoothed smoothed) {
        Surface after = smoothed.surface();
        row("length", "%.6g", smoothed.length());
        if (before.connectivity().isClosed()) {
            row(
                    "volume",
                    "%.9g -> %.9g (%+.1e of it)",
                    before.volume(),
                    after.volume(),
                    after.volume() / before.volume() - 1);
        } else {
            // An open sheet may enclose nothing.
            row("volume", "%.9g -> %.9g, with a cone on each rim", before.volume(), after.volume());
            row("rims", "%d, pinned", after.connectivity().rims().size());
        }
        row("area", "%.6g -> %.6g (%+.2f%%)", before.area(), after.area(), 100 * (after.area() / before.area() - 1));
        row("distance", "%.3g on average, and %.3g at most", smoothed.meanDistance(), smoothed.largestDistance());
        row(
                "components",
                "%d -> %d",
                before.connectivity().componentCount(),
                after.connectivity().componentCount());
        row("handles", "%d -> %d", handles(before), handles(after));
        Map<Event.Kind, Long> counts = smoothed.events().stream()
                .collect(Collectors.groupingBy(Event::kind, TreeMap::new, Collectors.counting()));
        row(
                "events",
                "%s",
                counts.isEmpty()
                        ? "none"
                        : counts.entrySet().stream()
                                .map(count ->
                                        count.getValue() + " " + count.getKey().label())
                                .collect(Collectors.joining(", ")));
    }

    private static int handles(Surface surface) {
        return Arrays.stream(surface.connectivity().componentGenus()).sum();
    }

    private void row(String label, String format, Object... values) {
        out().println(String.format(Locale.ROOT, "%-12s", label) + String.format(Locale.ROOT, format, values));
    }
}
