package org.surfaceflow.cli.options;

import static org.surfaceflow.runs.input.BadInputException.require;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.runs.folder.RunFiles;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.studies.Findings;
import picocli.CommandLine.Option;

/** The folder that a study writes its page and CSV files to. */
public final class StudyFolder {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for the page and the CSV files.")
    Path path = Path.of("");

    @Option(names = "--force", description = "Write into a DIR that is not empty, replacing files of the same names.")
    boolean force;

    /** Finds out before a long study whether its results can be kept. */
    public void prepare() {
        try (Stream<Path> files = Files.list(RunFiles.makeFolder(path))) {
            require(force || files.findAny().isEmpty(), path + " is not empty; choose another folder, or give --force");
        } catch (IOException e) {
            throw BadInputException.unusable(path, e);
        }
    }

    public void publish(Findings findings, PrintWriter out) throws IOException {
        out.print(findings.text());
        try {
            out.println("See " + findings.writeTo(path));
        } catch (IOException e) {
            throw FileFaults.cannot("write to", path, e);
        }
    }
}
