package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.List;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Step;

/**
 * Measures a run's error in space, by making it again and again with half the edge length.
 *
 * <pre>{@code
 * SpaceConvergence found = SpaceStudy.of(simulation).run(End.time(0.45));
 * }</pre>
 *
 * <p>It is immutable: each method returns a changed copy.
 */
public final class SpaceStudy {
    private final Simulation simulation;
    private final int levels;

    private SpaceStudy(Simulation simulation, int levels) {
        this.simulation = simulation;
        this.levels = levels;
    }

    /**
     * Returns the study whose coarsest run is this one, at the resolution of its input. The others are {@linkplain
     * Simulation#refined refined}.
     */
    public static SpaceStudy of(Simulation simulation) {
        return new SpaceStudy(simulation.keepingResolution(), 3);
    }

    /** Sets the number of runs. The default is the least, 3; each further one takes ten to twenty times as long. */
    public SpaceStudy levels(int count) {
        if (count < 3) {
            throw new IllegalArgumentException("an order needs at least 3 levels, not " + count);
        }
        return new SpaceStudy(simulation, count);
    }

    /**
     * Makes the runs, one after the other.
     *
     * @throws IllegalArgumentException if the settings or the surface cannot be run, or the finest mesh cannot fit
     *     into the heap
     */
    public SpaceConvergence run(End end) {
        List<Simulation> runs = new ArrayList<>(List.of(onFirstMesh(end)));
        while (runs.size() < levels) {
            runs.add(runs.get(runs.size() - 1).refined());
        }
        List<Step> starts = new ArrayList<>();
        List<Result> results = new ArrayList<>();
        for (Simulation level : runs) {
            try (Run run = level.start(end)) {
                starts.add(run.result().last());
                results.add(run.finish());
            }
        }
        return new SpaceConvergence(starts, results);
    }

    /**
     * A run may first replace a poor mesh, or take its floor away. Slivers cannot be refined on a smooth surface, and
     * would be replaced anew, so the study starts from the mesh that takes the first step.
     */
    private Simulation onFirstMesh(End end) {
        try (Run run = simulation.start(end)) {
            Step first = run.result().last();
            while (run.step() && run.result().last().number() == 0) {
                first = run.result().last();
            }
            boolean changed =
                    first.kind() != Step.Kind.START || run.result().wall().isPresent();
            return changed ? simulation.startingFrom(first.surface()) : simulation;
        }
    }
}
