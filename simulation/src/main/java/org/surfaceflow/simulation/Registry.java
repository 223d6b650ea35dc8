package org.surfaceflow.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The plugins of one kind, by name. */
final class Registry<T> {
    private final String kind;
    private final Function<T, String> checkedName;
    private final Map<String, T> plugins = new TreeMap<>();
    private final Map<String, String> origins = new HashMap<>();

    /** {@code checkedName} calls all that a listing would, so that a faulty plugin is named when it is loaded. */
    Registry(String kind, Function<T, String> checkedName) {
        this.kind = kind;
        this.checkedName = checkedName;
    }

    Registry<T> copy() {
        Registry<T> copy = new Registry<>(kind, checkedName);
        copy.plugins.putAll(plugins);
        copy.origins.putAll(origins);
        return copy;
    }

    void add(T plugin, String where) {
        String origin = plugin.getClass().getName() + where;
        String name;
        try {
            name = checkedName.apply(plugin);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw new PluginException("the " + kind + " " + origin + " cannot describe itself: " + e, e);
        }
        if (name.isEmpty() || name.chars().anyMatch(c -> Character.isWhitespace(c) || Character.isISOControl(c))) {
            throw new PluginException(
                    "the " + kind + " " + origin + " needs a name of one word, not '" + name + "'", null);
        }
        String other = origins.putIfAbsent(name, origin);
        if (other != null) {
            throw new PluginException("two " + kind + "s are named '" + name + "': " + other + " and " + origin, null);
        }
        plugins.put(name, plugin);
    }

    List<T> all() {
        return List.copyOf(plugins.values());
    }

    T find(String name, String hint) {
        T plugin = plugins.get(name);
        if (plugin == null) {
            String known = plugins.isEmpty()
                    ? "none is installed"
                    : "the known ones are " + String.join(", ", plugins.keySet());
            throw new PluginException("there is no " + kind + " named '" + name + "'; " + known + hint, null);
        }
        return plugin;
    }
}
