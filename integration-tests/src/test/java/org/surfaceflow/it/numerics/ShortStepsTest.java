package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

/** The first steps of a run on a large mesh need no factor. */
class ShortStepsTest {
    private static final Simulation BOX = Simulation.of(Meshes.shape("box,size=1x1x1,edge=0.033"))
            .flow(Meshes.DIFFUSION)
            .keepingResolution();

    /** The default back end, with or without its iterations. It counts how often it is asked to factor. */
    private record BackEnd(boolean iterates, AtomicInteger analyses) implements SolverProvider {
        private static final SolverProvider USUAL = Plugins.installed().defaultSolver();

        @Override
        public String name() {
            return "counting";
        }

        @Override
        public String description() {
            return "Counts.";
        }

        @Override
        public Analysis analyse(SolverRequest request) {
            analyses.incrementAndGet();
            return USUAL.analyse(request);
        }

        @Override
        public Optional<SolverProvider> forShortSteps() {
            return iterates ? USUAL.forShortSteps() : Optional.empty();
        }
    }

    @Test
    void theyGiveWhatFactorsGive() {
        BackEnd iterating = new BackEnd(true, new AtomicInteger());
        BackEnd factoring = new BackEnd(false, new AtomicInteger());

        Result iterated = BOX.alpha(100).solver(iterating).runUntil(1e-7);
        Result factored = BOX.alpha(100).solver(factoring).runUntil(1e-7);

        assertThat(iterating.analyses()).hasValue(0);
        assertThat(factoring.analyses()).hasValue(1);
        assertThat(Meshes.distance(iterated.surface(), factored.surface()))
                .isLessThan(0.02 * Meshes.distance(factored.surface(), Meshes.shape("box,size=1x1x1,edge=0.033")));
    }

    @Test
    void aRunThatIsResumedAmongThemGivesTheSameBits() {
        double[] alone = BOX.runUntil(1e-5).surface().positions();

        for (int steps : new int[] {2, 9}) {
            Result resumed = Meshes.resumed(BOX, Plugins.installed().flow(Meshes.DIFFUSION), steps, End.time(1e-5));
            assertThat(resumed.surface().positions()).isEqualTo(alone);
        }
    }
}
