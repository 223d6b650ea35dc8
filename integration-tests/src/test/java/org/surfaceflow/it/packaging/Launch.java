package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A child process whose two output streams go to files, so that it can never block on them. */
record Launch(Process process, Path outFile, Path errFile) implements AutoCloseable {
    record Exit(int code, String out, String err) {}

    static Launch of(ProcessBuilder builder, Path scratch) throws IOException {
        Path out = Files.createTempFile(scratch, "out", ".txt");
        Path err = Files.createTempFile(scratch, "err", ".txt");
        return new Launch(
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
    }

    /** Starts this JDK's {@code java} in the scratch folder. The arguments are split at spaces, the options are not. */
    static Launch java(Path scratch, List<String> options, String arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // These runs end before the optimising compiler pays off.
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
        command.addAll(options);
        command.addAll(List.of(arguments.split(" ")));
        return of(new ProcessBuilder(command).directory(scratch.toFile()), scratch);
    }

    Exit await() throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as("the process ends")
                    .isTrue();
            return new Exit(process.exitValue(), Files.readString(outFile), Files.readString(errFile));
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
