package org.surfaceflow.runs.folder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.surfaceflow.simulation.Checkpoint;

/** A parameter of the flow that got another value when the run was resumed. */
public record ParameterChange(double time, String parameter, String from, String to) {
    /** Each change takes this many items of its note. */
    private static final int ITEMS = 4;

    /** Notes how the parameters now in force differ from a checkpoint's. A batch then no longer knows the run. */
    public static void note(Checkpoint checkpoint, Map<String, String> inForce, Map<String, String> notes) {
        List<String> items = new ArrayList<>(Note.PARAMETER_CHANGES.listIn(notes));
        checkpoint.parameters().forEach((name, from) -> {
            String to = inForce.getOrDefault(name, from);
            if (!to.equals(from)) {
                items.addAll(List.of(Double.toString(checkpoint.time()), name, from, to));
                Note.FINGERPRINT.put(notes, "");
            }
        });
        Note.PARAMETER_CHANGES.putList(notes, items);
    }

    static List<ParameterChange> listIn(Map<String, String> notes) {
        List<String> items = Note.PARAMETER_CHANGES.listIn(notes);
        return IntStream.range(0, items.size() / ITEMS)
                .mapToObj(i -> items.subList(ITEMS * i, ITEMS * (i + 1)))
                .map(it -> new ParameterChange(Double.parseDouble(it.get(0)), it.get(1), it.get(2), it.get(3)))
                .toList();
    }

    Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("time", time);
        fields.put("parameter", parameter);
        fields.put("from", from);
        fields.put("to", to);
        return fields;
    }

    @Override
    public String toString() {
        return parameter + " from " + from + " to " + to + " at t = " + (float) time;
    }
}
