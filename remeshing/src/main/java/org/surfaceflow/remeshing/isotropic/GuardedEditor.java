package org.surfaceflow.remeshing.isotropic;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.Link;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Triangle;

/**
 * Edits a mesh only in ways that keep its shape and fold nothing. Every edit puts a fan of triangles inside a
 * {@link Link}, so one test serves them all, before anything is changed.
 */
final class GuardedEditor {
    /** The flatness below which even a crease is a fold: its sides are then within 40 degrees of each other. */
    private static final double FOLD = StrictMath.cos(Math.toRadians(140));

    private final EditableSurface mesh;
    private final KeptShape shape;
    private final Link link;
    private BitSet changed = new BitSet();

    /** Takes the link that the caller turns to a vertex before it moves, and to an edge before it collapses. */
    GuardedEditor(EditableSurface mesh, KeptShape shape, Link link) {
        this.link = link;
        this.mesh = mesh;
        this.shape = shape;
    }

    /** Returns the vertices whose triangles have changed. */
    BitSet changed() {
        return changed;
    }

    /** Returns them, and forgets them. */
    BitSet drainChanged() {
        BitSet drained = changed;
        changed = new BitSet();
        return drained;
    }

    /** Halves an edge, and returns the new vertex. On a coarse mesh, its way to the surface makes sharp bends. */
    int split(int edge) {
        Vector3 onSurface = mesh.isHeld(edge) ? mesh.middle(edge) : shape.over(edge);
        int[] old = mesh.sides(edge);
        int middle = mesh.halve(edge);
        record(old, mesh.fan(middle));
        if (!onSurface.equals(mesh.position(middle))) {
            link.aroundVertex(middle);
            move(middle, onSurface, Leeway.WIDEST);
        }
        return middle;
    }

    boolean move(int vertex, Vector3 position, Leeway leeway) {
        int[] fan = link.spokes();
        if (!isAllowed(fan, position, vertex, vertex, leeway)) {
            return false;
        }
        mesh.move(vertex, position);
        record(fan, fan);
        return true;
    }

    boolean flip(int edge, Leeway leeway) {
        if ((leeway.keepsCreases() && mesh.isCrease(edge))
                || !mesh.canFlip(edge)
                || mesh.isHeld(edge)
                || !mesh.mayJoin(mesh.apex(edge), mesh.apex(mesh.twin(edge)))) {
            return false;
        }
        int twin = mesh.twin(edge);
        int[] both = {edge, twin};
        link.aroundTriangles(edge);
        // The two new triangles cover the same points as a fan about the middle of their common edge.
        Vector3 middle = mesh.position(mesh.apex(edge))
                .plus(mesh.position(mesh.apex(twin)))
                .times(0.5);
        if (!isAllowed(both, middle, NONE, NONE, leeway)) {
            return false;
        }
        mesh.flip(edge);
        record(both, both);
        return true;
    }

    /** Merges one end of an edge into the other, at a position. The caller minds the creases. */
    boolean collapse(int edge, int removed, Vector3 position, Leeway leeway) {
        int kept = mesh.origin(edge) + mesh.target(edge) - removed;
        int leaving = mesh.origin(edge) == removed || mesh.twin(edge) == NONE ? edge : mesh.twin(edge);
        int[] sides = mesh.sides(leaving);
        int[] old = link.toArray(sides.length);
        System.arraycopy(sides, 0, old, link.count(), sides.length);
        if (!mesh.canCollapse(edge)
                || (mesh.isFree(removed) && !mesh.isFree(kept) && !mayTakeOver(kept, removed))
                || !isAllowed(old, position, removed, kept, leeway)) {
            return false;
        }
        mesh.collapse(leaving, removed);
        mesh.move(kept, position);
        record(old, link.toArray(0));
        return true;
    }

    private boolean mayTakeOver(int kept, int removed) {
        return Arrays.stream(mesh.neighbours(removed))
                .allMatch(end -> end == kept || mesh.mayJoin(kept, end) || mesh.areNeighbours(kept, end));
    }

    private boolean hasCrease(int from, int to) {
        int edge = to == NONE ? NONE : mesh.find(from, to);
        return edge != NONE && mesh.isCrease(edge);
    }

    private void record(int[] oldEdges, int[] newEdges) {
        shape.replaced(oldEdges, newEdges);
        for (int edge : newEdges) {
            changed.set(mesh.origin(edge));
            changed.set(mesh.target(edge));
            changed.set(mesh.apex(edge));
        }
    }

    /** Takes the vertices, if any, whose creases go on to the hub. */
    private boolean isAllowed(int[] old, Vector3 hub, int vertex, int other, Leeway leeway) {
        link.joinTo(hub.x(), hub.y(), hub.z());
        // A lone triangle has no neighbour to show that it has been turned over.
        if ((link.count() == 1 && link.flatnessWith(0, link.side(0)) <= 0)
                || !staysSmooth(old, vertex, other, leeway.flatness())) {
            return false;
        }
        Triangle[] fan = new Triangle[link.count()];
        Vector3[] normals = new Vector3[fan.length];
        for (int k = 0; k < fan.length; k++) {
            int side = link.side(k);
            fan[k] = new Triangle(hub, mesh.position(mesh.origin(side)), mesh.position(mesh.target(side)));
            normals[k] = Vector3.at(link.normals(), k);
        }
        return shape.allows(old, fan, normals, leeway.slack());
    }

    /** An edit may leave a bend beyond the limits if it is no sharper than one that it removes. */
    private boolean staysSmooth(int[] old, int vertex, int other, double flatness) {
        double offCreases = 1;
        double anywhere = 1;
        double harmless = Math.max(flatness, FOLD);
        for (int k = 0; k < link.count(); k++) {
            int side = link.side(k), end = mesh.target(side);
            double outward = link.flatnessWith(k, mesh.twin(side));
            double sideways = link.flatnessAfter(k);
            if (!(outward >= harmless && sideways >= harmless)) {
                boolean spokeIsCrease = sideways < flatness && (hasCrease(end, vertex) || hasCrease(end, other));
                offCreases =
                        Math.min(offCreases, Math.min(mesh.isCrease(side) ? 1 : outward, spokeIsCrease ? 1 : sideways));
                anywhere = Math.min(anywhere, Math.min(outward, sideways));
            }
        }
        // The first margin is for round-off; the second lets vertices slide along a sharp crease that is curved.
        return (offCreases >= flatness || hasBend(old, offCreases + 1e-9, false))
                && (anywhere >= FOLD || hasBend(old, anywhere + 0.01, true));
    }

    private boolean hasBend(int[] triangles, double flatness, boolean withCreases) {
        for (int first : triangles) {
            for (int k = 0, edge = first; k < 3; k++, edge = next(edge)) {
                if ((withCreases || !mesh.isCrease(edge)) && mesh.flatness(edge) <= flatness) {
                    return true;
                }
            }
        }
        return false;
    }
}
