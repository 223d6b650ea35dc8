package org.surfaceflow.simulation;

import org.surfaceflow.discretization.Archive;

/** Notices when steps have become so short, for so long, that the run will not get anywhere. */
final class CrawlWatch {
    private static final int WINDOW = 40;

    private int steps;
    private double windowTime;
    private double previousWindowTime;
    private double elapsed;

    /** Returns true once a window of steps has added almost nothing to the time, and was no better than the last. */
    boolean crawls(double tau) {
        windowTime += tau;
        elapsed += tau;
        if (++steps < WINDOW) {
            return false;
        }
        boolean crawls =
                (windowTime < 1e-3 * elapsed && windowTime < 0.9 * previousWindowTime) || windowTime < 1e-5 * elapsed;
        previousWindowTime = windowTime;
        windowTime = 0;
        steps = 0;
        return crawls;
    }

    void save(Archive archive) {
        archive.put("steps", steps)
                .put("windowTime", windowTime)
                .put("previousWindowTime", previousWindowTime)
                .put("elapsed", elapsed);
    }

    void restore(Archive archive) {
        steps = archive.count("steps");
        windowTime = archive.number("windowTime");
        previousWindowTime = archive.number("previousWindowTime");
        elapsed = archive.number("elapsed");
    }
}
