package org.surfaceflow.simulation;

import org.surfaceflow.discretization.Archive;

/** Notices when steps have become so short, for so long, that the run will not get anywhere. */
final class CrawlWatch {
    private final int window;
    private int steps;
    private int strikes;
    private double windowTime;
    private double previousWindowTime;
    private double bestWindowTime;

    /** A finer accuracy takes more steps through the same motion. */
    CrawlWatch(double accuracy) {
        window = (int) (40 * Math.max(1, Math.cbrt(1e-3 / accuracy)));
    }

    /**
     * Counts a step. At the end of a window of steps, returns how many windows in a row have got almost nowhere and been
     * no better than the one before; otherwise 0.
     *
     * @param horizon the time that there still is to cover, roughly
     */
    int strikesAfter(double tau, double horizon) {
        windowTime += tau;
        if (++steps < window) {
            return 0;
        }
        boolean slow = windowTime < 1e-3 * bestWindowTime || windowTime < 1e-5 * horizon;
        strikes = !slow ? 0 : windowTime < 1.5 * previousWindowTime ? strikes + 1 : strikes;
        boolean struck = slow && windowTime < 1.5 * previousWindowTime;
        bestWindowTime = Math.max(bestWindowTime, windowTime);
        previousWindowTime = windowTime;
        windowTime = 0;
        steps = 0;
        return struck ? strikes : 0;
    }

    /** Getting past a singularity is progress, however little time it took. */
    void passedSingularity() {
        strikes = 0;
    }

    void save(Archive archive) {
        archive.put("steps", steps)
                .put("strikes", strikes)
                .put("windowTime", windowTime)
                .put("previousWindowTime", previousWindowTime)
                .put("bestWindowTime", bestWindowTime);
    }

    void restore(Archive archive) {
        steps = archive.count("steps");
        strikes = archive.count("strikes");
        windowTime = archive.number("windowTime");
        previousWindowTime = archive.number("previousWindowTime");
        bestWindowTime = archive.number("bestWindowTime");
    }
}
