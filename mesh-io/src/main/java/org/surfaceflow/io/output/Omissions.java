package org.surfaceflow.io.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.fields.FieldNames;

/** What a file does not hold of a surface's fields. A writer says what it has written, and the rest is reported. */
public final class Omissions {
    private static final int MOST_NAMES = 12;

    private final List<SurfaceField> fields;
    private final List<SurfaceField> withoutNames = new ArrayList<>();
    private final List<String> changes = new ArrayList<>();

    public Omissions(Surface surface) {
        fields = new ArrayList<>(surface.fields());
    }

    /** Notes that fields were written, but for the names of their labels. */
    public void wroteValues(List<SurfaceField> written) {
        written.stream().filter(field -> !field.labelNames().isEmpty()).forEach(withoutNames::add);
        fields.removeAll(written);
    }

    void wrote(SurfaceField whole) {
        fields.remove(whole);
    }

    void renamed(String name, String written) {
        changes.add(FieldNames.printable("the field '" + name + "' was written as '" + written + "'"));
    }

    /** Returns the warnings for a file with this extension. */
    public List<String> warnings(String extension) {
        List<String> warnings = new ArrayList<>(changes);
        if (!fields.isEmpty()) {
            warnings.add("." + extension + " files cannot hold " + FieldNames.listed(fields) + ", which "
                    + (fields.size() == 1 ? "was" : "were") + " left out; .vtp files hold any field");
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
        return warnings;
    }
}
