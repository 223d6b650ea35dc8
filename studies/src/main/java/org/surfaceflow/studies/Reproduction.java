package org.surfaceflow.studies;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.surfaceflow.studies.paper.Example;
import org.surfaceflow.studies.paper.PaperExample;
import org.surfaceflow.studies.tracing.Job;

/**
 * Runs the examples of Duan and Yang's paper, and judges its claims. The flows {@code surface-diffusion} and {@code
 * vpmcf} and a back end must be installed.
 *
 * <p>It is immutable: each method returns a changed copy.
 */
public final class Reproduction {
    private static final String ALL = "all";

    private final List<PaperExample> chosen;
    private final boolean quick;
    private final Consumer<String> progress;

    private Reproduction(List<PaperExample> chosen, boolean quick, Consumer<String> progress) {
        this.chosen = chosen;
        this.quick = quick;
        this.progress = progress;
    }

    /**
     * Chooses an example by its name, such as {@code h-shape}, or {@code all} of them.
     *
     * @throws IllegalArgumentException if there is no such example; the message lists the names
     */
    public static Reproduction of(String name) {
        List<PaperExample> chosen = Stream.of(PaperExample.values())
                .filter(example -> name.equals(ALL) || name.equals(example.label()))
                .toList();
        if (chosen.isEmpty()) {
            String known =
                    Stream.of(PaperExample.values()).map(PaperExample::label).collect(Collectors.joining(", "));
            throw new IllegalArgumentException(
                    "there is no example '" + name + "'; give " + ALL + " or one of " + known);
        }
        return new Reproduction(chosen, false, run -> {});
    }

    /** Uses fewer vertices and steps, and judges only what these can decide. */
    public Reproduction quick() {
        return new Reproduction(chosen, true, progress);
    }

    /** Adds an observer. It is given, on any thread, the name of each run that ends. */
    public Reproduction observe(Consumer<? super String> observer) {
        return new Reproduction(chosen, quick, progress.andThen(observer));
    }

    /**
     * Runs on all cores.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public Findings run() {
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
