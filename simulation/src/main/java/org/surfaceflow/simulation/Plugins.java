package org.surfaceflow.simulation;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.solver.SolverProvider;

/** An immutable set of flows and back ends, by name. */
public final class Plugins {
    private final Map<String, FlowProvider> flows = new TreeMap<>();
    private final Map<String, SolverProvider> solvers = new TreeMap<>();

    private Plugins() {}

    /**
     * Finds the plugins on the module path and the class path.
     *
     * @throws PluginException if one cannot be loaded, or two have the same name
     */
    public static Plugins installed() {
        Plugins plugins = new Plugins();
        try {
            ServiceLoader.load(FlowProvider.class).forEach(flow -> add(plugins.flows, flow, FlowProvider::name));
            ServiceLoader.load(SolverProvider.class)
                    .forEach(solver -> add(plugins.solvers, solver, SolverProvider::name));
        } catch (ServiceConfigurationError e) {
            throw new PluginException("a plugin cannot be loaded: " + e.getMessage(), e);
        }
        return plugins;
    }

    private static <T> void add(Map<String, T> known, T plugin, Function<T, String> name) {
        T other = known.put(name.apply(plugin), plugin);
        if (other != null) {
            throw new PluginException(
                    "two plugins are named '" + name.apply(plugin) + "': "
                            + other.getClass().getName() + " and "
                            + plugin.getClass().getName(),
                    null);
        }
    }

    /** Returns the flows, sorted by name. */
    public List<FlowProvider> flows() {
        return List.copyOf(flows.values());
    }

    /** Returns the back ends, sorted by name. */
    public List<SolverProvider> solvers() {
        return List.copyOf(solvers.values());
    }

    /**
     * Returns the flow of this name.
     *
     * @throws PluginException listing the known ones, if there is none
     */
    public FlowProvider flow(String name) {
        return find(flows, name, "flow");
    }

    /**
     * Returns the back end of this name.
     *
     * @throws PluginException listing the known ones, if there is none
     */
    public SolverProvider solver(String name) {
        return find(solvers, name, "solver");
    }

    /**
     * Returns the back end of the highest priority.
     *
     * @throws PluginException if there is none
     */
    public SolverProvider defaultSolver() {
        return solvers.values().stream()
                .max(Comparator.comparingInt(SolverProvider::priority))
                .orElseThrow(() -> new PluginException(
                        "no solver back end is installed; add one of the solvers-* artifacts", null));
    }

    private static <T> T find(Map<String, T> known, String name, String kind) {
        T plugin = known.get(name);
        if (plugin == null) {
            String others =
                    known.isEmpty() ? "none is installed" : "the known ones are " + String.join(", ", known.keySet());
            throw new PluginException("there is no " + kind + " named '" + name + "'; " + others, null);
        }
        return plugin;
    }
}
