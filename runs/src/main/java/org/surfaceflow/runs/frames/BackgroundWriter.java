package org.surfaceflow.runs.frames;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Writes files in order on another thread, so that stepping does not wait for them. A failure comes at the next call. */
final class BackgroundWriter implements AutoCloseable {
    /** Each waiting task holds a surface, so a slow disk must hold the run back in the end. */
    private static final int BACKLOG = 4;

    interface Task {
        void run() throws IOException;
    }

    private final boolean threaded;
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final Semaphore room = new Semaphore(BACKLOG);
    private volatile @Nullable Throwable failure;

    /** A run that is held to one thread writes its files itself. */
    BackgroundWriter(boolean threaded) {
        this.threaded = threaded;
    }

    void submit(Task task) throws IOException {
        if (!threaded) {
            task.run();
            return;
        }
        rethrow();
        room.acquireUninterruptibly();
        thread.execute(() -> {
            try {
                if (failure == null) {
                    task.run();
                }
            } catch (IOException | RuntimeException | Error e) {
                failure = e;
            } finally {
                room.release();
            }
        });
    }

    void await() throws IOException {
        room.acquireUninterruptibly(BACKLOG);
        room.release(BACKLOG);
        rethrow();
    }

    private void rethrow() throws IOException {
        if (failure instanceof IOException e) {
            throw e;
        } else if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }

    @Override
    public void close() {
        room.acquireUninterruptibly(BACKLOG);
        thread.shutdown();
    }
}
