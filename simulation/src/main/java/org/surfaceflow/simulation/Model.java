package org.surfaceflow.simulation;

import java.util.Map;
import java.util.Objects;
import org.surfaceflow.discretization.PluginFault;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.solver.SolverProvider;

/** The plugins of a run, ready for use. */
record Model(String flowName, Map<String, String> parameters, Flow flow, SolverProvider solver) {
    static Model of(FlowProvider provider, Map<String, String> given, SolverProvider solver) {
        String name = provider.name();
        try {
            Arguments arguments = Arguments.of(provider.parameters(), given);
            Flow flow = Objects.requireNonNull(provider.create(arguments), "create returned null");
            return new Model(name, arguments.asText(), flow, solver);
        } catch (IllegalArgumentException e) {
            throw new PluginException("flow '" + name + "': " + e.getMessage(), e);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw new PluginException("flow '" + name + "' threw " + e, e);
        }
    }

    /** Returns the time in which the flow changes a feature of this size. */
    double timeScale(double size) {
        double squared = size * size;
        return squared / (flow.coefficient(2) + flow.coefficient(4) / squared);
    }

    /** Returns the time in which the slowest bump on a sphere of this size fades to 1/e. */
    double relaxationTime(double size) {
        double squared = size * size;
        return squared / (4 * flow.coefficient(2) + 24 * flow.coefficient(4) / squared);
    }

    /** The inverse of {@link #timeScale}. */
    double sizeOfTimeScale(double time) {
        double half = flow.coefficient(2) * time / 2;
        return Math.sqrt(half + Math.sqrt(half * half + flow.coefficient(4) * time));
    }

    String blame(PluginFault fault) {
        return (fault.inFlow() ? "flow '" + flowName : "solver '" + solver.name()) + "' " + fault.getMessage();
    }
}
