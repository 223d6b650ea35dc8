package org.surfaceflow.report;

import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.Simulation;

/** Runs and frames for tests. */
final class Runs {
    static final String MARKUP = "</title></script><!--<script><img src=x onerror=alert(1)> &amp; \"\\ é\u2028😀";

    private Runs() {}

    /** Returns a report with neither history nor frames. */
    static Report bare() {
        return Report.of(small().runUntil(0.01));
    }

    static Simulation small() {
        return Simulation.of(Shapes.parse("sphere,vertices=42")).flow("mcf");
    }

    static Report.Frame plainFrame(Surface surface) {
        return Report.Frame.of(surface, new double[surface.vertexCount()], new double[surface.vertexCount()]);
    }
}
