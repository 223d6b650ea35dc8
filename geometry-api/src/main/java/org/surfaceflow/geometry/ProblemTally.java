package org.surfaceflow.geometry;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.MeshProblem.Kind;

/** Counts a mesh's faults by kind and remembers where each kind first occurred. */
final class ProblemTally {
    private static final class Entry {
        final String element;
        final @Nullable Vector3 position;
        int count = 1;

        Entry(String element, @Nullable Vector3 position) {
            this.element = element;
            this.position = position;
        }
    }

    private final Map<Kind, Entry> entries = new EnumMap<>(Kind.class);
    private final double[] positions;

    ProblemTally(double[] positions) {
        this.positions = positions;
    }

    void atVertex(Kind kind, int vertex) {
        atEdge(kind, vertex, vertex);
    }

    void atEdge(Kind kind, int from, int to) {
        if (!countAgain(kind)) {
            Vector3 middle =
                    Vector3.at(positions, from).plus(Vector3.at(positions, to)).times(0.5);
            boolean finite = Double.isFinite(middle.x() + middle.y() + middle.z());
            entries.put(kind, new Entry("vertex " + from + " (counting from 0)", finite ? middle : null));
        }
    }

    void atTriangle(Kind kind, int triangle) {
        if (!countAgain(kind)) {
            entries.put(kind, new Entry("triangle " + triangle + " (counting from 0)", null));
        }
    }

    private boolean countAgain(Kind kind) {
        Entry entry = entries.get(kind);
        if (entry != null) {
            entry.count++;
        }
        return entry != null;
    }

    void throwIfAny() {
        if (!entries.isEmpty()) {
            List<MeshProblem> problems = new ArrayList<>();
            entries.forEach(
                    (kind, entry) -> problems.add(new MeshProblem(kind, entry.count, entry.element, entry.position)));
            throw new InvalidMeshException(problems);
        }
    }
}
