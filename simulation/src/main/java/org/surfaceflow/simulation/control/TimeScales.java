package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.Trial;
import org.surfaceflow.discretization.flows.Dispersion;
import org.surfaceflow.flow.Flow;

/** The times that go with a length, by the rate at which a flow says that ripples fade. */
public final class TimeScales {
    private Dispersion dispersion;

    public TimeScales(Flow flow, double bodySize) {
        dispersion = new Dispersion(flow, bodySize);
    }

    /** Where time does not scale with the flow's order, the rates change with the size of the body. */
    public void fitTo(double bodySize) {
        dispersion = new Dispersion(dispersion.flow(), bodySize);
    }

    /** Returns the natural time, in which the flow changes a feature of this size. */
    public double natural(double size) {
        return 1 / dispersion.rate(1 / size);
    }

    /** The inverse of {@link #natural}. */
    public double sizeOf(double time) {
        return time > 0 ? 1 / dispersion.waveNumber(1 / time) : 0;
    }

    /** Returns the time in which the slowest bump on a sphere of this size fades to 1/e. It has k² = 6/R². */
    public double relaxation(double size) {
        return 1.5 / dispersion.rate(Math.sqrt(6) / size);
    }

    /**
     * Returns the time in which a neck of this radius closes. It is r²/2 under mean curvature flow, and about 4 r⁴ under
     * surface diffusion; one wave gives both.
     */
    public double pinchOff(double radius) {
        return natural(Math.sqrt(8) * radius) / 16;
    }

    /** Returns the α at which a mesh of this size relaxes in the natural time. */
    public double naturalAlpha(double size) {
        return size * size / natural(size);
    }

    /**
     * Returns the square of the speed, in sizes per natural time. That is about the share of an energy like the area
     * that the flow dissipates in that time, and does not depend on the energy's zero.
     */
    public double activity(Trial.Solved trial) {
        double size = trial.next().size();
        double speed = trial.speed() * natural(size) / size;
        return speed * speed;
    }
}
