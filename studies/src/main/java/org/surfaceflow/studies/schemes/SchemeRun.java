package org.surfaceflow.studies.schemes;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.studies.schemes.SchemeStep.Laws;

/** One run of a comparison scheme. */
final class SchemeRun {
    /** The authors drop the area law once the area falls slower than this times τ, on surfaces of about unit size. */
    private static final double RELEASE = 50;

    private final ComparisonScheme scheme;
    private final Surface start;
    private final Vector3 centre;
    private final OrderedMesh mesh;
    private final SchemeStep predictor;
    private final SchemeStep corrector;
    private double[] x;
    private Laws laws;

    SchemeRun(ComparisonScheme scheme, Surface start, double tolerance) {
        this.scheme = scheme;
        this.start = start;
        centre = start.centroid();
        mesh = new OrderedMesh(start.connectivity());
        x = shifted(mesh.fromOriginal(start.positions()), centre.times(-1));
        predictor = new SchemeStep(mesh, 1, tolerance);
        corrector = new SchemeStep(mesh, scheme == ComparisonScheme.SP_CN ? 0.5 : 1, tolerance);
        laws = scheme == ComparisonScheme.BGN ? Laws.NONE : Laws.VOLUME_AND_AREA;
    }

    Outcome run(double endTime, int steps, double grading, Consumer<Sample> observer) {
        Sample last = new Sample(0, 0, start, 0, 0);
        observer.accept(last);
        String note = "";
        for (int step = 1; step <= steps; step++) {
            double time = endTime * Math.pow((double) step / steps, grading);
            double tau = time - last.time();
            boolean solved = advance(tau);
            if (!solved && laws == Laws.VOLUME_AND_AREA) {
                laws = Laws.VOLUME;
                note = describe(" The area law had no solution, and was dropped,", last.time());
                solved = advance(tau);
            }
            if (!solved) {
                return new Outcome(false, describe("The iteration did not converge", last.time()) + note);
            }
            Surface surface = start.withPositions(shifted(mesh.toOriginal(x), centre));
            if (laws == Laws.VOLUME_AND_AREA && isSlow((last.surface().area() - surface.area()) / tau, tau)) {
                laws = Laws.VOLUME;
                note = describe(" The area law was dropped near equilibrium,", time);
            }
            last = sample(step, time, surface);
            observer.accept(last);
        }
        return new Outcome(true, describe("Finished", endTime) + note);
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

    private Sample sample(int step, double time, Surface surface) {
        Sample sample = new Sample(
                step,
                time,
                surface,
                predictor.solves + corrector.solves,
                predictor.factorizations + corrector.factorizations);
        predictor.solves = 0;
        predictor.factorizations = 0;
        corrector.solves = 0;
        corrector.factorizations = 0;
        return sample;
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
