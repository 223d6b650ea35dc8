package org.surfaceflow.cli.terminal;

import java.io.Console;
import java.io.PrintWriter;
import java.nio.charset.Charset;

/** Where a command prints, and whether a person is watching {@code out} on a terminal. */
public record Streams(PrintWriter out, PrintWriter err, boolean terminal) {
    @SuppressWarnings("SystemConsoleNull") // Both behaviours are handled; see isTerminal.
    public static Streams ofProcess() {
        Console console = System.console();
        Charset charset = console == null ? Charset.defaultCharset() : console.charset();
        return new Streams(
                new PrintWriter(System.out, true, charset),
                new PrintWriter(System.err, true, charset),
                console != null && isTerminal(console));
    }

    /** From Java 22 on, redirected streams may have a console too, and a new method tells them apart. */
    private static boolean isTerminal(Console console) {
        try {
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }

    public void repaired(String repair) {
        out.println("Repaired: " + repair);
    }

    public void complain(String message) {
        err.println("surfaceflow: " + message);
        err.flush();
    }
}
