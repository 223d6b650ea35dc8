package org.surfaceflow.simulation.mesh;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.MeshCheck;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.mesh.Remeshed;

/** A mesh that has its volumes and has passed every check, with the watch on its contacts. */
@SuppressWarnings("ArrayRecordComponent")
public record NewMesh(Remeshed remeshed, double[] volumes, ContactWatch contacts) {
    /**
     * Restores the volumes of a remeshed surface, and checks it. Nothing that it is given changes.
     *
     * @param oldVolumes what each old body is meant to enclose
     * @param watched the crossings of the old mesh; null for the first mesh, which has been tested for new ones
     * @throws IllegalArgumentException with the reason, if it must not be kept
     */
    public static NewMesh checked(
            Surface old, double[] oldVolumes, Conservation kept, Remeshed remeshed, @Nullable ContactWatch watched) {
        double[] volumes = VolumeShares.of(remeshed.surface(), remeshed.parents(old), oldVolumes, kept);
        Remeshed restored = MeshCheck.withVolumes(old, remeshed, volumes);
        if (watched == null) {
            return new NewMesh(restored, volumes, new ContactWatch(restored.surface()));
        }
        ContactWatch contacts = watched.remeshed(old, restored);
        Optional<Vector3> crossing = contacts.newContact(restored.surface());
        if (crossing.isPresent()) {
            throw MeshCheck.fault("cross itself", crossing.get());
        }
        contacts.accept(restored.surface());
        return new NewMesh(restored, volumes, contacts);
    }
}
