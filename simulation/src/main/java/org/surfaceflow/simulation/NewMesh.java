package org.surfaceflow.simulation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.ContactWatch;
import org.surfaceflow.remeshing.MeshCheck;
import org.surfaceflow.remeshing.Remeshed;

/** A mesh that has its volumes and has passed every check, with what a run needs to go on with it. */
record NewMesh(Remeshed remeshed, Stepper stepper, ContactWatch contacts) {
    /**
     * Restores the volumes of a remeshed surface, and checks it. The run's own stepper and watch stay as they are.
     *
     * @param watched the crossings that the old mesh has; null for the first mesh, whose remesher tests for new ones
     * @throws IllegalArgumentException with the reason, if it must not be kept
     */
    static NewMesh checked(Plan plan, Stepper current, Remeshed remeshed, @Nullable ContactWatch watched) {
        Surface old = current.state().surface();
        double[] volumes = VolumeShares.of(
                remeshed.surface(),
                remeshed.parents(old),
                current.keptVolumes(),
                plan.model().flow().conservation());
        Stepper stepper = plan.newStepper(remeshed.surface(), remeshed.surface());
        stepper.inheritVolumes(volumes);
        Remeshed restored = new Remeshed(stepper.state().surface(), remeshed.ancestors());
        MeshCheck.require(old, restored, volumes);
        if (watched == null) {
            return new NewMesh(remeshed, stepper, new ContactWatch(restored.surface()));
        }
        ContactWatch contacts = watched.remeshed(old, restored);
        Optional<Vector3> crossing = contacts.newContact(restored.surface());
        if (crossing.isPresent()) {
            throw MeshCheck.fault("cross itself", crossing.get());
        }
        contacts.accept(restored.surface());
        return new NewMesh(remeshed, stepper, contacts);
    }
}
