package org.surfaceflow.discretization.boundary;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.measure.CompensatedSum;
import org.surfaceflow.kernel.measure.RimCones;
import org.surfaceflow.kernel.topology.Fans;

/**
 * The vertices that slide on a wall, and the wall's energy −γ cos θ × the wetted area. The contact angle needs no
 * equation: it is the one at which the surface's pull on the rim balances the wall's.
 */
public final class ContactLine {
    /** Those on the rims that are not pinned. */
    public final int[] vertices;

    /** The wall's unit normal, or zero without a wall. */
    public final Vector3 normal;

    /** The wall, if the surface has no tension, so that only its bending can hold the angle. */
    public final Optional<Wall> clamp;

    private final BitSet members = new BitSet();
    private final Fans fans;
    private final List<int[]> rims;
    private final double wetting;

    public ContactLine(Fans fans, Pins pins, @Nullable Substrate wall) {
        this.fans = fans;
        rims = wall == null ? List.of() : fans.rims();
        vertices = rims.stream()
                .flatMapToInt(Arrays::stream)
                .filter(vertex -> !pins.has(vertex))
                .toArray();
        Arrays.stream(vertices).forEach(members::set);
        normal = wall == null ? Vector3.ZERO : wall.wall().normal();
        wetting = wall == null ? 0 : wall.wetting();
        clamp = Optional.ofNullable(wall).filter(it -> it.tension() == 0).map(Substrate::wall);
    }

    public boolean isEmpty() {
        return vertices.length == 0;
    }

    public boolean has(int vertex) {
        return members.get(vertex);
    }

    /** At 90 degrees the wall is a plane of symmetry, and the rim gets the very equations of the mirrored surface. */
    public boolean mirrors() {
        return wetting == 0 && (clamp.isEmpty() || clamp.get().contactAngle() == 90);
    }

    public Vector3 inWall(Vector3 vector) {
        return vector.minus(normal.times(normal.dot(vector)));
    }

    /** Returns the motion within the wall that takes a rim's vertex one unit along its normal. */
    public Vector3 lift(Vector3 unitNormal) {
        Vector3 outward = inWall(unitNormal);
        return outward.times(1 / (mirrors() ? outward.length() : outward.dot(outward)));
    }

    /** Takes out of a vector field on the rim the part that leaves the wall. */
    public void keepInWall(double[] vectors) {
        for (int vertex : vertices) {
            inWall(Vector3.at(vectors, vertex)).storeAt(vectors, vertex);
        }
    }

    /** Replaces the normals on the rim by their lifts. */
    public void toLifts(double[] normals) {
        for (int vertex : vertices) {
            lift(Vector3.at(normals, vertex)).storeAt(normals, vertex);
        }
    }

    /** Keeps of a vector field on the rim only the part along it, which is square to the lifts. */
    public void keepAlongRim(double[] vectors, double[] lifts) {
        for (int vertex : vertices) {
            Vector3 tangent = normal.cross(Vector3.at(lifts, vertex)).unit();
            tangent.times(tangent.dot(Vector3.at(vectors, vertex))).storeAt(vectors, vertex);
        }
    }

    public double energy(double[] x) {
        CompensatedSum wetted = new CompensatedSum();
        rims.forEach(
                rim -> wetted.add(Vector3.at(RimCones.areaVector(rim, x), 0).dot(normal)));
        return -wetting * wetted.value();
    }

    /** The energy is quadratic, so its change is the work of its gradient halfway, and has no cancellation. */
    public double energyChange(double[] x, double[] displacement) {
        double change = 0;
        for (int vertex : vertices) {
            Vector3 halfway =
                    gradient(x, vertex).plus(gradient(displacement, vertex).times(0.5));
            change += halfway.dot(Vector3.at(displacement, vertex));
        }
        return change;
    }

    /** Returns the gradient of the wall's energy at a vertex of the rim. */
    public Vector3 gradient(double[] x, int vertex) {
        Vector3 next = Vector3.at(x, fans.neighbours()[fans.starts()[vertex]]);
        Vector3 previous = Vector3.at(x, fans.neighbours()[fans.starts()[vertex + 1] - 1]);
        return next.minus(previous).cross(normal).times(-wetting / 2);
    }

    /**
     * Returns the gradient of the surface's area at a vertex of the rim. The frozen stiffness would resist stretching,
     * which a surface tension does not; inside, the normal projects that away, but on the rim it would make the steps
     * crawl.
     */
    public Vector3 areaGradient(double[] x, int vertex) {
        Vector3 here = Vector3.at(x, vertex);
        Vector3 sum = Vector3.ZERO;
        for (int k = fans.starts()[vertex] + 1; k < fans.starts()[vertex + 1]; k++) {
            Vector3 u = Vector3.at(x, fans.neighbours()[k - 1]).minus(here);
            Vector3 v = Vector3.at(x, fans.neighbours()[k]).minus(here);
            sum = sum.plus(u.cross(v).unit().cross(v.minus(u)));
        }
        return sum.times(0.5);
    }
}
