package org.surfaceflow.studies;

import java.util.List;
import org.surfaceflow.geometry.Shape;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.studies.schemes.ComparisonScheme;

/**
 * One of the paper's surfaces, and how it is run.
 *
 * @param remark how it relates to the paper's
 * @param releases whether the paper drops the multiplier near equilibrium
 */
record Setup(String name, String title, String remark, Shape shape, String flow, boolean releases, Schedule schedule) {
    Job<Trace> ours(int alpha) {
        Simulation simulation = Simulation.of(shape).flow(flow).alpha(alpha);
        List<Variant> variants = releases
                ? List.of(Variant.RELEASED, Variant.DAMPED_RELEASED, Variant.DAMPED_AUTO)
                : List.of(Variant.PUBLISHED, Variant.DAMPED, Variant.DAMPED_RELEASED, Variant.DAMPED_AUTO);
        return new Runs(name, shape.surface())
                .firstThatFinishes("ours, alpha = " + alpha, simulation, variants, schedule);
    }

    Job<Trace> rival(ComparisonScheme scheme) {
        return new Runs(name, shape.surface()).rival(scheme, schedule);
    }

    Section section(List<Trace> traces) {
        Section section = Section.sideBySide(name, title, traces, schedule);
        section.paragraphs.add(remark);
        if (releases) {
            section.paragraphs.add("As in the paper, the multiplier is dropped once the area falls slower than 0.1.");
        }
        return section;
    }
}
