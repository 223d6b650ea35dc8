package org.surfaceflow.studies.schemes;

import java.util.Arrays;
import java.util.Locale;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.studies.schemes.SchemeStep.Laws;
import org.surfaceflow.studies.tracing.Schedule;
import org.surfaceflow.studies.tracing.Trace;

/** One run of a comparison scheme. */
final class SchemeRun {
    /** The authors drop the area law once the area falls slower than this times τ, on surfaces of about unit size. */
    private static final double RELEASE = 50;

    private final ComparisonScheme scheme;
    private final Surface start;
    private final Schedule schedule;
    private final Vector3 centre;
    private final OrderedMesh mesh;
    private final SchemeStep predictor;
    private final SchemeStep corrector;
    private double[] x;
    private Laws laws;

    SchemeRun(ComparisonScheme scheme, Surface start, Schedule schedule) {
        this.schedule = schedule;
        this.scheme = scheme;
        this.start = start;
        centre = start.centroid();
        mesh = new OrderedMesh(start.connectivity());
        x = shifted(mesh.fromOriginal(start.positions()), centre.times(-1));
        predictor = new SchemeStep(mesh, 1, schedule.tolerance());
        corrector = new SchemeStep(mesh, scheme == ComparisonScheme.SP_CN ? 0.5 : 1, schedule.tolerance());
        laws = scheme == ComparisonScheme.BGN ? Laws.NONE : Laws.VOLUME_AND_AREA;
    }

    Trace run(Trace trace) {
        Surface surface = start;
        String note = "";
        record(trace, 0, 0, surface);
        for (int step = 1; step <= schedule.steps(); step++) {
            double before = trace.last().time();
            double time = schedule.endTime() * Math.pow((double) step / schedule.steps(), schedule.grading());
            double tau = time - before;
            boolean solved = advance(tau);
            if (!solved && laws == Laws.VOLUME_AND_AREA) {
                laws = Laws.VOLUME;
                note = describe(" The area law had no solution, and was dropped,", before);
                solved = advance(tau);
            }
            if (!solved) {
                trace.end(false, describe("The iteration did not converge", before) + note, surface);
                return trace;
            }
            surface = start.withPositions(shifted(mesh.toOriginal(x), centre));
            if (laws == Laws.VOLUME_AND_AREA && isSlow((trace.last().area() - surface.area()) / tau, tau)) {
                laws = Laws.VOLUME;
                note = describe(" The area law was dropped near equilibrium,", time);
            }
            record(trace, step, time, surface);
        }
        trace.end(true, note.strip(), surface);
        return trace;
    }

    /** The rule is the authors' for a surface whose size is near 1, and is scaled for any other. */
    private boolean isSlow(double areaRate, double tau) {
        double unit = start.size() > 0.5 && start.size() < 2 ? 1 : start.size();
        return areaRate * Math.pow(unit, 6) < RELEASE * tau;
    }

    private boolean advance(double tau) {
        double[] geometry = x;
        if (scheme == ComparisonScheme.SP_CN) {
            if (!predictor.solve(x, x, tau / 2, Laws.NONE, 0)) {
                return false;
            }
            geometry = plus(predictor.displacement());
        }
        if (!corrector.solve(x, geometry, tau, laws, start.volume())) {
            return false;
        }
        x = plus(corrector.displacement());
        return true;
    }

    private void record(Trace trace, int step, double time, Surface surface) {
        int solves = predictor.solves + corrector.solves;
        int factorizations = predictor.factorizations + corrector.factorizations;
        var row = new Trace.Row(
                step, time, surface.area(), surface.volume(), 0, surface.sigmaMax(), 1, solves, factorizations);
        trace.add(row, () -> surface);
        predictor.solves = 0;
        predictor.factorizations = 0;
        corrector.solves = 0;
        corrector.factorizations = 0;
    }

    private double[] plus(double[] displacement) {
        Arrays.setAll(displacement, i -> x[i] + displacement[i]);
        return displacement;
    }

    private static double[] shifted(double[] positions, Vector3 shift) {
        for (int vertex = 0; vertex < positions.length / 3; vertex++) {
            Vector3.at(positions, vertex).plus(shift).storeAt(positions, vertex);
        }
        return positions;
    }

    private static String describe(String what, double time) {
        return String.format(Locale.ROOT, "%s at t = %.4g.", what, time);
    }
}
