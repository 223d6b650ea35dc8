package org.surfaceflow.discretization.threads;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.kernel.measure.CompensatedSum;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.solver.TaskRunner;

/**
 * The threads of one run. Loops are cut into chunks of a fixed length and partial results are combined in order, so no
 * result depends on the number of threads.
 *
 * <p>A kernel lasts about as long as waking a parked thread does, so helpers spin briefly between kernels, which no
 * pool of the JDK does.
 */
public final class Workers implements Loops, TaskRunner, AutoCloseable {
    /** The length of a chunk. */
    private static final int CHUNK = 512;

    /** With fewer, a thread costs more to hand work to than it saves. */
    private static final int VERTICES_PER_THREAD = 2500;
    /** While the JVM is cold, a second core does more for a middling mesh by compiling than by running slow code. */
    private static final int WARM_UP_MILLIS = 300;

    private static final int WARM_UP_VERTICES = 50_000;
    private static final long LOADED = System.nanoTime();
    private static final long SPIN_NANOS = 100_000;
    private static final long IDLE_NANOS = 2_000_000_000L;

    /** A loop that returns a partial result. */
    @FunctionalInterface
    public interface RangeValue {
        double of(int from, int to);
    }

    private final @Nullable Thread[] helpers;
    private int threads = 1;
    private long warmUp;
    private volatile @Nullable Job job;
    private volatile boolean closed;

    /** Makes a pool of at most {@code limit} threads, the caller included. */
    public Workers(int limit) {
        helpers = new Thread[Math.min(limit, 1024) - 1];
    }

    /** Uses only as many threads as a mesh of this size repays. */
    public void sizeFor(int vertexCount) {
        threads = Math.max(1, Math.min(helpers.length + 1, vertexCount / VERTICES_PER_THREAD));
        warmUp = vertexCount < WARM_UP_VERTICES ? 1_000_000L * WARM_UP_MILLIS : 0;
    }

    @Override
    public void run(int count, IntConsumer task) {
        if (threads == 1 || count <= 1 || closed || System.nanoTime() - LOADED < warmUp) {
            for (int index = 0; index < count; index++) {
                task.accept(index);
            }
            return;
        }
        Job started = new Job(count, threads, task);
        job = started;
        for (int lane = 1; lane < threads; lane++) {
            wake(lane);
        }
        started.work(0);
        started.await();
        job = null;
    }

    @Override
    public void forEach(int length, Range loop) {
        run(chunks(length), chunk -> loop.run(chunk * CHUNK, Math.min(length, (chunk + 1) * CHUNK)));
    }

    /** Returns the sum of a loop's partial results, with compensation. */
    public double sum(int length, RangeValue loop) {
        return CompensatedSum.of(partials(length, loop));
    }

    /** Returns the largest of a loop's partial results, or NaN if one is. */
    public double max(int length, RangeValue loop) {
        double max = Double.NEGATIVE_INFINITY;
        for (double part : partials(length, loop)) {
            max = Math.max(max, part);
        }
        return max;
    }

    /** Returns the first index at which a value is largest. */
    public int largestAt(int length, IntToDoubleFunction valueAt) {
        double[] winners = partials(length, (from, to) -> {
            int winner = from;
            double max = Double.NEGATIVE_INFINITY;
            for (int index = from; index < to; index++) {
                double value = valueAt.applyAsDouble(index);
                if (value > max) {
                    max = value;
                    winner = index;
                }
            }
            return winner;
        });
        int best = (int) winners[0];
        for (double winner : winners) {
            best = valueAt.applyAsDouble((int) winner) > valueAt.applyAsDouble(best) ? (int) winner : best;
        }
        return best;
    }

    private static int chunks(int length) {
        return (length + CHUNK - 1) / CHUNK;
    }

    private double[] partials(int length, RangeValue loop) {
        double[] parts = new double[chunks(length)];
        forEach(length, (from, to) -> parts[from / CHUNK] = loop.of(from, to));
        return parts;
    }

    private void wake(int lane) {
        Thread helper = helpers[lane - 1];
        if (helper != null && helper.isAlive()) {
            LockSupport.unpark(helper);
            return;
        }
        helper = new Thread(() -> help(lane), "surfaceflow-worker-" + lane);
        helper.setDaemon(true);
        helpers[lane - 1] = helper;
        helper.start();
    }

    /** Ends when idle, so that a run which nobody closes leaves no thread behind. */
    private void help(int lane) {
        Job last = null;
        long idleSince = System.nanoTime();
        while (!closed) {
            Job current = job;
            long idle = System.nanoTime() - idleSince;
            if (current != null && current != last) {
                current.work(lane);
                last = current;
                idleSince = System.nanoTime();
            } else if (idle < SPIN_NANOS) {
                Thread.onSpinWait();
            } else if (idle < IDLE_NANOS) {
                LockSupport.parkNanos(IDLE_NANOS);
            } else {
                return;
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    /** Each thread starts on its own lane of tasks, whose data is still in its cache, and then helps with the others. */
    private static final class Job {
        private static final int CACHE_LINE = 16;

        private final int count;
        private final int lanes;
        private final IntConsumer task;
        private final AtomicIntegerArray taken;
        private final AtomicInteger done = new AtomicInteger();
        private volatile @Nullable Throwable failure;

        Job(int count, int lanes, IntConsumer task) {
            this.count = count;
            this.lanes = lanes;
            this.task = task;
            taken = new AtomicIntegerArray(lanes * CACHE_LINE);
        }

        void work(int firstLane) {
            int finished = 0;
            for (int turn = 0; turn < lanes; turn++) {
                int lane = (firstLane + turn) % lanes;
                int from = (int) ((long) count * lane / lanes);
                int to = (int) ((long) count * (lane + 1) / lanes);
                for (int index; (index = from + taken.getAndIncrement(lane * CACHE_LINE)) < to; finished++) {
                    try {
                        task.accept(index);
                    } catch (RuntimeException | Error e) {
                        failure = e;
                    }
                }
            }
            done.addAndGet(finished);
        }

        void await() {
            for (int spins = 0; done.get() < count; spins++) {
                if (spins < 2000) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(20_000);
                }
            }
            if (failure instanceof RuntimeException e) {
                throw e;
            }
            if (failure instanceof Error e) {
                throw e;
            }
        }
    }
}
