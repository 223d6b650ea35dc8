package org.surfaceflow.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.surfaceflow.simulation.Step;

/** Writes history.csv. Each row goes out in one piece as it comes, so that the file can be followed. */
final class HistoryWriter implements Closeable {
    private static final String HEADER =
            "step,kind,time,tau,area,volume,energy,multiplier,iterations,sigma_max,vertices,components";

    private final Path file;
    private OutputStream bytes = OutputStream.nullOutputStream();

    HistoryWriter(Path file) {
        this.file = file;
    }

    /** Creates the file. It must not exist, so only one of two runs that start together gets the folder. */
    void begin() {
        try {
            bytes = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
            writeLine(HEADER);
        } catch (IOException e) {
            throw new BadInputException(FileFaults.cannot("create", file, e));
        }
    }

    void append(Step step) {
        try {
            writeLine(String.join(
                    ",",
                    Integer.toString(step.number()),
                    step.kind().label(),
                    Double.toString(step.time()),
                    Double.toString(step.tau()),
                    Double.toString(step.area()),
                    Double.toString(step.volume()),
                    Double.toString(step.energy()),
                    Double.toString(step.multiplier()),
                    Integer.toString(step.iterations()),
                    Double.toString(step.sigmaMax()),
                    Integer.toString(step.vertexCount()),
                    Integer.toString(step.componentCount())));
        } catch (IOException e) {
            IOException fault = FileFaults.cannot("write", file, e);
            throw new UncheckedIOException(fault.getMessage(), fault);
        }
    }

    private void writeLine(String line) throws IOException {
        bytes.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
