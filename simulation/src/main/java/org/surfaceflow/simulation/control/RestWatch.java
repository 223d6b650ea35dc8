package org.surfaceflow.simulation.control;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.surfaceflow.discretization.TimeStepper;
import org.surfaceflow.discretization.stability.Outlook;
import org.surfaceflow.simulation.checkpoint.Entries;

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

    /** The fastest rate on a body that is held on its saddle, which no later test can see. */
    private double heldGrowth;

    private double testedAt;
    private double smallTestedAt;

    /** The e-folding times that the surface has spent on a saddle. */
    private double waited;

    /** Looks at a surface that hardly moves. It rests if it has less than the policy's rest distance to go. */
    Optional<Outcome> still(TimeStepper stepper, TimeScales times, double time, StepPolicy policy) {
        if (time < PAUSE * testedAt) {
            return Optional.empty();
        }
        RestTest test = new RestTest(stepper, times, RestTest.STILL_HORIZON);
        double share = policy.limits().restDistance(), rate = test.outlook().growthRate();
        policy.expectGrowth(rate);
        boolean onSaddle = test.isWithin(share) && !test.isStable();
        waited = onSaddle && testedAt > 0 ? waited + (time - testedAt) * rate : 0;
        testedAt = time;
        return test.rests(share) || waited > PATIENCE ? Optional.of(atRest(rate)) : Optional.empty();
    }

    /**
     * Holds the small bodies that have come to rest. Steps far longer than their own time cannot follow them, and would
     * add up the mesh's error along every mode that nothing restores, such as a sphere's size under Willmore flow.
     */
    void holdSmallBodies(TimeStepper stepper, TimeScales times, double time) {
        BitSet small = stepper.liableToDrift(times.sizeOf(time));
        if (!small.isEmpty() && time >= PAUSE * smallTestedAt) {
            smallTestedAt = time;
            small.and(new RestTest(stepper, times, RestTest.STILL_HORIZON).restingBodies());
            stepper.hold(small);
        }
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

    /** Alone, a body with no way off its saddle would end there. Beside others it is held, or it would block them. */
    void keepOnSaddle(Outlook mode, TimeStepper stepper) {
        if (stepper.hold(mode.unstableBodies())) {
            heldGrowth = Math.max(heldGrowth, mode.growthRate());
        }
    }

    Outcome atRest(double growthRate) {
        return new Outcome.AtRest(Math.max(heldGrowth, growthRate));
    }

    void meshChanged() {
        heldGrowth = 0;
    }

    void moving() {
        testedAt = 0;
        waited = 0;
    }

    void keep(Entries entries) {
        testedAt = entries.keep("testedAt", testedAt);
        smallTestedAt = entries.keep("smallTestedAt", smallTestedAt);
        waited = entries.keep("waited", waited);
        escapeTime = entries.keep("escapeTime", escapeTime);
        heldGrowth = entries.keep("heldGrowth", heldGrowth);
    }
}
