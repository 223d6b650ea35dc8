package org.surfaceflow.studies;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the examples of Duan and Yang's paper, and judges its claims. */
public final class Reproduction {
    private static final String ALL = "all";

    private final List<PaperExample> chosen;

    /**
     * Chooses an example, or all of them.
     *
     * @throws IllegalArgumentException if there is no such example
     */
    public Reproduction(String name) {
        chosen = Stream.of(PaperExample.values())
                .filter(example -> name.equals(ALL) || name.equals(example.label()))
                .toList();
        if (chosen.isEmpty()) {
            String known =
                    Stream.of(PaperExample.values()).map(PaperExample::label).collect(Collectors.joining(", "));
            throw new IllegalArgumentException(
                    "there is no example '" + name + "'; give " + ALL + " or one of " + known);
        }
    }

    /** Runs on all cores. Progress hears, on any thread, the name of each run that ends. */
    public Findings run(boolean quick, Consumer<String> progress) {
        List<Example> examples =
                chosen.stream().map(example -> example.create(quick)).toList();
        Job.runAll(
                examples.stream().flatMap(example -> example.jobs().stream()).toList(),
                Runtime.getRuntime().availableProcessors(),
                progress);
        String introduction = quick
                ? "A quick run, with fewer vertices and steps than the paper's. Claims that need its sizes are not judged."
                : "Section 4 of the paper, with its settings, on our own meshes of about its sizes.";
        return new Findings(
                "Duan and Yang's examples, reproduced",
                introduction,
                examples.stream().map(Example::section).toList());
    }
}
