package org.surfaceflow.cli.options;

import static org.surfaceflow.runs.input.BadInputException.checking;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.files.Draft;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Input;
import picocli.CommandLine.Option;

/** Refuses, before any work, the files that a command could not write or would lose. */
public final class OutputFiles {
    @Option(names = "--force", description = "Replace an output that exists. An input is never replaced.")
    boolean force;

    public static MeshFormat named(String extension) {
        return MeshFormat.forExtension(extension)
                .orElseThrow(() -> new IllegalArgumentException(
                        "cannot write '" + extension + "'; the formats are " + extensions()));
    }

    public static String extensions() {
        return Arrays.stream(MeshFormat.values()).map(MeshFormat::extension).collect(Collectors.joining(", "));
    }

    /** Requires that a mesh may be written to a file, by its name and by what is there. */
    public void requireFree(Path output, String input) {
        checking(() -> MeshFormat.of(output));
        requireFree(List.of(output), List.of(input));
    }

    public void requireFree(List<Path> outputs, List<String> inputs) {
        Set<Path> read = inputs.stream()
                .flatMap(input -> new Input(input).files().stream())
                .filter(Files::isRegularFile)
                .map(file -> checking(file::toRealPath))
                .collect(Collectors.toSet());
        for (Path output : outputs) {
            require(!Files.isDirectory(output), output + " is a folder");
            if (Files.exists(output)) {
                require(
                        !read.contains(checking(output::toRealPath)),
                        output + " is the input, which would be lost; choose another output");
                require(force, output + " exists; choose another output, or " + Advice.REPLACE_FILE);
            }
        }
        outputs.stream()
                .map(output -> output.toAbsolutePath().getParent())
                .distinct()
                .forEach(OutputFiles::keepFreeOfDrafts);
    }

    /** Sweeps now for an earlier command that was killed, and at the end in case this one is stopped. */
    private static void keepFreeOfDrafts(Path folder) {
        Draft.sweep(folder);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> Draft.sweep(folder)));
    }

    /** Makes a file's folder, and requires that it can be written to. */
    public static void prepare(Path output) {
        try {
            Path folder = output.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Draft.withUniqueName(output).close();
        } catch (IOException e) {
            throw new BadInputException(FileFaults.cannot("write", output, e));
        }
    }
}
