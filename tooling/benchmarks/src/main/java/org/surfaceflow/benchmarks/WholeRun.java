package org.surfaceflow.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;

/**
 * Times 20 equal steps of the 2:1:1 ellipsoid, and prints a row of a Markdown table. Each row has a JVM of its own, so
 * that the peak memory is its own. Small meshes are run repeatedly, so that warm-up does not flatter the large ones.
 */
public final class WholeRun {
    private static final int STEPS = 20;
    private static final int WARM_UP_VERTICES = 60_000;

    private WholeRun() {}

    /** Takes a flow, a back end, a number of vertices, and the seconds after which to stop early. */
    public static void main(String[] arguments) throws IOException {
        String flow = arguments[0];
        int vertices = Integer.parseInt(arguments[2]);
        double budget = Double.parseDouble(arguments[3]);
        Simulation simulation = Simulation.of(Shapes.parse("ellipsoid,vertices=" + vertices))
                .flow(flow)
                .fixedSteps(STEPS);
        long started = System.nanoTime();
        String row = measure(simulation, flow, arguments[1], budget);
        for (int left = WARM_UP_VERTICES / vertices; left > 0 && System.nanoTime() - started < 4e9; left--) {
            row = measure(simulation, flow, arguments[1], budget);
        }
        System.out.println(row + peakMegabytes() + " |");
    }

    private static String measure(Simulation simulation, String flow, String solverName, double budget) {
        TimedSolver solver = new TimedSolver(Plugins.installed().solver(solverName));
        try (Run run = simulation.solver(solver).start(End.time(flow.equals("vpmcf") ? 0.4 : 0.1))) {
            double setUp = run.result().steppingSeconds();
            boolean more = true;
            while (more) {
                more = run.step() && run.result().steppingSeconds() < budget;
            }
            Result result = run.result();
            double seconds = result.steppingSeconds();
            int steps = result.last().number();
            double factor = solver.factorNanos / 1e9;
            double solve = solver.solveNanos / 1e9;
            return String.format(
                    Locale.ROOT,
                    "| %s | %s | %d | %d | %.1f | %.2f | %.1f | %.0f / %.0f / %.0f / %.0f | ",
                    flow,
                    solverName,
                    result.last().vertexCount(),
                    steps,
                    1e3 * seconds / steps,
                    1e6 * seconds / steps / result.last().vertexCount(),
                    (double) result.iterations() / steps,
                    100 * setUp / seconds,
                    100 * factor / seconds,
                    100 * solve / seconds,
                    100 * (seconds - setUp - factor - solve) / seconds);
        }
    }

    /** The process's peak resident size, where the system tells it. */
    private static String peakMegabytes() throws IOException {
        Path status = Path.of("/proc/self/status");
        return !Files.exists(status)
                ? "?"
                : Files.readAllLines(status).stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .map(line -> Long.toString(Long.parseLong(line.replaceAll("\\D", "")) / 1024))
                        .findFirst()
                        .orElse("?");
    }
}
