package org.surfaceflow.cli.options;

import static org.surfaceflow.cli.options.OptionValues.set;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.runs.Recipe;
import org.surfaceflow.runs.input.PinChoice;
import org.surfaceflow.runs.input.Repairs;
import picocli.CommandLine.Option;

/** The option that holds further vertices. */
public final class PinOption {
    @Option(
            names = "--pin",
            paramLabel = "FILE|FIELD",
            description =
                    "Vertices to hold: a file of their numbers, from 0, or a field of the input that is not zero there."
                            + " FIELD=A,B holds the vertices or faces with these labels.")
    private @Nullable String pin;

    public Repairs applyTo(Repairs repairs) {
        return set(
                repairs,
                "--pin",
                pin,
                (it, name) ->
                        it.pin(isFile(name) ? PinChoice.listedIn(Path.of(name)) : new PinChoice(List.of(), name)));
    }

    public Recipe applyTo(Recipe recipe) {
        return set(recipe, "--pin", pin, (it, name) -> isFile(name) ? it.pin(Path.of(name)) : it.pinField(name));
    }

    /** A name with a folder, or with a list's extension, is a file even if it is missing. */
    private static boolean isFile(String name) {
        return name.matches("(?i).*([/\\\\].*|\\.txt|\\.csv)|") || Files.isRegularFile(Path.of(name));
    }
}
