package org.surfaceflow.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** Looks at a thread's stack every few milliseconds, and counts the phase of a run that it is in. */
public final class PhaseSampler {
    private static final long PERIOD_NANOS = 4_000_000;

    /** A sample belongs to the first phase that has any of its methods on the stack, or else to the files. */
    private enum Phase {
        FILES(),
        FACTORS("ShiftedFactor.refactor", "OrderedMesh.<init>"),
        SOLVES("ShiftedFactor.solve"),
        KERNELS("Stepper.attempt", "Stepper.estimate"),
        REMESHING("Evolution.changeMesh", "Remesher.remesh", "GentleRun.edit"),
        WATCHING("Evolution.advance", "Evolution.<init>", "Smoother.smooth");

        @SuppressWarnings("ImmutableEnumChecker") // List.of
        private final List<String> methods;

        Phase(String... methods) {
            this.methods = List.of(methods);
        }
    }

    private final long[] counts = new long[Phase.values().length];
    private final Thread sampler;
    private volatile boolean stopped;

    /** Starts to sample the calling thread. */
    public PhaseSampler() {
        Thread watched = Thread.currentThread();
        sampler = new Thread(() -> {
            while (!stopped) {
                counts[phaseOf(watched.getStackTrace())]++;
                LockSupport.parkNanos(PERIOD_NANOS);
            }
        });
        sampler.setDaemon(true);
        sampler.start();
    }

    private static int phaseOf(StackTraceElement[] stack) {
        List<String> methods = Arrays.stream(stack)
                .map(frame -> frame.getClassName()
                                .substring(frame.getClassName().lastIndexOf('.') + 1) + "." + frame.getMethodName())
                .toList();
        Phase[] phases = Phase.values();
        for (int phase = 0; phase < phases.length; phase++) {
            if (phases[phase].methods.stream().anyMatch(methods::contains)) {
                return phase;
            }
        }
        return 0;
    }

    /** Stops, and returns each phase's share in per cent. */
    public String shares() throws InterruptedException {
        stopped = true;
        sampler.join();
        double total = Arrays.stream(counts).sum();
        return Arrays.stream(counts)
                .mapToObj(count -> Long.toString(Math.round(100 * count / total)))
                .collect(Collectors.joining(" "));
    }
}
