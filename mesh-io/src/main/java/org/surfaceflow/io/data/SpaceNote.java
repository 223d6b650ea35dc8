package org.surfaceflow.io.data;

import java.util.Optional;
import java.util.regex.Pattern;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.FieldNames;

/** 3D Slicer's note of the coordinate system, which stands in a file's title or in a comment near its start. */
public final class SpaceNote {
    private static final Pattern NOTE = Pattern.compile("SPACE=(RAS|LPS)");

    private SpaceNote() {}

    /** Returns the system that the start of a file names. */
    public static Optional<String> in(String start) {
        return NOTE.matcher(start).results().map(note -> note.group(1)).findFirst();
    }

    public static String removeFrom(String title) {
        return NOTE.matcher(title).replaceAll("");
    }

    /** Returns the note for a surface, if it has a system that can be noted. */
    public static Optional<String> of(Surface surface) {
        return Optional.of(FieldNames.SPACE + "=" + FieldNames.note(surface, FieldNames.SPACE))
                .filter(NOTE.asMatchPredicate());
    }
}
