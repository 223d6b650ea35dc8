package org.surfaceflow.studies.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A run that needs no other, and so can have a core to itself. */
public final class Job<T> {
    private final String name;
    private final double cost;
    private final Supplier<T> work;
    private @Nullable T result;

    /** The cost only orders jobs: it is in steps of our scheme, times vertices. */
    public Job(String name, double cost, Supplier<T> work) {
        this.name = name;
        this.cost = cost;
        this.work = work;
    }

    /** Runs the longest first, so that the cores finish together. Progress gets the name of each job that ends. */
    public static void runAll(List<? extends Job<?>> jobs, int threads, Consumer<String> progress) {
        List<Job<?>> ordered = new ArrayList<>(jobs);
        ordered.sort(Comparator.comparingDouble(job -> -job.cost));
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Future<?>> pending = new ArrayList<>();
            for (Job<?> job : ordered) {
                pending.add(pool.submit(() -> job.run(progress)));
            }
            for (Future<?> future : pending) {
                future.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the study was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }

    public static <T> List<T> results(List<Job<T>> jobs) {
        return jobs.stream().map(Job::result).toList();
    }

    private void run(Consumer<String> progress) {
        result = work.get();
        progress.accept(name);
    }

    public T result() {
        if (result == null) {
            throw new IllegalStateException(name + " has not run");
        }
        return result;
    }
}
