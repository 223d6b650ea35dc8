package org.surfaceflow.simulation;

import java.util.Map;
import java.util.Objects;
import org.surfaceflow.discretization.flows.PluginFault;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.simulation.control.TimeScales;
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

    TimeScales times() {
        return new TimeScales(flow.coefficient(2), flow.coefficient(4));
    }

    String blame(PluginFault fault) {
        return (fault.inFlow() ? "flow '" + flowName : "solver '" + solver.name()) + "' " + fault.getMessage();
    }
}
