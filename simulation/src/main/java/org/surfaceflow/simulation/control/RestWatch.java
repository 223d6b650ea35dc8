package org.surfaceflow.simulation.control;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.TimeStepper;
import org.surfaceflow.discretization.stability.Outlook;
import org.surfaceflow.simulation.control.time.TimeScales;

/** Decides when a surface that hardly moves has come to rest. On a saddle it waits for whatever perturbs it to grow. */
final class RestWatch {
    /** A test costs about ten steps, so the next waits until the time has grown by this factor. */
    private static final double PAUSE = 2;

    /** In so many e-folding times, even round-off grows to the size of the surface. */
    private static final double PATIENCE = 40;

    /** Of the size. A mode of this height lowers the energy by more than a mesh's error can raise it. */
    private static final double CLEAR_HEIGHT = 0.02;

    /** The next rest may be nearer than that, so the height is halved down to a sixteenth. */
    private static final int HEIGHTS = 5;

    /**
     * A step off a saddle: the time that it reaches, and the multiple of the growing mode's velocity that it moves by.
     */
    record Escape(double end, double multiple) {}

    /** When the growing mode reaches that height; zero unless the energy's floor holds the surface on a saddle. */
    private double escapeTime;

    private double testedAt;

    /** The e-folding times that the surface has spent on a saddle. */
    private double waited;

    /** Looks at a surface that hardly moves. It rests if it has less than a share of its size to go. */
    Optional<Outcome> still(TimeStepper stepper, TimeScales times, double time, double share, StepPolicy policy) {
        if (time < PAUSE * testedAt) {
            return Optional.empty();
        }
        RestTest test = RestTest.ofStill(stepper, times);
        policy.expectGrowth(test.outlook().growthRate());
        boolean onSaddle = test.isWithin(share) && !test.isStable();
        waited = onSaddle && testedAt > 0
                ? waited + (time - testedAt) * test.outlook().growthRate()
                : 0;
        testedAt = time;
        return test.rests(share) || waited > PATIENCE
                ? Optional.of(new Outcome.AtRest(Math.max(0, test.outlook().growthRate())))
                : Optional.empty();
    }

    /**
     * Plans the steps to try from a saddle on which the energy is at its floor, so that no step of the whole flow lowers
     * it. The surface waits until, by linear theory, its growing mode has a clear height, and is then given that. There
     * is no such step if nothing perturbs it.
     */
    List<Escape> escapes(Outlook outlook, double size, double time, double goal) {
        double multiple = CLEAR_HEIGHT * size / outlook.growthSpeed();
        double folds = Math.log1p(multiple * outlook.growthRate());
        if (folds > PATIENCE) {
            return List.of();
        }
        double due = escapeTime > time ? escapeTime : time + folds / outlook.growthRate();
        escapeTime = goal < due ? due : 0;
        return goal < due
                ? List.of(new Escape(goal, 0))
                : IntStream.range(0, HEIGHTS)
                        .mapToObj(halvings -> new Escape(due, Math.scalb(multiple, -halvings)))
                        .toList();
    }

    void moving() {
        testedAt = 0;
        waited = 0;
    }

    void save(Archive archive) {
        archive.put("testedAt", testedAt).put("waited", waited).put("escapeTime", escapeTime);
    }

    void restore(Archive archive) {
        testedAt = archive.number("testedAt");
        escapeTime = archive.number("escapeTime");
        waited = archive.number("waited");
    }
}
