package org.surfaceflow.studies.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.studies.Convergence;
import org.surfaceflow.studies.ConvergenceStudy;
import org.surfaceflow.studies.tracing.Tracer;
import org.surfaceflow.studies.tracing.Variant;

class ConvergenceStudyTest {
    private static Simulation published(int vertices, String flow) {
        return Variant.PUBLISHED
                .applyTo(Ellipsoid.regular(vertices).simulation(flow))
                .tolerance(TimeTable.TOLERANCE);
    }

    @Tag("long")
    @Test
    void givesThePapersErrorsForVolumePreservingFlow() {
        Convergence found =
                ConvergenceStudy.of(published(1320, Tracer.VPMCF), 50).levels(3).runUntil(1);
        assertThat(found.failures()).isEmpty();
        assertThat(found.errors()).hasSize(2);
        assertThat(found.errors().get(0)).isCloseTo(8.451e-5, withinPercentage(2));
        assertThat(found.errors().get(1)).isCloseTo(2.131e-5, withinPercentage(2));
        assertThat(found.orders())
                .singleElement()
                .satisfies(order -> assertThat(order)
                        .isCloseTo(found.fittedOrder(), within(1e-12))
                        .isCloseTo(2, within(0.05)));
    }

    @Tag("long")
    @Test
    void gradedStepsResolveTheFastStartOfSurfaceDiffusion() {
        Convergence found = ConvergenceStudy.of(published(162, Tracer.SURFACE_DIFFUSION), 160)
                .grading(2)
                .runUntil(0.5);
        assertThat(found.orders())
                .hasSize(2)
                .allSatisfy(order -> assertThat(order).isCloseTo(2, within(0.1)));
    }

    @Test
    void findsSecondOrderOnASmallMesh() {
        Convergence found =
                ConvergenceStudy.of(published(92, Tracer.VPMCF), 20).levels(3).runUntil(0.4);
        assertThat(found.failures()).isEmpty();
        assertThat(found.fittedOrder()).isCloseTo(2, within(0.1));
    }

    @Test
    void refusesTooFewLevelsOrThreads() {
        ConvergenceStudy study = ConvergenceStudy.of(published(42, Tracer.VPMCF), 10);
        assertThatIllegalArgumentException().isThrownBy(() -> study.levels(2)).withMessageContaining("3 levels");
        assertThatIllegalArgumentException().isThrownBy(() -> study.threads(0)).withMessageContaining("threads");
    }
}
