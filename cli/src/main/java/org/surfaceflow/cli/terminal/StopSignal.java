package org.surfaceflow.cli.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Notes Ctrl-C or SIGTERM, and keeps the process alive until this is closed, with the files written. */
final class StopSignal implements AutoCloseable {
    /** A plugin that hangs must not make the process ignore signals for ever. */
    private static final long LONGEST_WAIT_SECONDS = 60;

    private final Thread hook = new Thread(this::stop, "surfaceflow-stop");
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean received;
    private volatile boolean polled;

    StopSignal() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Until this is first asked, the input is still being read and nothing is written, so a signal need not wait. */
    boolean received() {
        polled = true;
        return received;
    }

    private void stop() {
        received = true;
        try {
            closed.await(polled ? LONGEST_WAIT_SECONDS : 0, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The signal came, and the process now ends with its code.
        }
    }
}
