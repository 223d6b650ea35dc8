package org.surfaceflow.simulation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.elements.PluginFault;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.solver.SolverProvider;

/**
 * The plugins of a run, ready for use.
 *
 * @param seenInput the run's input, if the flow has asked for it; a checkpoint must then hold it
 */
record Model(
        String flowName,
        Map<String, String> parameters,
        Flow flow,
        SolverProvider solver,
        @Nullable Surface seenInput) {
    static Model of(
            FlowProvider provider,
            Map<String, String> given,
            Supplier<Surface> input,
            double mobility,
            SolverProvider solver) {
        String name = provider.name();
        AtomicReference<@Nullable Surface> seen = new AtomicReference<>();
        return blaming(name, () -> {
            Arguments arguments = Arguments.of(provider.parameters(), given).startingFrom(() -> {
                Surface surface = input.get();
                seen.set(surface);
                return surface;
            });
            Flow flow = Objects.requireNonNull(provider.create(arguments), "create returned null");
            return new Model(name, arguments.asText(), mobility == 1 ? flow : flow.times(mobility), solver, seen.get());
        });
    }

    /** Returns the surface that the flow wants to start from. */
    Surface prepare(Surface input) {
        return blaming(flowName, () -> {
            Surface prepared = flow.prepare(input);
            if (!prepared.connectivity().equals(input.connectivity())) {
                throw new IllegalArgumentException("it has changed the triangles of the input, and may only move them");
            }
            return input.withPositions(prepared.positions());
        });
    }

    /** Returns the concentrations that the flow starts from on a surface in the user's place. */
    List<SurfaceField> species(Surface input) {
        return blaming(
                flowName,
                () -> flow.species().stream()
                        .map(species -> species.startOn(input))
                        .toList());
    }

    private static <T> T blaming(String name, Supplier<T> code) {
        try {
            return code.get();
        } catch (IllegalArgumentException e) {
            throw new PluginException("flow '" + name + "': " + e.getMessage(), e);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw new PluginException("flow '" + name + "' threw " + e, e);
        }
    }

    String blame(PluginFault fault) {
        return (fault.inFlow() ? "flow '" + flowName : "solver '" + solver.name()) + "' " + fault.getMessage();
    }
}
