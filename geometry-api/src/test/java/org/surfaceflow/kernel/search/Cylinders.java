package org.surfaceflow.kernel.search;

import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

final class Cylinders {
    static final Vector3 AXIS = new Vector3(1, 2, 3).unit();

    private Cylinders() {}

    /** Returns one of radius 1 and length 4 as CAD programs write it: full-length slivers, and fans from the rims. */
    static Surface tilted(int sides) {
        Vector3 u = AXIS.perpendicular(), v = AXIS.cross(u);
        double[] positions = new double[6 * sides];
        IntStream.Builder corners = IntStream.builder();
        for (int k = 0; k < sides; k++) {
            Vector3 point = u.times(Math.cos(2 * Math.PI * k / sides)).plus(v.times(Math.sin(2 * Math.PI * k / sides)));
            point.storeAt(positions, k);
            point.plus(AXIS.times(4)).storeAt(positions, sides + k);
            int next = (k + 1) % sides;
            IntStream.of(k, next, sides + next, k, sides + next, sides + k).forEach(corners);
            if (k > 0 && next > 0) {
                IntStream.of(0, next, k, sides, sides + k, sides + next).forEach(corners);
            }
        }
        return Surface.of(positions, corners.build().toArray());
    }
}
