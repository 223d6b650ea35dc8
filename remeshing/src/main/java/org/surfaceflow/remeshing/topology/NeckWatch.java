package org.surfaceflow.remeshing.topology;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.LastingMesh;
import org.surfaceflow.remeshing.sizing.Survey;

/** Looks for a neck after each step, but only where the surface has moved since it last looked there. */
public final class NeckWatch {
    /** Of the girth. A neck that has moved by this has become a twentieth thinner, as in the shortest of steps. */
    private static final double NOTICED = 1.0 / 128;

    /** How far each vertex has moved since it was last looked at; empty until all have been. */
    private double[] moved;

    /** Goes on from a {@link #state}, or starts on a new mesh if that is empty. */
    public NeckWatch(double... state) {
        moved = state;
    }

    public double[] state() {
        return moved.clone();
    }

    /** Counts a step. */
    public void count(Supplier<double[]> outwardSpeeds, double tau) {
        double[] speeds = moved.length == 0 ? moved : outwardSpeeds.get();
        for (int vertex = 0; vertex < moved.length; vertex++) {
            moved[vertex] += Math.abs(speeds[vertex]) * tau;
        }
    }

    /** Returns whether the surveyed mesh has a neck. */
    public boolean findsNeck(Survey survey, LastingMesh mesh, double maxGirth) {
        BitSet suspects = Necks.suspects(survey, maxGirth);
        if (moved.length == 0 && !suspects.isEmpty()) {
            moved = new double[survey.surface.vertexCount()];
            Arrays.fill(moved, maxGirth);
        }
        BitSet roots = Bits.of(suspects.stream().filter(vertex -> moved[vertex] > NOTICED * maxGirth));
        roots.stream().forEach(vertex -> moved[vertex] = 0);
        return (WallNecks.mayExist(survey.surface)
                        && !WallNecks.find(survey.surface, mesh.edges(), maxGirth)
                                .isEmpty())
                || (!roots.isEmpty() && new Necks(survey, mesh.edges(), maxGirth).existAt(roots));
    }
}
