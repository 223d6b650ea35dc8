package org.surfaceflow.io.repair.weld;

import java.util.function.IntToDoubleFunction;
import org.surfaceflow.geometry.Vector3;

/**
 * How far apart two points may be, along each axis, and still be one. Rounding is coarse only along the axes on which a
 * mesh is far from the origin.
 */
public record WeldReach(double x, double y, double z) {
    public static final WeldReach NONE = new WeldReach(0, 0, 0);

    static WeldReach of(IntToDoubleFunction byAxis) {
        return new WeldReach(byAxis.applyAsDouble(0), byAxis.applyAsDouble(1), byAxis.applyAsDouble(2));
    }

    public double widest() {
        return Math.max(x, Math.max(y, z));
    }

    /** Returns the leeway in a direction, times that direction's length. */
    public double along(Vector3 direction) {
        return new Vector3(x * direction.x(), y * direction.y(), z * direction.z()).length();
    }

    boolean covers(Vector3 gap) {
        return Math.abs(gap.x()) <= x && Math.abs(gap.y()) <= y && Math.abs(gap.z()) <= z;
    }
}
