package org.surfaceflow.cli.commands;

import java.io.PrintWriter;

/** Prints plugins so that a script can read them: only a name starts a line, whatever a description holds. */
record PluginListing(PrintWriter out) {
    void plugin(String name, String description) {
        out.println(name);
        detail(description);
    }

    void detail(String text) {
        text.lines().forEach(line -> out.println("    " + line));
    }
}
