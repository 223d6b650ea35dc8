package org.surfaceflow.cli.commands;

import static org.surfaceflow.runs.input.BadInputException.checking;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.surfaceflow.cli.options.OutputFiles;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.runs.input.Repairs;
import org.surfaceflow.simulation.Smoothed;
import org.surfaceflow.simulation.Smoother;

/**
 * Smooths one file into another.
 *
 * @param wording turns the library's advice into the command's
 */
record SmoothJob(Repairs repairs, UnaryOperator<String> wording) {
    /**
     * Returns the figures.
     *
     * @throws IllegalStateException if the smoother stops before its end
     */
    public Figures run(String input, Path output, Smoother smoother) {
        Input.Loaded loaded = new Input(input).load(repairs);
        OutputFiles.prepare(output);
        Smoothed smoothed = checking(() -> smoother.smooth(loaded.surface()));
        Surface result =
                checking(() -> MeshFormat.of(output)).holdsFields() ? smoothed.measuredSurface() : smoothed.surface();
        List<String> warnings =
                new ArrayList<>(smoothed.warnings().stream().map(wording).toList());
        warnings.addAll(checking(() -> MeshFiles.write(result, output)));
        return new Figures(input, output, loaded, smoothed, warnings);
    }
}
