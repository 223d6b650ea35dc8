package org.surfaceflow.studies.paper;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.surfaceflow.geometry.Shape;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.studies.results.Claim;
import org.surfaceflow.studies.results.KnownMiss;
import org.surfaceflow.studies.results.NumberText;
import org.surfaceflow.studies.results.Section;
import org.surfaceflow.studies.schemes.ComparisonScheme;
import org.surfaceflow.studies.tracing.Job;
import org.surfaceflow.studies.tracing.Schedule;
import org.surfaceflow.studies.tracing.Trace;
import org.surfaceflow.studies.tracing.Tracer;
import org.surfaceflow.studies.tracing.Variant;

/**
 * One of the paper's surfaces, and how it is run.
 *
 * @param remark how it relates to the paper's
 * @param releases whether the paper drops the multiplier near equilibrium
 */
record Setup(
        String name,
        String title,
        String remark,
        Shape shape,
        String flow,
        boolean releases,
        Schedule schedule,
        Misses known) {
    /** The time at which the published scheme is known to stop, and the known rise of the area. */
    record Misses(KnownMiss stop, KnownMiss areaRise) {}

    Job<Trace> ours(int alpha) {
        Simulation simulation = Simulation.of(shape).flow(flow).alpha(alpha);
        List<Variant> variants = releases
                ? List.of(Variant.RELEASED, Variant.DAMPED_RELEASED)
                : List.of(Variant.PUBLISHED, Variant.DAMPED, Variant.DAMPED_RELEASED);
        return new Tracer(name, shape.surface())
                .firstThatFinishes("ours, alpha = " + alpha, simulation, variants, schedule);
    }

    Job<Trace> compared(ComparisonScheme scheme) {
        return scheme.job(new Tracer(name, shape.surface()), schedule);
    }

    Section section(List<Trace> traces) {
        Section section = Section.sideBySide(name, title, traces, schedule);
        section.paragraphs.add(remark);
        if (releases) {
            section.paragraphs.add("As in the paper, the multiplier is dropped once the area falls slower than 0.1.");
        }
        return section;
    }

    /** Adds the claims on our runs: those of every example, and some more. Each names the departure that it rests on. */
    void judge(Section section, List<Trace> ours, List<Claim> more) {
        Set<String> conditions = new LinkedHashSet<>();
        for (Trace trace : ours) {
            trace.departure().ifPresent(departure -> {
                section.claims.add(reachesEndAsPublished(trace, departure));
                conditions.add("Measured " + departure.variant().description + ".");
            });
        }
        List<Claim> claims = new ArrayList<>(RunClaims.ofStructure(ours, schedule.tolerance(), known.areaRise()));
        claims.addAll(more);
        conditions.forEach(condition -> claims.replaceAll(claim -> claim.onCondition(condition)));
        section.claims.addAll(claims);
    }

    private Claim reachesEndAsPublished(Trace trace, Trace.Departure departure) {
        return Claim.of(
                        "The published scheme reaches the end time (" + trace.label() + ")",
                        "t = " + NumberText.plain(schedule.endTime()),
                        departure.stop(),
                        "it stops at t = " + NumberText.plain(departure.stop()),
                        false)
                .knownAs(
                        trace.finished() ? known.stop() : KnownMiss.NONE,
                        "Undamped, our iteration fails there; it finishes " + departure.variant().description + ".");
    }
}
