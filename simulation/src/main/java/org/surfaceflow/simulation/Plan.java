package org.surfaceflow.simulation;

import java.util.Map;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.PluginFault;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.Workers;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** What stays the same throughout a run. The end time is infinite for a run until equilibrium. */
record Plan(Model model, Settings settings, Placement placement, double inputArea, double endTime, Workers workers) {
    Plan {
        settings.checkTogether(endTime);
    }

    Stepper newStepper(Surface surface, Surface reference) {
        return new Stepper(surface, reference, settings.hasAdaptiveAlpha(), model.flow(), model.solver(), workers);
    }

    String blame(PluginFault fault) {
        Vector3 position = fault.position();
        return model.blame(fault) + (position == null ? "" : " near " + placement.toUser(position));
    }

    Map<String, Object> describe() {
        Map<String, Object> described = settings.describe();
        described.put("end", Double.isInfinite(endTime) ? "equilibrium" : endTime);
        return described;
    }

    /** Returns whether a saved run had this flow. Checkpoints of the first release do not say what it kept. */
    boolean hasFlowOf(Archive saved) {
        return model.flowName().equals(saved.text("flow"))
                && (!saved.has("conservation")
                        || model.flow().conservation().name().equals(saved.text("conservation")));
    }

    void save(Archive archive) {
        archive.put("flow", model.flowName())
                .put("conservation", model.flow().conservation().name())
                .put("solver", model.solver().name())
                .put("endTime", endTime)
                .put("inputArea", inputArea);
        model.parameters().forEach(archive.section("parameters")::put);
        settings.save(archive.section("settings"));
        placement.save(archive);
    }
}
