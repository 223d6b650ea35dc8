package org.surfaceflow.cli.terminal;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The library's advice names settings in plain words. This adds the option that each one is on the command line. */
public final class OptionHints {
    /** The phrases are long, so that no path or name of the user's is taken for one. */
    private static final Map<String, String> OPTIONS = Map.ofEntries(
            Map.entry("a smaller edge length", "--edge-length"),
            Map.entry("a larger edge length", "--edge-length"),
            Map.entry("a study on finer meshes", "converge --space"),
            Map.entry("a larger heap", "-Xmx in SURFACEFLOW_JAVA_OPTS"),
            Map.entry("allow more vertices", "--max-vertices"),
            Map.entry("remeshing may help", "--remesh auto"),
            Map.entry("remeshing, and cutting at singularities", "--remesh auto --at-singularity cut"),
            Map.entry("to go on, merge at contacts", "--at-contact merge"),
            Map.entry("start from their union", "--unite"),
            Map.entry("give an end time", "--time"),
            Map.entry("Take more steps", "--steps"),
            Map.entry("let the steps adapt", "leave out --steps"),
            Map.entry("by a grading of 2", "--grading 2"),
            Map.entry("by a damping of 0.25", "--damping 0.25"),
            Map.entry("loosen the tolerance", "--tolerance"),
            Map.entry("the energy mode 'auto'", "--energy auto"),
            Map.entry("the energy mode 'enforce'", "--energy enforce"),
            Map.entry("with a release rate", "--release-rate"),
            Map.entry("small holes can be filled", "--fill-holes"),
            Map.entry("its rims can be pinned", "--boundary pinned"),
            Map.entry("can slide on a wall", "--boundary wall"),
            Map.entry("or pin the rims", "--boundary pinned"),
            Map.entry("say where the wall is", "--wall"),
            Map.entry("and pin a part of it", "--pin"),
            Map.entry("can still merge at contacts", "--at-contact merge"),
            Map.entry("drop only smaller bodies", "--drop-smaller-than"),
            Map.entry("choose another output folder", "--out"),
            Map.entry("have the earlier run replaced", "--force"),
            Map.entry("or have it replaced", "--force"),
            Map.entry("name the folder's new place", "--plugins"));

    private OptionHints() {}

    /** Also leaves out each clause, after a semicolon, whose advice is for an option that a command lacks. */
    public static String addTo(String message, Set<String> options) {
        String kept = message;
        for (Map.Entry<String, String> hint : OPTIONS.entrySet()) {
            String option = hint.getValue().replaceFirst("^.*?(--\\S+).*", "$1");
            if (option.startsWith("--") && !options.contains(option)) {
                kept = kept.replaceAll("; [^;]*" + Pattern.quote(hint.getKey()) + "[^;.]*", "");
            }
        }
        return addTo(kept);
    }

    public static String addTo(String message) {
        String hinted = message;
        for (Map.Entry<String, String> hint : OPTIONS.entrySet()) {
            String withOption = hint.getKey() + " (" + hint.getValue() + ")";
            // The message in a stored summary may name the option already.
            hinted = hinted.replace(withOption, hint.getKey()).replace(hint.getKey(), withOption);
        }
        return hinted.replace("resume the run in ", "go on from the last checkpoint with: surfaceflow resume ");
    }
}
