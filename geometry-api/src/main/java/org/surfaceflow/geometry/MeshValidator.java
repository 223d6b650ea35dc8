package org.surfaceflow.geometry;

import java.util.List;
import org.surfaceflow.geometry.MeshProblem.Kind;

/**
 * Checks that triangles form a closed, oriented manifold. It looks at one vertex's fan at a time, with scratch arrays
 * indexed by neighbour, so the time is linear whatever the valences.
 */
final class MeshValidator {
    private static final int NONE = 0;

    private final int[] corners;
    private final ProblemTally tally;

    // Linked lists of the corners at each vertex. Links hold corner + 1, so that fresh arrays are empty lists.
    private final int[] firstLink;
    private final int[] nextLink;

    // By neighbour of the current vertex: half-edges to it, half-edges from it, and a union-find forest of fans.
    private final int[] outgoing;
    private final int[] incoming;
    private final int[] fan;

    private MeshValidator(int vertexCount, int[] corners, ProblemTally tally) {
        this.corners = corners;
        this.tally = tally;
        firstLink = new int[vertexCount];
        nextLink = new int[corners.length];
        outgoing = new int[vertexCount];
        incoming = new int[vertexCount];
        fan = new int[vertexCount];
    }

    static void requireSurface(double[] positions, int[] corners) {
        if (positions.length % 3 != 0 || corners.length % 3 != 0) {
            throw new IllegalArgumentException("positions and corners come in threes, but there are " + positions.length
                    + " coordinates and " + corners.length + " corners");
        }
        if (corners.length == 0) {
            throw new InvalidMeshException(List.of(new MeshProblem(Kind.EMPTY, 1, "", null)));
        }
        ProblemTally tally = nonFiniteVertices(positions);
        int vertexCount = positions.length / 3;
        MeshValidator validator = new MeshValidator(vertexCount, corners, tally);
        boolean[] used = new boolean[vertexCount];
        for (int triangle = 0; triangle < corners.length / 3; triangle++) {
            validator.linkTriangle(triangle, used);
        }
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            if (used[vertex]) {
                validator.checkFans(vertex);
            } else {
                tally.atVertex(Kind.UNUSED_VERTEX, vertex);
            }
        }
        tally.throwIfAny();
    }

    static void requireFinite(double[] positions) {
        nonFiniteVertices(positions).throwIfAny();
    }

    private static ProblemTally nonFiniteVertices(double[] x) {
        ProblemTally tally = new ProblemTally(x);
        for (int at = 0; at < x.length; at += 3) {
            if (!(Double.isFinite(x[at]) && Double.isFinite(x[at + 1]) && Double.isFinite(x[at + 2]))) {
                tally.atVertex(Kind.NON_FINITE_POSITION, at / 3);
            }
        }
        return tally;
    }

    /** Adds a triangle to the lists of its vertices, unless it is faulty in itself. */
    private void linkTriangle(int triangle, boolean[] used) {
        int first = 3 * triangle;
        boolean inRange = true;
        for (int corner = first; corner < first + 3; corner++) {
            if (corners[corner] >= 0 && corners[corner] < used.length) {
                used[corners[corner]] = true;
            } else {
                tally.atTriangle(Kind.INDEX_OUT_OF_RANGE, triangle);
                inRange = false;
            }
        }
        if (!inRange) {
            return;
        }
        if (corners[first] == after(first) || after(first) == before(first) || before(first) == corners[first]) {
            tally.atVertex(Kind.REPEATED_CORNER, corners[first]);
            return;
        }
        for (int corner = first; corner < first + 3; corner++) {
            nextLink[corner] = firstLink[corners[corner]];
            firstLink[corners[corner]] = corner + 1;
        }
    }

    private void checkFans(int vertex) {
        int fans = 0;
        for (int link = firstLink[vertex]; link != NONE; link = nextLink[link - 1]) {
            int to = after(link - 1);
            int from = before(link - 1);
            fans += meet(to, outgoing) + meet(from, incoming);
            int toFan = Connectivity.root(fan, to);
            int fromFan = Connectivity.root(fan, from);
            if (toFan != fromFan) {
                fan[Math.max(toFan, fromFan)] = Math.min(toFan, fromFan);
                fans--;
            }
        }
        if (fans > 1) {
            tally.atVertex(Kind.NON_MANIFOLD_VERTEX, vertex);
        }
        for (int link = firstLink[vertex]; link != NONE; link = nextLink[link - 1]) {
            checkAndForgetEdge(vertex, after(link - 1));
            checkAndForgetEdge(vertex, before(link - 1));
        }
    }

    /** Counts a half-edge. Returns 1 if the neighbour is new, and so starts a fan of its own, and 0 otherwise. */
    private int meet(int neighbour, int[] halfEdges) {
        boolean isNew = outgoing[neighbour] + incoming[neighbour] == 0;
        halfEdges[neighbour]++;
        if (isNew) {
            fan[neighbour] = neighbour;
        }
        return isNew ? 1 : 0;
    }

    private void checkAndForgetEdge(int vertex, int neighbour) {
        int triangles = outgoing[neighbour] + incoming[neighbour];
        if (vertex < neighbour) {
            if (triangles == 1) {
                tally.atEdge(Kind.OPEN_EDGE, vertex, neighbour);
            } else if (triangles > 2) {
                tally.atEdge(Kind.NON_MANIFOLD_EDGE, vertex, neighbour);
            } else if (outgoing[neighbour] != incoming[neighbour]) {
                tally.atEdge(Kind.INCONSISTENT_ORIENTATION, vertex, neighbour);
            }
        }
        outgoing[neighbour] = 0;
        incoming[neighbour] = 0;
    }

    private int after(int corner) {
        return corners[corner % 3 == 2 ? corner - 2 : corner + 1];
    }

    private int before(int corner) {
        return corners[corner % 3 == 0 ? corner + 2 : corner - 1];
    }
}
