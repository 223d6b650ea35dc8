package org.surfaceflow.geometry;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.surfaceflow.geometry.MeshProblem.Kind;

/** Counts a mesh's faults by kind. Of each it keeps the first, or for edges the one at the lowest vertex. */
final class ProblemTally {
    private static final class Entry {
        int count;
        /** A triangle, a vertex, or the lower end of an edge. */
        int number;

        int otherEnd;
    }

    private final Map<Kind, Entry> entries = new EnumMap<>(Kind.class);
    private final double[] positions;

    ProblemTally(double[] positions) {
        this.positions = positions;
    }

    /** Notes a fault at a vertex, or for an index out of range at a triangle. */
    void at(Kind kind, int number) {
        atEdge(kind, number, number);
    }

    void atEdge(Kind kind, int from, int to) {
        Entry entry = entries.computeIfAbsent(kind, unused -> new Entry());
        if (entry.count++ == 0 || (from != to && Math.min(from, to) < entry.number)) {
            entry.number = Math.min(from, to);
            entry.otherEnd = Math.max(from, to);
        }
    }

    void throwIfAny() {
        if (!entries.isEmpty()) {
            List<MeshProblem> problems = new ArrayList<>();
            entries.forEach((kind, entry) -> problems.add(problem(kind, entry)));
            throw new InvalidMeshException(problems);
        }
    }

    private MeshProblem problem(Kind kind, Entry entry) {
        String number = entry.number + " (counting from 0)";
        if (kind == Kind.INDEX_OUT_OF_RANGE) {
            return new MeshProblem(kind, entry.count, "triangle " + number, null);
        }
        Vector3 middle = Vector3.at(positions, entry.number)
                .plus(Vector3.at(positions, entry.otherEnd))
                .times(0.5);
        boolean finite = Double.isFinite(middle.x() + middle.y() + middle.z());
        return new MeshProblem(kind, entry.count, "vertex " + number, finite ? middle : null);
    }
}
