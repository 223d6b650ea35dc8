package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.Trial;

/** The times that go with a length, for a flow with these coefficients of its terms of order 2 and 4. */
public record TimeScales(double second, double fourth) {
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
    double relaxation(double size) {
        double squared = size * size;
        return squared / (4 * second + 24 * fourth / squared);
    }

    /**
     * Returns the time in which a neck of this radius closes. It is r²/2 under mean curvature flow, and about 4 r⁴ under
     * surface diffusion.
     */
    double pinchOff(double radius) {
        double squared = radius * radius;
        return squared / (2 * second + fourth / (4 * squared));
    }

    /** Returns the α at which a mesh of this size relaxes in the natural time. */
    double naturalAlpha(double size) {
        return size * size / natural(size);
    }

    /**
     * Returns the share of the energy that the flow would dissipate in its natural time. For an energy that goes to
     * zero that share stays large, so the square of the relative speed, otherwise about the same, caps it.
     */
    double relativeDissipation(Trial.Solved trial) {
        SurfaceState state = trial.next();
        double time = natural(state.size());
        double dissipated = Math.abs(trial.dissipation()) * time;
        double speed = trial.speed() * time / state.size();
        return dissipated == 0 ? 0 : Math.min(dissipated / Math.abs(state.energy()), speed * speed);
    }
}
