package org.surfaceflow.discretization.elements;

import java.util.ArrayList;
import java.util.List;

/** Arrays of one length, lent until the next {@link #reclaim()}. */
final class FieldPool {
    private final int length;
    private final List<double[]> fields = new ArrayList<>();
    private int lent;

    FieldPool(int length) {
        this.length = length;
    }

    /** Returns an array with any contents. */
    double[] borrow() {
        if (lent == fields.size()) {
            fields.add(new double[length]);
        }
        return fields.get(lent++);
    }

    void reclaim() {
        lent = 0;
    }
}
