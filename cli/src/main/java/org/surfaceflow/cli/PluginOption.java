package org.surfaceflow.cli;

import java.net.URI;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.surfaceflow.simulation.PluginException;
import org.surfaceflow.simulation.Plugins;
import picocli.CommandLine.Option;

/** The folders to load plugins from: the installation's own, and those that the user names. */
final class PluginOption {
    @Option(names = "--plugins", paramLabel = "DIR", description = "Also load the jars in DIR; may be repeated.")
    List<Path> folders = new ArrayList<>();

    /** Returns the jars of the folder that a plugin came from, since any may be its library; none for a built-in one. */
    static List<Path> jarsOf(Object plugin) {
        return plugin.getClass().getClassLoader() instanceof URLClassLoader folder
                ? Arrays.stream(folder.getURLs())
                        .map(jar -> Path.of(URI.create(jar.toString())))
                        .toList()
                : List.of();
    }

    Plugins load() {
        List<Path> all = new ArrayList<>(folders);
        String installation = System.getProperty("surfaceflow.plugins");
        if (installation != null && Files.isDirectory(Path.of(installation))) {
            all.add(0, Path.of(installation));
        }
        Map<Path, Path> distinct = new LinkedHashMap<>();
        for (Path folder : all) {
            distinct.putIfAbsent(folder.toAbsolutePath().normalize(), folder);
        }
        try {
            Plugins plugins = Plugins.installed();
            for (Path folder : distinct.values()) {
                plugins = plugins.withDirectory(folder);
            }
            return plugins;
        } catch (PluginException e) {
            throw new BadInputException(e);
        }
    }
}
