package org.surfaceflow.advice;

/**
 * A setting that a message tells the user to change. Messages are built from these, as in {@code "it failed; " +
 * Advice.SMALLER_EDGES + " may help"}, and a front end adds its own name for each setting. So the words stand here
 * alone, and may change freely. They must be long enough that no path or name of the user's is taken for them.
 */
public enum Advice {
    SMALLER_EDGES("a smaller edge length"),
    LARGER_EDGES("a larger edge length"),
    STUDY_IN_SPACE("a study on finer meshes"),
    LARGER_HEAP("a larger heap"),
    MORE_VERTICES("allow more vertices"),
    REMESH("remeshing may help"),
    CUT("remeshing, and cutting at singularities"),
    MERGE("merge at contacts"),
    UNITE("start from their union"),
    END_TIME("give an end time"),
    MORE_STEPS("Take more steps"),
    ADAPTIVE_STEPS("let the steps adapt"),
    GRADING("by a grading of 2"),
    DAMPING("by a damping of 0.25"),
    LOOSER_TOLERANCE("loosen the tolerance"),
    ENERGY_AUTO("the energy mode 'auto'"),
    ENERGY_ENFORCE("the energy mode 'enforce'"),
    RELEASE_RATE("with a release rate"),
    FILL_HOLES("small holes can be filled"),
    PIN_RIMS("its rims can be pinned"),
    SLIDE_ON_WALL("can slide on a wall"),
    NAME_WALL("say where the wall is"),
    PIN_A_PART("pin a part of it"),
    START_SPECIES("give it a formula to start from"),
    DROP_LESS("drop only smaller bodies"),
    OTHER_FOLDER("choose another output folder"),
    REPLACE_RUN("have the earlier run replaced"),
    REPLACE_FILE("have it replaced"),
    NAME_PLUGIN_FOLDER("name the folder's new place"),
    RESUME("resume the run in");

    private final String words;

    Advice(String words) {
        this.words = words;
    }

    /** Returns the words that stand in a message. */
    @Override
    public String toString() {
        return words;
    }
}
