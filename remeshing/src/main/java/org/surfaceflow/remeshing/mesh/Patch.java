package org.surfaceflow.remeshing.mesh;

import java.util.BitSet;
import org.surfaceflow.geometry.Surface;

/**
 * A copy of a part of a {@link LastingMesh}, for an operation to work on. The vertices along its border are pinned, so
 * an operation needs no other rule for them than it has for pins.
 *
 * @param vertices the number that each of its vertices has in the lasting mesh
 * @param triangles those of the lasting mesh that it covers
 * @param border its vertices that are pinned only because the patch ends there
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Patch(Surface surface, int[] vertices, int[] triangles, BitSet border) {
    /** Returns some vertices of the lasting mesh under their numbers here. */
    public BitSet select(BitSet ofLastingMesh) {
        return Bits.below(vertices.length, vertex -> ofLastingMesh.get(vertices[vertex]));
    }
}
