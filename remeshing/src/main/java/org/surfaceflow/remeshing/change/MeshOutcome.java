package org.surfaceflow.remeshing.change;

import java.util.List;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.topology.TopologyChange;

/** How a change of mesh has ended. */
public sealed interface MeshOutcome {
    /**
     * A mesh that has its volumes and fit triangles, and does not newly cross itself.
     *
     * @param whole the resolved bodies, and after them a ball or a cap for each speck
     * @param resolved those bodies alone, under the same numbers
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Sound(
            Remeshed whole, Surface resolved, double[] volumes, ContactWatch contacts, List<TopologyChange> changes)
            implements MeshOutcome {}

    /** No operation has mended a defect. Its vertices are those of the mesh before the change. */
    record Stuck(Defect defect, Vector3 place) implements MeshOutcome {}
}
