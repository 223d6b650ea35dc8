package org.surfaceflow.simulation.control;

import org.surfaceflow.simulation.checkpoint.Entries;

/** Notices a surface that travels on at a steady speed, as a free drop does under gravity, and so will never rest. */
final class DriftWatch {
    /** The share by which a steady speed may vary; new meshes change it a little. */
    private static final double STEADY = 0.02;

    /** In sizes of the surface. */
    private static final double FAR = 20;

    private double steadySpeed;
    private double travelled;

    /** Counts a step, and returns whether the surface has gone far at one speed. */
    boolean drifts(double speed, double tau, double size) {
        if (Math.abs(speed - steadySpeed) > STEADY * steadySpeed) {
            steadySpeed = speed;
            travelled = 0;
        }
        travelled += speed * tau;
        return travelled > FAR * size;
    }

    void keep(Entries entries) {
        steadySpeed = entries.keep("speed", steadySpeed);
        travelled = entries.keep("travelled", travelled);
    }
}
