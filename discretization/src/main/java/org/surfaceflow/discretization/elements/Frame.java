package org.surfaceflow.discretization.elements;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Vector3;

/** Where the stepper's origin lies in the user's space, and what a flow has asked of its operators so far. */
public final class Frame {
    final Vector3 origin;
    final boolean published;
    /** The run's back end, if there is one. */
    @Nullable
    Resolvents resolvents;

    boolean timeRead;
    boolean positionsRead;
    boolean gaussianCurvatureRead;
    boolean angleDefectRead;

    public Frame(Vector3 origin) {
        this(origin, false);
    }

    /** With {@code published}, flows get the paper's operators: no blended mass, and H as the area's gradient. */
    public Frame(Vector3 origin, boolean published) {
        this.origin = origin;
        this.published = published;
    }

    public void lend(Resolvents ofRun) {
        resolvents = ofRun;
    }

    public Vector3 origin() {
        return origin;
    }

    public boolean wasTimeRead() {
        return timeRead;
    }

    public boolean werePositionsRead() {
        return positionsRead;
    }

    public boolean wasAngleDefectRead() {
        return angleDefectRead;
    }

    public boolean wasGaussianCurvatureRead() {
        return gaussianCurvatureRead;
    }
}
