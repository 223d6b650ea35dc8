package org.surfaceflow.runs.folder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run was made from, and how its folder is kept: all that its simulation does not know. It travels in a
 * checkpoint's notes, under these keys. A checkpoint that was written without a run folder gets the defaults.
 */
public enum Note {
    INPUT("input", "a checkpoint"),
    REFERENCE("reference", ""),
    REPAIRS("repair", ""),
    PARAMETER_CHANGES("parameterChange", ""),
    SPECIES_FORMULAS("speciesFormula", ""),
    /** The amounts at the start. */
    SPECIES_TOTALS("speciesTotal", ""),
    FINGERPRINT("fingerprint", ""),
    FORMAT("format", ""),
    /** A negative number leaves the choice to the mesh's size. */
    FRAMES("frames", "-1"),
    CHECKPOINT_SECONDS("checkpointSeconds", "60"),
    PLUGIN_FOLDERS("plugins", "");

    private final String key;
    private final String usual;

    Note(String key, String usual) {
        this.key = key;
        this.usual = usual;
    }

    public String in(Map<String, String> notes) {
        return notes.getOrDefault(key, usual);
    }

    /** Null stands for a choice that was not made, and leaves the note as it is. */
    public void put(Map<String, String> notes, @Nullable Object value) {
        if (value != null) {
            notes.put(key, value.toString());
        }
    }

    /** Returns a list, whose items have the key with 0, 1, 2 and so on after it. */
    public List<String> listIn(Map<String, String> notes) {
        List<String> list = new ArrayList<>();
        while (notes.containsKey(key + list.size())) {
            list.add(notes.get(key + list.size()));
        }
        return list;
    }

    /** Returns a map, which is kept as the list of its keys and values in turn. */
    public Map<String, String> mapIn(Map<String, String> notes) {
        List<String> items = listIn(notes);
        Map<String, String> map = new LinkedHashMap<>();
        for (int i = 0; i + 1 < items.size(); i += 2) {
            map.put(items.get(i), items.get(i + 1));
        }
        return map;
    }

    public void putMap(Map<String, String> notes, Map<String, ?> map) {
        List<Object> items = new ArrayList<>();
        map.forEach((name, value) -> items.addAll(List.of(name, value)));
        putList(notes, items);
    }

    public void putList(Map<String, String> notes, List<?> list) {
        notes.keySet().removeIf(other -> other.startsWith(key));
        for (int i = 0; i < list.size(); i++) {
            notes.put(key + i, list.get(i).toString());
        }
    }
}
