package org.surfaceflow.remeshing.topology;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.sizing.Survey;

/** Looks for a neck on one mesh after each step, and finds the mesh's adjacency only once. */
public final class NeckWatch {
    private @Nullable EditableSurface mesh;

    /** Returns whether there is a neck, without looking for a second. */
    public boolean exist(Survey survey, double maxGirth) {
        boolean onWall = WallNecks.mayExist(survey.surface);
        if (!onWall && !Necks.mayExist(survey, maxGirth)) {
            return false;
        }
        EditableSurface moved = mesh != null ? mesh : new EditableSurface(survey.surface);
        mesh = moved;
        moved.moveTo(survey.surface);
        return (onWall && !WallNecks.find(survey.surface, moved, maxGirth).isEmpty())
                || Necks.existOn(moved, survey, maxGirth);
    }
}
