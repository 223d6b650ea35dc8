package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.Trial;
import org.surfaceflow.flow.Flow;

/** The times that go with a length, by the coefficients of a flow's terms of order 2 and 4. */
public final class TimeScales {
    private final Flow flow;
    private double second;
    private double fourth;

    public TimeScales(Flow flow, double bodySize) {
        this.flow = flow;
        fitTo(bodySize);
    }

    /** Where time does not scale with the flow's order, the coefficients change with the size of the body. */
    public void fitTo(double bodySize) {
        second = flow.coefficient(2, bodySize);
        fourth = flow.coefficient(4, bodySize);
    }

    /** Returns the natural time, in which the flow changes a feature of this size. */
    public double natural(double size) {
        double squared = size * size;
        return squared / (second + fourth / squared);
    }

    /** The inverse of {@link #natural}. */
    public double sizeOf(double time) {
        double half = second * time / 2;
        return Math.sqrt(half + Math.sqrt(half * half + fourth * time));
    }

    /** Returns the time in which the slowest bump on a sphere of this size fades to 1/e. */
    public double relaxation(double size) {
        double squared = size * size;
        return squared / (4 * second + 24 * fourth / squared);
    }

    /**
     * Returns the time in which a neck of this radius closes. It is r²/2 under mean curvature flow, and about 4 r⁴ under
     * surface diffusion.
     */
    public double pinchOff(double radius) {
        double squared = radius * radius;
        return squared / (2 * second + fourth / (4 * squared));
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
