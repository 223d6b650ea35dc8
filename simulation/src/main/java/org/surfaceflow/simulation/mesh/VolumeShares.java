package org.surfaceflow.simulation.mesh;

import org.surfaceflow.flow.Conservation;
import org.surfaceflow.geometry.Surface;

/** Hands the volumes of a mesh's bodies on to those of the next mesh. */
final class VolumeShares {
    private VolumeShares() {}

    /**
     * Returns the volume that each new body must have. The pieces of a body share what it lacks by their areas, which is
     * one normal offset for all. The volume of a body without pieces goes to everyone, if the flow keeps volume.
     */
    static double[] of(Surface fresh, int[] parents, double[] parentVolumes, Conservation kept) {
        double[] volumes = fresh.componentVolumes();
        double[] areas = fresh.componentAreas();
        double[] lacking = parentVolumes.clone();
        double[] familyAreas = new double[lacking.length];
        for (int body = 0; body < parents.length; body++) {
            lacking[parents[body]] -= volumes[body];
            familyAreas[parents[body]] += areas[body];
        }
        double orphaned = 0;
        for (int parent = 0; parent < lacking.length; parent++) {
            orphaned += familyAreas[parent] == 0 && kept != Conservation.NOTHING ? lacking[parent] : 0;
        }
        for (int body = 0; body < parents.length; body++) {
            int parent = parents[body];
            volumes[body] += areas[body] * (lacking[parent] / familyAreas[parent] + orphaned / fresh.area());
        }
        return volumes;
    }
}
