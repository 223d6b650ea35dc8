package org.surfaceflow.simulation.checkpoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.geometry.SurfaceField;

/** A surface's fields as entries of a checkpoint. */
public final class StoredFields {
    private StoredFields() {}

    public static void save(List<SurfaceField> fields, Archive archive) {
        for (int i = 0; i < fields.size(); i++) {
            SurfaceField field = fields.get(i);
            Archive section = archive.section("field" + i)
                    .put("name", field.name())
                    .put("place", field.place().name())
                    .put("storage", field.storage().name())
                    .put("role", field.role().name())
                    .put("active", field.isActive())
                    .put("components", field.components())
                    .put("labels", field.hasLabels())
                    .put("values", field.values());
            field.labelNames().forEach((label, name) -> section.put("label." + label, name));
            save(field.files(), "file", section);
            save(field.componentNames(), "component", section);
        }
    }

    private static void save(List<String> texts, String name, Archive section) {
        for (int i = 0; i < texts.size(); i++) {
            section.section(name).put(Integer.toString(i), texts.get(i));
        }
    }

    private static List<String> texts(String name, Archive section) {
        return section.section(name).entries().values().stream()
                .map(Object::toString)
                .toList();
    }

    public static List<SurfaceField> restore(Archive archive) {
        List<SurfaceField> fields = new ArrayList<>();
        while (archive.section("field" + fields.size()).has("name")) {
            Archive section = archive.section("field" + fields.size());
            SurfaceField field = SurfaceField.of(
                            section.text("name"),
                            section.choice("place", SurfaceField.Place.values()),
                            section.numbers("values"))
                    .withComponents(section.count("components"))
                    .storedAs(section.choice("storage", SurfaceField.Storage.values()))
                    .withRole(section.choice("role", SurfaceField.Role.values()), section.flag("active"))
                    .withComponentNames(texts("component", section))
                    .referringTo(texts("file", section));
            Map<Integer, String> names = new HashMap<>();
            section.section("label")
                    .entries()
                    .forEach((label, name) -> names.put(Integer.valueOf(label), name.toString()));
            fields.add(section.flag("labels") ? field.asLabels(names) : field);
        }
        return fields;
    }
}
