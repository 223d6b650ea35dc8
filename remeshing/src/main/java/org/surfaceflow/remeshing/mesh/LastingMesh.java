package org.surfaceflow.remeshing.mesh;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * The one editable mesh of a run. Between changes it follows the steps, and serves the search for necks. In a change it
 * lends out {@linkplain Patch patches}, and takes back those that an operation has mended. A patch whose operation
 * fails is not taken back, which is all that it takes to undo that.
 */
public final class LastingMesh {
    /** The cosine at a vertex that lies on the line between two others. */
    private static final double STRAIGHT = -1 + 1e-9;

    private Surface surface;

    /** Made when it is first needed, and moved only then, since most steps do not look at it. */
    private @Nullable EditableSurface edges;

    private boolean hasMoved;

    public LastingMesh(Surface start) {
        surface = start;
    }

    /** Returns the surface as it was before any edits that are yet to be {@linkplain #commit committed}. */
    public Surface surface() {
        return surface;
    }

    /** Returns the half-edges, which may be edited in place. */
    public EditableSurface edges() {
        if (edges == null) {
            edges = new EditableSurface(surface);
        } else if (hasMoved) {
            edges.moveTo(surface);
        }
        hasMoved = false;
        return edges;
    }

    /** Follows the same triangles and pins to other positions. */
    public void moveTo(Surface moved) {
        surface = moved;
        hasMoved = true;
    }

    /** Goes on with a mesh that was made from all of {@link #surface}. */
    public void replaceBy(Remeshed fresh) {
        surface = fresh.surface();
        edges = null;
    }

    /** Ends the edits, and returns the new surface with its ancestors in the last one. The numbers change. */
    public Remeshed commit() {
        Remeshed fresh = edges().result();
        surface = fresh.surface();
        return fresh;
    }

    /** Returns connected patches, apart from each other, in which just some vertices are free to be edited. */
    public List<Patch> patchesAt(BitSet free) {
        if (free.cardinality() == surface.vertexCount()) {
            return List.of(patchOfBodies(free));
        }
        EditableSurface mesh = edges();
        BitSet left = trianglesAround(free);
        int[] queue = new int[left.cardinality()];
        List<Patch> patches = new ArrayList<>();
        for (int start = left.nextSetBit(0); start >= 0; start = left.nextSetBit(start)) {
            int count = 1;
            queue[0] = start;
            left.clear(start);
            for (int head = 0; head < count; head++) {
                for (int edge = 3 * queue[head]; edge < 3 * queue[head] + 3; edge++) {
                    if (mesh.twin(edge) != NONE && left.get(mesh.twin(edge) / 3)) {
                        left.clear(mesh.twin(edge) / 3);
                        queue[count++] = mesh.twin(edge) / 3;
                    }
                }
            }
            int[] triangles = Arrays.copyOf(queue, count);
            Arrays.sort(triangles);
            patches.add(copy(triangles, free));
        }
        return patches;
    }

    /** Returns all of those as one patch. */
    public Patch patchAt(BitSet free) {
        return copy(trianglesAround(free).stream().toArray(), free);
    }

    /** The border is two vertices deep, so that the inner ones have their normals, and no edit reaches the rim. */
    private BitSet trianglesAround(BitSet free) {
        EditableSurface mesh = edges();
        BitSet inner = mesh.around(free, 1);
        for (BitSet added = inner; !added.isEmpty(); ) {
            BitSet rim = mesh.around(added, 1);
            rim.andNot(inner);
            added = Bits.of(rim.stream().filter(vertex -> spoilsRim(vertex, inner)));
            inner.or(added);
        }
        BitSet triangles = new BitSet(mesh.edgeSlots() / 3);
        for (int vertex = inner.nextSetBit(0); vertex >= 0; vertex = inner.nextSetBit(vertex + 1)) {
            for (int edge : mesh.fan(vertex)) {
                triangles.set(edge / 3);
            }
        }
        return triangles;
    }

