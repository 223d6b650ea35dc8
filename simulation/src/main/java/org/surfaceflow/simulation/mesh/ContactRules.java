package org.surfaceflow.simulation.mesh;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Clip;
import org.surfaceflow.remeshing.mesh.LastingMesh;
import org.surfaceflow.remeshing.mesh.Triangle;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.topology.Necks;

/** Decides which crossings a step may end with, because a new mesh then takes them away. */
record ContactRules(MeshSettings settings, Surface before, Surface after, Scales scales) {
    /**
     * Returns where resolved sheets would pass through each other.
     *
     * @param girth that of the longest fold or tunnel that counts as below the resolution
     */
    Optional<Vector3> contact(ContactWatch watch, LastingMesh mesh, double girth) {
        List<Pair> crossings = watch.newCrossings(after);
        if (crossings.isEmpty()) {
            return Optional.empty();
        }
        BitSet specks = scales.tinyBodies(before);
        List<Pair> resolved = crossings.stream()
                .filter(pair -> pair.second() < mesh.surface().triangleCount())
                .filter(pair ->
                        !specks.get(Bodies.of(before, pair.first())) && !specks.get(Bodies.of(before, pair.second())))
                .toList();
        List<Pair> folds = resolved.stream()
                .filter(pair -> !settings.merges() || isFooting(pair))
                .toList();
        boolean settles = (settings.merges() || settings.cuts())
                && resolved.stream().allMatch(pair -> isShallow(pair.first()) && isShallow(pair.second()))
                && (folds.isEmpty() || Necks.areJoined(mesh.edges(), folds, girth));
        return settles ? Optional.empty() : Optional.of(watch.position(crossings.get(0)));
    }

    /**
     * Returns where the surface would pass the wall. A touchdown must be shallow. Unless the run merges, it must also be
     * beside a rim, and so a matter of the mesh.
     */
    Optional<Vector3> touchdown() {
        Wall wall = settings.wall();
        BitSet sunk = Clip.sunk(after, wall);
        if (wall == null || sunk.isEmpty()) {
            return Optional.empty();
        }
        Vector3 deepest = after.position(Bits.least(sunk.stream(), vertex -> wall.heightOf(after.position(vertex))));
        boolean settles = wall.heightOf(deepest) > -scales.fine() / 2
                && (settings.merges()
                        || (settings.cuts() && Clip.awayFromRims(after, sunk).isEmpty()));
        return settles ? Optional.empty() : Optional.of(wall.atHeight(deepest, 0));
    }

    private boolean isShallow(int triangle) {
        return Triangle.of(after, triangle)
                        .heightOf(Triangle.of(before, triangle).centroid())
                < scales.fine();
    }

    /**
     * Returns whether two triangles of one body stand back to back at its rim, where its footing narrows. A grid would
     * widen that again, so it is approached and lifted.
     */
    private boolean isFooting(Pair pair) {
        Triangle one = Triangle.of(before, pair.first());
        Triangle other = Triangle.of(before, pair.second());
        return settings.wall() != null
                && Bodies.of(before, pair.first()) == Bodies.of(before, pair.second())
                && Bodies.cornersOf(before, pair.first(), pair.second()).anyMatch(before.connectivity()::isOnRim)
                && other.centroid().minus(one.centroid()).dot(one.normal().minus(other.normal())) < 0;
    }
}
