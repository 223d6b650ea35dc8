package org.surfaceflow.runs.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.simulation.Plugins;

/** Loads plugins from folders: those that the user names, and the installation's own, which its launcher names. */
public final class PluginFolders {
    private PluginFolders() {}

    public static Plugins load(List<Path> folders) {
        List<Path> all = new ArrayList<>(folders);
        String installation = System.getProperty("surfaceflow.plugins");
        if (installation != null && Files.isDirectory(Path.of(installation))) {
            all.add(0, Path.of(installation));
        }
        Set<Path> seen = new HashSet<>();
        Plugins plugins = Plugins.installed();
        for (Path folder : all) {
            if (seen.add(folder.toAbsolutePath().normalize())) {
                plugins = plugins.withDirectory(folder);
            }
        }
        return plugins;
    }

    /** A resumed run may not need a folder that is gone, so that is no reason to refuse it. */
    public static Plugins loadThoseLeft(List<String> folders, Consumer<String> warn) {
        List<Path> found = new ArrayList<>();
        for (String folder : folders) {
            if (Files.isDirectory(Path.of(folder))) {
                found.add(Path.of(folder));
            } else {
                warn.accept("the run's plugin folder " + folder + " is missing; " + Advice.NAME_PLUGIN_FOLDER);
            }
        }
        return load(found);
    }
}
