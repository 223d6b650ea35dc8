package org.surfaceflow.simulation.mesh;

import java.util.BitSet;
import java.util.List;
import org.surfaceflow.geometry.Vector3;

/**
 * A change of mesh that a run calls for.
 *
 * @param atStart whether the surface is the input
 * @param blocked the places to rebuild, since no step can be taken there
 * @param coarsening the factor on the spacing of the grid
 * @param refines whether the mesh may be too coarse for the flow to lower its energy
 * @param toPin further vertices to pin
 */
public record MeshRequest(
        MeshChange change, boolean atStart, List<Vector3> blocked, double coarsening, boolean refines, BitSet toPin) {
    public static MeshRequest of(MeshChange change, boolean atStart) {
        return new MeshRequest(change, atStart, List.of(), 1, false, new BitSet());
    }

    /** If new meshes have not helped at a place, it is rebuilt, each time on a coarser grid. */
    public static MeshRequest blockedAt(Vector3 place, int meshesTried) {
        return meshesTried == 0
                ? of(MeshChange.RENEWAL, false)
                : new MeshRequest(MeshChange.REBUILD, false, List.of(place), meshesTried, false, new BitSet());
    }

    /** If a new mesh has not let the energy fall, the next is finer. */
    public static MeshRequest atEnergyFloor(int meshesTried) {
        return new MeshRequest(MeshChange.RENEWAL, false, List.of(), 1, meshesTried > 0, new BitSet());
    }

    public MeshRequest pinning(BitSet vertices) {
        return new MeshRequest(change, atStart, blocked, coarsening, refines, vertices);
    }
}
