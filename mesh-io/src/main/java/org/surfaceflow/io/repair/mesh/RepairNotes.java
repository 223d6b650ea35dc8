package org.surfaceflow.io.repair.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.fields.Sheet;

/** Collects the lines that tell of repairs and problems. */
public final class RepairNotes {
    // Repairs that more than one stage makes.
    public static final String BACK_TO_BACK = "dropped # faces that lay back to back";
    public static final String ZERO_AREA = "removed # zero-area face(|s)";

    public final List<String> problems = new ArrayList<>();

    /** The triangles that closed each hole of more than three edges. */
    public final List<Sheet> lids = new ArrayList<>();

    /** What moving vertices has added to the volume. */
    public double volumeChange;

    private final Map<String, Integer> repairs = new LinkedHashMap<>();

    /** Notes a repair unless the count is 0. In the text, # stands for the count and (a|b) for singular and plural. */
    public void repair(int count, String text) {
        if (count > 0) {
            repairs.merge(text, count, Integer::sum);
        }
    }

    /** Takes over the repairs of a trial. */
    public void add(RepairNotes trial) {
        trial.repairs.forEach((text, count) -> repair(count, text));
        lids.addAll(trial.lids);
        volumeChange += trial.volumeChange;
    }

    /** Notes a lid by its corners among some positions. One missing triangle is no lid. */
    public void lid(int[] corners, double[] positions) {
        if (corners.length > 3) {
            double[] own = new double[3 * corners.length];
            Arrays.setAll(own, i -> positions[3 * corners[i / 3] + i % 3]);
            lids.add(new Sheet(IntStream.range(0, corners.length).toArray(), own));
        }
    }

    /** Returns the sum of all repairs' counts. */
    public long repairCount() {
        return repairs.values().stream().mapToLong(count -> count).sum();
    }

    /** Returns a line for each kind of repair, with the counts of all stages added up. */
    public List<String> repairs() {
        return repairs.entrySet().stream()
                .map(repair -> inflect(repair.getValue(), repair.getKey()))
                .toList();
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
