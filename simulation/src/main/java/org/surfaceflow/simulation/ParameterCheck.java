package org.surfaceflow.simulation;

import java.util.Arrays;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;

/** Refuses new parameters for a resumed run if they could not act, since its result would still name them. */
final class ParameterCheck {
    private ParameterCheck() {}

    static void requireEffect(Model before, Model after, Archive saved, double endTime) {
        double time = saved.number("step.time");
        if (saved.text("status").equals(Status.VANISHED.name())) {
            throw new IllegalArgumentException("the surface has vanished, so a new parameter has nothing to act on");
        }
        if (endTime == time) {
            throw new IllegalArgumentException("the run is at its end, t = " + Text.number(time)
                    + ", so a new parameter has no time to act; give a later end too");
        }
        Surface sphere = Shapes.parse("sphere,vertices=162").surface();
        if (!Arrays.equals(prepared(before, sphere), prepared(after, sphere))) {
            throw new IllegalArgumentException("flow '" + after.flowName() + "' uses that parameter to prepare its"
                    + " input, which a resumed run does not do again; start a new run from the last surface");
        }
    }

    /** Returns no positions for a surface that the flow refuses. */
    private static double[] prepared(Model model, Surface surface) {
        try {
            return model.prepare(surface).positions();
        } catch (PluginException refusal) {
            return new double[0];
        }
    }
}
