package org.surfaceflow.remeshing.mesh;

import org.surfaceflow.geometry.Vector3;

/** A new mesh is not fit to be kept. A run has coordinates of its own, so the place is apart from the words. */
public final class RemeshingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String fault;
    private final transient Vector3 position;
    private final String advice;

    /** Says what is wrong and where, and what may help. */
    public RemeshingException(String fault, Vector3 position, String advice) {
        super(fault + " near " + position + "; " + advice);
        this.fault = fault;
        this.position = position;
        this.advice = advice;
    }

    public Vector3 position() {
        return position;
    }

    /** Returns the same fault on the surface moved by an offset. */
    public RemeshingException movedBy(Vector3 offset) {
        return new RemeshingException(fault, position.plus(offset), advice);
    }
}
