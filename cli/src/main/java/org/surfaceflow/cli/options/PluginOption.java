package org.surfaceflow.cli.options;

import java.net.URI;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.surfaceflow.runs.input.PluginFolders;
import org.surfaceflow.simulation.Plugins;
import picocli.CommandLine.Option;

/** The folders to load plugins from: the installation's own, and those that the user names. */
public final class PluginOption {
    @Option(names = "--plugins", paramLabel = "DIR", description = "Also load the jars in DIR; may be repeated.")
    public List<Path> folders = new ArrayList<>();

    /** Returns the jars of the folder that a plugin came from, since any may be its library; none for a built-in one. */
    public static List<Path> jarsOf(Object plugin) {
        return plugin.getClass().getClassLoader() instanceof URLClassLoader folder
                ? Arrays.stream(folder.getURLs())
                        .map(jar -> Path.of(URI.create(jar.toString())))
                        .toList()
                : List.of();
    }

    public Plugins load() {
        return PluginFolders.load(folders);
    }
}
