package org.surfaceflow.io.output;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.SpaceNote;

/** What a file does not hold of a surface's fields. A writer says what it has written, and the rest is reported. */
public final class Omissions {
    private static final int MOST_NAMES = 12;

    /** All that is to be written. */
    final List<SurfaceField> fields;

    private final Set<SurfaceField> unwritten;
    private final List<SurfaceField> withoutNames = new ArrayList<>();
    private final Set<String> unnamedFiles = new LinkedHashSet<>();
    private final List<String> changes = new ArrayList<>();
    private final Optional<String> space;

    public Omissions(Surface surface, List<SurfaceField> fields) {
        this.fields = fields;
        space = SpaceNote.of(surface);
        unwritten = new LinkedHashSet<>(fields);
        // Any program can compute normals.
        unwritten.removeIf(field -> field.role() == Role.NORMAL);
        fields.forEach(field -> unnamedFiles.addAll(field.files()));
    }

    /** Returns the note of the coordinate system, for a writer that will write it. */
    Optional<String> takeSpace() {
        unwritten.removeIf(field -> space.isPresent()
                && field.place() == Place.SURFACE
                && field.name().equals(FieldNames.SPACE));
        return space;
    }

    /** Returns the colours at a place, for a writer that will write them. */
    Optional<Colours> takeColours(Place place) {
        Optional<Colours> found = Colours.of(fields, place);
        found.ifPresent(colours -> colours.channels().fields().forEach(this::wrote));
        return found;
    }

    /** Returns the files that a field refers to, for a writer that will name them. */
    List<String> takeFiles(SurfaceField field) {
        field.files().forEach(unnamedFiles::remove);
        return field.files().stream().map(FieldNames::printable).toList();
    }

    /** Notes that a field was written, but for the names of its labels. */
    void wroteValues(SurfaceField field) {
        if (!field.labelNames().isEmpty()) {
            withoutNames.add(field);
        }
        wrote(field);
    }

    void wrote(SurfaceField whole) {
        unwritten.remove(whole);
    }

    /** Notes that a field was written where it will be known by another name. */
    void wroteAs(SurfaceField field, String name) {
        wrote(field);
        renamed(field.name(), name);
    }

    void renamed(String name, String written) {
        if (!name.equals(written)) {
            warn("the field '" + name + "' was written as '" + written + "'");
        }
    }

    void warn(String change) {
        changes.add(FieldNames.printable(change));
    }

    /** Returns the warnings for a file with this extension. */
    public List<String> warnings(String extension) {
        List<String> warnings = new ArrayList<>(changes);
        if (!unwritten.isEmpty()) {
            warnings.add("this ." + extension + " file cannot hold " + FieldNames.listed(List.copyOf(unwritten))
                    + ", which " + (unwritten.size() == 1 ? "was" : "were") + " left out; .vtp files hold any field");
        }
        for (SurfaceField field : withoutNames) {
            warnings.add(
                    FieldNames.printable("." + extension + " files hold only the numbers of '" + field.name() + "': "
                            + field.labelNames().entrySet().stream()
                                    .limit(MOST_NAMES)
                                    .map(label -> label.getKey() + " is '" + label.getValue() + "'")
                                    .collect(Collectors.joining(", "))
                            + (field.labelNames().size() > MOST_NAMES ? ", and so on" : "")));
        }
        if (!unnamedFiles.isEmpty()) {
            warnings.add(FieldNames.printable(
                    "this ." + extension + " file does not refer to " + String.join(", ", unnamedFiles)));
        }
        return warnings;
    }
}
