package org.surfaceflow.io.repair.mesh;

import java.util.ArrayList;
import java.util.List;
import org.surfaceflow.geometry.Vector3;

/** Collects the lines that tell of repairs and problems. */
public final class Findings {
    public final List<String> repairs = new ArrayList<>();
    public final List<String> problems = new ArrayList<>();

    /** Notes a repair unless the count is 0. In the text, # stands for the count and (a|b) for singular and plural. */
    public void repair(int count, String text) {
        if (count > 0) {
            repairs.add(inflect(count, text));
        }
    }

    /** Notes a problem unless there is no place that has it. */
    public void problem(List<Vector3> places, String text, String advice) {
        if (!places.isEmpty()) {
            String at = places.size() == 1 ? " at " : ", the first at ";
            problems.add(inflect(places.size(), text) + at + places.get(0) + "; " + advice);
        }
    }

    private static String inflect(int count, String text) {
        return text.replaceAll("\\((\\w*)\\|(\\w*)\\)", count == 1 ? "$1" : "$2")
                .replace("#", Integer.toString(count));
    }
}
