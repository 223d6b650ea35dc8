package org.surfaceflow.geometry;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One kind of fault in a mesh: how often it occurs, where to look first, and what to do about it. */
public final class MeshProblem {
    /** What can be wrong. More kinds may be added. */
    public enum Kind {
        /** There is no triangle. */
        EMPTY("mesh without triangles", "meshes without triangles", "supply a triangulated closed surface"),
        /** A corner names a vertex that does not exist. */
        INDEX_OUT_OF_RANGE(
                "corner with no such vertex",
                "corners with no such vertex",
                "check whether the vertex numbers count from 0 or from 1"),
        /** A coordinate is NaN or infinite. */
        NON_FINITE_POSITION(
                "vertex with a non-finite coordinate",
                "vertices with non-finite coordinates",
                "replace NaN and infinite values"),
        /** A triangle names a vertex twice. */
        REPEATED_CORNER(
                "triangle with a repeated corner", "triangles with a repeated corner", "delete collapsed triangles"),
        /** A vertex belongs to no triangle. */
        UNUSED_VERTEX("unused vertex", "unused vertices", "delete vertices that belong to no triangle"),
        /** An edge has only one triangle. */
        OPEN_EDGE("open edge", "open edges", "the surface must be closed: fill its holes and weld its seams"),
        /** An edge has more than two triangles. */
        NON_MANIFOLD_EDGE(
                "non-manifold edge",
                "non-manifold edges",
                "delete inner walls and duplicate faces, so that two triangles meet at each edge"),
        /** The triangles at a vertex form more than one fan. */
        NON_MANIFOLD_VERTEX(
                "non-manifold vertex", "non-manifold vertices", "give each sheet that meets there a vertex of its own"),
        /** The two triangles at an edge face opposite ways. */
        INCONSISTENT_ORIENTATION(
                "edge with inconsistent orientation",
                "edges with inconsistent orientation",
                "make all triangles run counterclockwise seen from outside");

        private final String singular;
        private final String plural;
        private final String advice;

        Kind(String singular, String plural, String advice) {
            this.singular = singular;
            this.plural = plural;
            this.advice = advice;
        }
    }

    private final Kind kind;
    private final int count;
    private final String element;
    private final @Nullable Vector3 position;

    MeshProblem(Kind kind, int count, String element, @Nullable Vector3 position) {
        this.kind = kind;
        this.count = count;
        this.element = element;
        this.position = position;
    }

    /** Returns what is wrong. */
    public Kind kind() {
        return kind;
    }

    /** Returns how many vertices, edges, corners or triangles have this fault. */
    public int count() {
        return count;
    }

    /** Returns the place of the first occurrence, if it has a finite one. */
    public Optional<Vector3> position() {
        return Optional.ofNullable(position);
    }

    /** Returns what to do about it. */
    public String advice() {
        return kind.advice;
    }

    /** Returns the count, the kind, the place and the advice on one line. */
    @Override
    public String toString() {
        if (kind == Kind.EMPTY) {
            return "the mesh is empty, with no triangles; " + advice();
        }
        String what = count == 1 ? "1 " + kind.singular : count + " " + kind.plural + ", the first";
        return what + " at " + (position == null ? element : position) + "; " + advice();
    }
}
