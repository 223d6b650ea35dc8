package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.surfaceflow.cli.commands.RootCommand;
import org.surfaceflow.cli.terminal.Streams;

/** One use of the command line, inside the test's JVM. */
record Invocation(int code, String out, String err) {
    /** Splits the line at spaces, and reads a word that starts with {@code ~/} as a path in the scratch folder. */
    static Invocation of(Path scratch, String line) {
        return of(scratch, line, false);
    }

    /** Requires the exit code 0. */
    static Invocation succeeding(Path scratch, String line) {
        Invocation invocation = of(scratch, line);
        assertThat(invocation.code()).as(invocation.err()).isZero();
        return invocation;
    }

    /** Most tests use meshes that are too coarse to be accurate, and runs say so. */
    Invocation butForCoarseness() {
        return new Invocation(code, out, err.replaceAll("(?m)^.*the mesh is too coarse for its curvature.*\\R", ""));
    }

    static Invocation of(Path scratch, String line, boolean terminal) {
        String[] arguments = Arrays.stream(line.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.startsWith("~/")
                        ? scratch.resolve(word.substring(2)).toString()
                        : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = RootCommand.execute(new Streams(new PrintWriter(out), new PrintWriter(err), terminal), arguments);
        return new Invocation(code, out.toString(), err.toString());
    }
}
