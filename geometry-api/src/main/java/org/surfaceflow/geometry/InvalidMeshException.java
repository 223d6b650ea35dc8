package org.surfaceflow.geometry;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says everything that keeps a mesh from being a {@link Surface}. */
public final class InvalidMeshException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable List<MeshProblem> problems;

    InvalidMeshException(List<MeshProblem> problems) {
        super(problems.stream()
                .map(problem -> "\n  - " + problem)
                .collect(Collectors.joining("", "the mesh is not a valid closed surface:", "")));
        this.problems = List.copyOf(problems);
    }

    /** Returns one entry for each kind of fault found. Serialization keeps only the message. */
    public List<MeshProblem> problems() {
        return problems == null ? List.of() : problems;
    }
}
