package org.surfaceflow.simulation;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.solver.SolverProvider;

/** An immutable set of flows and back ends, by name. */
public final class Plugins {
    private final Registry<FlowProvider> flows;
    private final Registry<SolverProvider> solvers;
    /** Names the jars that declare no plugin, in case one was meant to. */
    private final String hint;

    private Plugins(Registry<FlowProvider> flows, Registry<SolverProvider> solvers, String hint) {
        this.flows = flows;
        this.solvers = solvers;
        this.hint = hint;
    }

    /**
     * Finds the plugins on the module path and the class path.
     *
     * @throws PluginException if one cannot be loaded, or two have the same name
     */
    public static Plugins installed() {
        Registry<FlowProvider> flows = new Registry<>("flow", Plugins::checkedName);
        Registry<SolverProvider> solvers = new Registry<>("solver", Plugins::checkedName);
        try {
            ServiceLoader.load(FlowProvider.class).forEach(flow -> flows.add(flow, ""));
            ServiceLoader.load(SolverProvider.class).forEach(solver -> solvers.add(solver, ""));
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new PluginException("a plugin cannot be loaded: " + e.getMessage(), e);
        }
        return new Plugins(flows, solvers, "");
    }

    /**
     * Returns these plugins and those in a folder's jars, modular or plain. The jars of one folder see each other, so a
     * plugin's libraries go there too. A plugin is code that runs with all of the program's rights.
     *
     * @throws PluginException naming the jar, if one cannot be loaded or a name is taken
     */
    public Plugins withDirectory(Path directory) {
        PluginFolder folder = PluginFolder.open(directory);
        Registry<FlowProvider> moreFlows = flows.copy();
        Registry<SolverProvider> moreSolvers = solvers.copy();
        StringBuilder moreHints = new StringBuilder(hint);
        for (Path jar : folder.jars()) {
            List<FlowProvider> newFlows = folder.providers(jar, FlowProvider.class);
            List<SolverProvider> newSolvers = folder.providers(jar, SolverProvider.class);
            newFlows.forEach(flow -> moreFlows.add(flow, " in " + jar));
            newSolvers.forEach(solver -> moreSolvers.add(solver, " in " + jar));
            if (newFlows.isEmpty() && newSolvers.isEmpty()) {
                moreHints.append("; ").append(jar).append(" declares no plugin in module-info or META-INF/services");
            }
        }
        return new Plugins(moreFlows, moreSolvers, moreHints.toString());
    }

    private static String checkedName(FlowProvider flow) {
        Objects.requireNonNull(flow.description(), "its description is null");
        Objects.requireNonNull(flow.parameters(), "its parameters are null");
        return Objects.requireNonNull(flow.name(), "its name is null");
    }

    private static String checkedName(SolverProvider solver) {
        Objects.requireNonNull(solver.description(), "its description is null");
        return Objects.requireNonNull(solver.name(), "its name is null");
    }

    /** Returns the flows, sorted by name. */
    public List<FlowProvider> flows() {
        return flows.all();
    }

    /** Returns the back ends, sorted by name. */
    public List<SolverProvider> solvers() {
        return solvers.all();
    }

    /**
     * Returns the flow of this name.
     *
     * @throws PluginException listing the known ones, if there is none
     */
    public FlowProvider flow(String name) {
        return flows.find(name, hint);
    }

    /**
     * Returns the back end of this name.
     *
     * @throws PluginException listing the known ones, if there is none
     */
    public SolverProvider solver(String name) {
        return solvers.find(name, hint);
    }

    /**
     * Returns the back end of the highest priority.
     *
     * @throws PluginException if there is none
     */
    public SolverProvider defaultSolver() {
        return solvers().stream()
                .max(Comparator.comparingInt(SolverProvider::priority))
                .orElseThrow(() -> new PluginException(
                        "no solver back end is installed; add one of the solvers-* artifacts", null));
    }
}
