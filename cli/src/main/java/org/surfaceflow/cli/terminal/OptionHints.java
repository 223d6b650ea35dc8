package org.surfaceflow.cli.terminal;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import org.surfaceflow.advice.Advice;

/** Adds to each {@link Advice} in a message the option that follows it on the command line. */
public final class OptionHints {
    private OptionHints() {}

    /** Has no default, so that new advice does not compile until it has an option. */
    public static String optionFor(Advice advice) {
        return switch (advice) {
            case SMALLER_EDGES, LARGER_EDGES -> "--edge-length";
            case STUDY_IN_SPACE -> "converge --space";
            case LARGER_HEAP -> "-Xmx in SURFACEFLOW_JAVA_OPTS";
            case MORE_VERTICES -> "--max-vertices";
            case REMESH -> "--remesh auto";
            case CUT -> "--remesh auto --at-singularity cut";
            case MERGE -> "--at-contact merge";
            case UNITE -> "--unite";
            case END_TIME -> "--time";
            case MORE_STEPS -> "--steps";
            case ADAPTIVE_STEPS -> "leave out --steps";
            case GRADING -> "--grading 2";
            case DAMPING -> "--damping 0.25";
            case LOOSER_TOLERANCE -> "--tolerance";
            case ENERGY_AUTO -> "--energy auto";
            case ENERGY_ENFORCE -> "--energy enforce";
            case RELEASE_RATE -> "--release-rate";
            case FILL_HOLES -> "--fill-holes";
            case PIN_RIMS -> "--boundary pinned";
            case SLIDE_ON_WALL -> "--boundary wall";
            case NAME_WALL -> "--wall";
            case PIN_A_PART -> "--pin";
            case START_SPECIES -> "--species";
            case DROP_LESS -> "--drop-smaller-than";
            case OTHER_FOLDER -> "--out";
            case REPLACE_RUN, REPLACE_FILE -> "--force";
            case NAME_PLUGIN_FOLDER -> "--plugins";
            case RESUME -> "resume";
        };
    }

    /** Also leaves out each clause, after a semicolon, whose advice is for an option that a command lacks. */
    public static String addTo(String message, Set<String> options) {
        String kept = message;
        for (Advice advice : Advice.values()) {
            if (Arrays.stream(optionFor(advice).split(" "))
                    .anyMatch(word -> word.startsWith("--") && !options.contains(word))) {
                kept = kept.replaceAll("; [^;]*" + Pattern.quote(advice.toString()) + "[^;.]*", "");
            }
        }
        return addTo(kept);
    }

    public static String addTo(String message) {
        String hinted = message;
        for (Advice advice : Advice.values()) {
            String words = advice.toString();
            // A folder follows the advice to resume, and makes it a whole command.
            String withOption = advice == Advice.RESUME
                    ? "go on from the last checkpoint with: surfaceflow " + optionFor(advice)
                    : words + " (" + optionFor(advice) + ")";
            // The message in a stored summary may name the option already.
            hinted = hinted.replace(withOption, words).replace(words, withOption);
        }
        return hinted;
    }
}
