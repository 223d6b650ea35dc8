package org.surfaceflow.simulation.control;

import org.surfaceflow.simulation.checkpoint.Entries;
import org.surfaceflow.simulation.control.Outcome.Pace;

/**
 * Notices when steps have become so short, for so long, that the run will not get anywhere. It counts the windows of
 * steps that cover almost no time, and not much more than the window before.
 */
final class CrawlWatch {
    /** In steps: enough that a few short ones do not count as a crawl. */
    private static final int WINDOW = 40;
    /** One such window is usual near a singularity. From the second on, each asks for a new mesh. */
    private static final int SLOW_WINDOWS = 2;
    /** By now new meshes have not helped. */
    private static final int CRAWLING_WINDOWS = 8;

    private final int window;
    private int steps;
    private int slowWindows;
    private double windowTime;
    private double previousWindowTime;
    private double bestWindowTime;

    /** A finer accuracy takes {@code refinement} times as many steps through the same motion. */
    CrawlWatch(double refinement) {
        window = (int) (WINDOW * refinement);
    }

    /** Counts a step. Only at the end of a window can the pace be other than normal. */
    Pace paceAfter(double tau, double timeLeft, double naturalTime, boolean remeshes) {
        windowTime += tau;
        if (++steps < window) {
            return Pace.NORMAL;
        }
        // Almost no time: against the run's best, or against the shortest smoothing that is of use.
        double timeToCover = Math.min(timeLeft, 1e-3 * naturalTime);
        boolean brief = windowTime < 1e-3 * bestWindowTime || windowTime < 1e-5 * timeToCover;
        boolean slow = brief && windowTime < 1.5 * previousWindowTime;
        slowWindows = slow ? slowWindows + 1 : brief ? slowWindows : 0;
        bestWindowTime = Math.max(bestWindowTime, windowTime);
        previousWindowTime = windowTime;
        windowTime = 0;
        steps = 0;
        if (!slow || slowWindows < SLOW_WINDOWS) {
            return Pace.NORMAL;
        }
        return remeshes && slowWindows < CRAWLING_WINDOWS ? Pace.SLOW : Pace.CRAWLING;
    }

    /** Getting past a singularity is progress, however little time it took. */
    void passedSingularity() {
        slowWindows = 0;
    }

    void keep(Entries entries) {
        steps = entries.keep("steps", steps);
        slowWindows = entries.keep("strikes", slowWindows);
        windowTime = entries.keep("windowTime", windowTime);
        previousWindowTime = entries.keep("previousWindowTime", previousWindowTime);
        bestWindowTime = entries.keep("bestWindowTime", bestWindowTime);
    }
}
