package org.surfaceflow.simulation.mesh;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.topology.TopologyChange;

/**
 * A mesh that has its volumes and fit triangles, and does not newly cross itself.
 *
 * @param specks the bodies below the resolution, which are round and rest
 * @param contact where bodies that may not merge have been found to meet, which ends the run
 */
@SuppressWarnings("ArrayRecordComponent")
public record NewMesh(
        Remeshed remeshed,
        double[] volumes,
        BitSet specks,
        ContactWatch contacts,
        List<TopologyChange> changes,
        @Nullable Vector3 contact) {}