    /**
     * Returns whether the triangles at some vertices would make two rims meet at another, or join it to a rim by an inner
     * edge. Pins do not hold such an edge, and the vertex that halved it could have the rim split in turn.
     */
    private boolean spoilsRim(int vertex, BitSet inner) {
        EditableSurface mesh = edges();
        int rims = 0;
        for (int edge : mesh.fan(vertex)) {
            int twin = mesh.twin(edge);
            boolean ahead = inner.get(mesh.target(edge)), left = inner.get(mesh.apex(edge));
            boolean right = twin != NONE && inner.get(mesh.apex(twin));
            if (ahead ? twin != NONE && mesh.isOnRim(mesh.target(edge)) : left && right) {
                return true;
            }
            rims += (ahead || left) && (twin == NONE || !(ahead || right)) ? 1 : 0;
        }
        return rims > 1;
    }

    private Patch copy(int[] triangles, BitSet free) {
        EditableSurface mesh = edges();
        int[] corners = new int[3 * triangles.length];
        BitSet used = new BitSet();
        for (int corner = 0; corner < corners.length; corner++) {
            corners[corner] = mesh.origin(3 * triangles[corner / 3] + corner % 3);
            used.set(corners[corner]);
        }
        int[] vertices = used.stream().toArray();
        double[] positions = new double[3 * vertices.length];
        BitSet border = new BitSet();
        for (int number = 0; number < vertices.length; number++) {
            mesh.position(vertices[number]).storeAt(positions, number);
            border.set(number, !free.get(vertices[number]) && !mesh.isPinned(vertices[number]));
        }
        Arrays.setAll(corners, corner -> Arrays.binarySearch(vertices, corners[corner]));
        Surface part = Surface.allowingRims(positions, corners)
                .pinning(number -> border.get(number) || mesh.isPinned(vertices[number]));
        return new Patch(part, vertices, triangles, border);
    }

    /** Puts a mesh that was made from a patch, and has left its pins alone, in its place. */
    public void graft(Patch patch, Remeshed mended) {
        EditableSurface mesh = edges();
        Surface fresh = mended.surface();
        EditableSurface piece = new EditableSurface(fresh);
        int[] numbers = new int[fresh.vertexCount()];
        BitSet inherited = new BitSet();
        BitSet pins = pinsOf(patch, mended, piece);
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            int ancestor = mended.ancestors()[vertex];
            boolean inherits = !inherited.get(ancestor)
                    && (!patch.surface().isPinned(ancestor) || mended.isAtAncestor(vertex, patch.surface()));
            numbers[vertex] = inherits ? patch.vertices()[ancestor] : mesh.addCopyOf(patch.vertices()[ancestor]);
            inherited.set(ancestor, inherits || inherited.get(ancestor));
            mesh.move(numbers[vertex], fresh.position(vertex));
            mesh.setPinned(numbers[vertex], pins.get(vertex));
        }
        mesh.graft(patch.triangles(), piece, numbers);
    }

    /** The border is let go again, and so is a vertex that halves an edge of it. */
    private static BitSet pinsOf(Patch patch, Remeshed mended, EditableSurface piece) {
        BitSet pins = piece.pinned();
        BitSet border = mended.descendantsOf(patch.border());
        pins.andNot(border);
        for (int vertex : pins.stream().toArray()) {
            if (!mended.isAtAncestor(vertex, patch.surface())
                    && Arrays.stream(piece.neighbours(vertex)).anyMatch(border::get)
                    && !piece.isOnRim(vertex)) {
                List<Vector3> ways = Arrays.stream(piece.neighbours(vertex))
                        .filter(pins::get)
                        .mapToObj(end -> piece.between(vertex, end).unit())
                        .toList();
                pins.set(vertex, ways.stream().anyMatch(one -> ways.stream().anyMatch(it -> one.dot(it) < STRAIGHT)));
            }
        }
        return pins;
    }

    /** Returns the patch of whole bodies, from their vertices in {@link #surface}. */
    public Patch patchOfBodies(BitSet vertices) {
        return vertices.cardinality() < surface.vertexCount()
                ? patchAt(vertices)
                : new Patch(
                        surface,
                        vertices.stream().toArray(),
                        IntStream.range(0, surface.triangleCount()).toArray(),
                        new BitSet());
    }
}
