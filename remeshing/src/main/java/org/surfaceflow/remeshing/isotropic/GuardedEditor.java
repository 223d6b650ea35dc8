package org.surfaceflow.remeshing.isotropic;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Triangle;

/**
 * Edits a mesh only in ways that keep its shape and fold nothing. Every edit puts a fan of triangles inside a link, a
 * loop of edges that stay, or at a rim a path of them; so one test serves them all, before anything is changed.
 */
final class GuardedEditor {
    /** The flatness below which even a crease is a fold. */
    private static final double FOLD = StrictMath.cos(Math.toRadians(140));

    private final EditableSurface mesh;
    private final KeptShape shape;
    private BitSet changed = new BitSet();

    GuardedEditor(EditableSurface mesh, KeptShape shape) {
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
            move(middle, onSurface, Leeway.WIDEST);
        }
        return middle;
    }

    boolean move(int vertex, Vector3 position, Leeway leeway) {
        int[] fan = mesh.fan(vertex);
        int[] link = new int[fan.length];
        for (int k = 0; k < link.length; k++) {
            link[k] = next(fan[k]);
        }
        if (!isAllowed(fan, link, position, end -> hasCrease(end, vertex), leeway)) {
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
        int[] link = {next(edge), previous(edge), next(twin), previous(twin)};
        // The two new triangles cover the same points as a fan about the middle of their common edge.
        Vector3 middle = mesh.position(mesh.apex(edge))
                .plus(mesh.position(mesh.apex(twin)))
                .times(0.5);
        if (!isAllowed(both, link, middle, end -> false, leeway)) {
            return false;
        }
        mesh.flip(edge);
        record(both, both);
        return true;
    }

    /** Returns the half-edges around the triangles at either end of an edge, in order. */
    int[] link(int edge) {
        int[] from = mesh.fan(mesh.origin(edge));
        int[] to = mesh.fan(mesh.target(edge));
        int[] link = new int[from.length + to.length - 2 * mesh.sides(edge).length];
        addLink(to, mesh.origin(edge), link, addLink(from, mesh.target(edge), link, 0));
        return link;
    }

    /**
     * Adds the far sides of a fan's triangles, from those at a neighbour on and without them. Returns the new count.
     */
    private int addLink(int[] fan, int neighbour, int[] link, int before) {
        int start = fan.length - 1;
        while (start > 0 && mesh.target(fan[start]) != neighbour) {
            start--;
        }
        int count = before;
        for (int k = 0; k < fan.length; k++) {
            int spoke = fan[(start + k) % fan.length];
            if (mesh.target(spoke) != neighbour && mesh.apex(spoke) != neighbour) {
                link[count++] = next(spoke);
            }
        }
        return count;
    }

    /**
     * Merges one end of an edge into the other, at a position. The caller minds the creases, and that the edge can
     * collapse.
     */
    boolean collapse(int edge, int removed, int[] link, Vector3 position, Leeway leeway) {
        int kept = mesh.origin(edge) + mesh.target(edge) - removed;
        int leaving = mesh.origin(edge) == removed || mesh.twin(edge) == NONE ? edge : mesh.twin(edge);
        int[] sides = mesh.sides(leaving);
        int[] old = Arrays.copyOf(link, link.length + sides.length);
        System.arraycopy(sides, 0, old, link.length, sides.length);
        if ((mesh.isFree(removed) && !mesh.isFree(kept) && !mayTakeOver(kept, removed))
                || !isAllowed(old, link, position, end -> hasCrease(end, removed) || hasCrease(end, kept), leeway)) {
            return false;
        }
        mesh.collapse(leaving, removed);
        mesh.move(kept, position);
        record(old, link);
        return true;
    }

    private boolean mayTakeOver(int kept, int removed) {
        return Arrays.stream(mesh.neighbours(removed))
                .allMatch(end -> end == kept || mesh.mayJoin(kept, end) || mesh.areNeighbours(kept, end));
    }

    private boolean hasCrease(int from, int to) {
        int edge = mesh.find(from, to);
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

    private boolean isAllowed(int[] old, int[] link, Vector3 hub, IntPredicate creaseTo, Leeway leeway) {
        Triangle[] fan = new Triangle[link.length];
        Vector3[] normals = new Vector3[link.length];
        for (int k = 0; k < link.length; k++) {
            fan[k] = new Triangle(hub, mesh.position(mesh.origin(link[k])), mesh.position(mesh.target(link[k])));
            normals[k] = fan[k].normal();
        }
        // A lone triangle has no neighbour to show that it has been turned over.
        return (link.length > 1 || normals[0].dot(mesh.areaNormal(link[0])) > 0)
                && staysSmooth(old, link, normals, creaseTo, leeway.flatness())
                && shape.allows(old, fan, normals, leeway.slack());
    }

    /** An edit may leave a bend beyond the limits if it is no sharper than one that it removes. */
    private boolean staysSmooth(int[] old, int[] link, Vector3[] normals, IntPredicate creaseTo, double flatness) {
        double offCreases = 1;
        double anywhere = 1;
        for (int k = 0; k < link.length; k++) {
            int beyond = mesh.twin(link[k]);
            int following = (k + 1) % link.length;
            double outward =
                    beyond == NONE ? 1 : normals[k].dot(mesh.areaNormal(beyond).unit());
            double sideways =
                    mesh.target(link[k]) == mesh.origin(link[following]) ? normals[k].dot(normals[following]) : 1;
            boolean spokeIsCrease = sideways < flatness && creaseTo.test(mesh.target(link[k]));
            offCreases =
                    Math.min(offCreases, Math.min(mesh.isCrease(link[k]) ? 1 : outward, spokeIsCrease ? 1 : sideways));
            anywhere = Math.min(anywhere, Math.min(outward, sideways));
        }
        // The first margin is for round-off; the second lets vertices slide along a sharp crease that is curved.
        return (offCreases >= flatness || offCreases >= leastFlatness(old, false) - 1e-9)
                && (anywhere >= FOLD || anywhere >= leastFlatness(old, true) - 0.01);
    }

    private double leastFlatness(int[] triangles, boolean withCreases) {
        double least = 1;
        for (int first : triangles) {
            for (int k = 0, edge = first; k < 3; k++, edge = next(edge)) {
                if (withCreases || !mesh.isCrease(edge)) {
                    least = Math.min(least, mesh.flatness(edge));
                }
            }
        }
        return least;
    }
}
