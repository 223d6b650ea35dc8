package org.surfaceflow.flow;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;

/**
 * Some terms of a mesh's bending energy, ½ Σ m (H − c)² with m H = ν · ∂area/∂x, and their very derivative. So the
 * conditions at a rim are the natural ones.
 *
 * <ul>
 *   <li>A pinned rim has no term, which makes it a hinge with H = c.
 *   <li>A wall that holds the angle θ takes cos θ times the wetted area from the area. That gives the rim a curvature
 *       which stays finite only at that angle.
 *   <li>A hinge that slides has its geodesic curvature as its term, which is −∫K but for a constant. Without it, ripples of
 *       the rim that have H = 0 would cost nothing, and a negative stiffness would amplify the shortest ones fastest.
 *       Its vertices also count the square of the rim's own curvature, or they could form a spike for nothing.
 * </ul>
 */
final class MeshBending {
    /**
     * The weight of a sliding rim's own turns. They add up to nothing as the mesh is refined. With less, a ripple of
     * the rim is far softer than the preconditioner assumes.
     */
    private static final double TURNS = 2;

    private final Operators operators;
    private final int[] corners;
    private final double[] x;
    private final double preferred;
    private final BitSet terms;

    /** The first corner of each triangle at a term. */
    private final int[] triangles;

    /** The normal of the wall that holds the angle, or zero; that times cos θ; and sin θ. */
    private final Vector3 wall;

    private final Vector3 wetting;
    private final double sine;

    // At each vertex: twice the area vector of its triangles, ∂area/∂x, and a third of their area.
    private final double[] areaVectors;
    private final double[] pulls;
    private final double[] mass;

    MeshBending(Operators operators, double preferred, BitSet terms) {
        this.operators = operators;
        this.terms = terms;
        this.preferred = preferred;
        corners = operators.corners();
        x = operators.positions();
        wall = operators.clampingWall().map(Wall::normal).orElse(Vector3.ZERO);
        double tilt = Math.toRadians(
                90 - operators.clampingWall().map(Wall::contactAngle).orElse(90.0));
        wetting = wall.times(StrictMath.sin(tilt));
        sine = StrictMath.cos(tilt);
        areaVectors = operators.newVectorField();
        pulls = operators.newVectorField();
        mass = operators.newField();
        triangles = IntStream.range(0, terms.isEmpty() ? 0 : corners.length / 3)
                .map(t -> 3 * t)
                .filter(this::touchesATerm)
                .toArray();
        for (int first : triangles) {
            addGeometry(corners[first], corners[first + 1], corners[first + 2]);
        }
    }

    private boolean touchesATerm(int first) {
        return terms.get(corners[first]) || terms.get(corners[first + 1]) || terms.get(corners[first + 2]);
    }

    /** The wetted area's part cancels round every vertex but those on a rim. */
    private void addGeometry(int a, int b, int c) {
        Vector3 ea = Vector3.between(x, b, c), eb = Vector3.between(x, c, a), ec = Vector3.between(x, a, b);
        Vector3 areaVector = ea.cross(eb);
        double length = areaVector.length();
        Vector3 half = areaVector.times(1 / length).minus(wetting).times(0.5);
        areaVector.addAt(areaVectors, a);
        areaVector.addAt(areaVectors, b);
        areaVector.addAt(areaVectors, c);
        half.cross(ea).addAt(pulls, a);
        half.cross(eb).addAt(pulls, b);
        half.cross(ec).addAt(pulls, c);
        mass[a] += length / 6;
        mass[b] += length / 6;
        mass[c] += length / 6;
    }

    private boolean isHinged(int vertex) {
        return operators.nextOnRim(vertex) >= 0 && wall.dot(wall) == 0;
    }

    /** Returns the part of a vector along which a vertex can move. */
    private Vector3 free(Vector3 vector, int vertex) {
        return vector.minus(wall.times(operators.nextOnRim(vertex) >= 0 ? wall.dot(vector) : 0));
    }

    /** Returns how far a vertex moves for each unit along its normal. */
    private double reach(int vertex) {
        return operators.nextOnRim(vertex) >= 0 ? 1 / sine : 1;
    }

    /** Returns H − c, or zero where that has no term. */
    double excess(int vertex) {
        if (!terms.get(vertex) || isHinged(vertex)) {
            return 0;
        }
        Vector3 direction = free(Vector3.at(areaVectors, vertex), vertex);
        double curvature =
                reach(vertex) * Vector3.at(pulls, vertex).dot(direction) / (direction.length() * mass[vertex]);
        return curvature - preferred;
    }

    private boolean slides(int vertex) {
        return isHinged(vertex) && !operators.isPinned(vertex);
    }

    double energy() {
        double[] shares = operators.newField();
        terms.stream().forEach(vertex -> {
            double excess = excess(vertex);
            shares[vertex] = slides(vertex) ? Math.PI : mass[vertex] * excess * excess / 2;
        });
        forEachSlidingCorner((a, b, c) -> {
            Vector3 u = Vector3.between(x, a, b), v = Vector3.between(x, a, c);
            shares[a] -= StrictMath.atan2(u.cross(v).length(), u.dot(v));
        });
        forEachSlidingTurn((a, b, c) -> shares[a] += TURNS
                * (1
                        - Vector3.between(x, c, a)
                                .unit()
                                .dot(Vector3.between(x, a, b).unit())));
        return Arrays.stream(shares).sum();
    }

    /** A triangle, from one of its corners. */
    private interface Corner {
        void visit(int a, int b, int c);
    }

    /** Visits each vertex of a hinge that slides, with the next and the last one on its rim. */
    private void forEachSlidingTurn(Corner action) {
        terms.stream().forEach(last -> {
            int vertex = operators.nextOnRim(last);
            if (vertex >= 0 && slides(vertex)) {
                action.visit(vertex, operators.nextOnRim(vertex), last);
            }
        });
    }

    private void forEachSlidingCorner(Corner action) {
        for (int first : triangles) {
            for (int k = 0; k < 3; k++) {
                if (slides(corners[first + k])) {
                    action.visit(corners[first + k], corners[first + (k + 1) % 3], corners[first + (k + 2) % 3]);
                }
            }
        }
    }

    /** Returns μ. */
    double[] gradient() {
        if (terms.isEmpty()) {
            return operators.newField();
        }
        // At each vertex, the factors of the changes of ∂area/∂x, of the area vector, and of the area.
        double[] moments = operators.newVectorField(), turns = operators.newVectorField();
        double[] tensions = operators.newField();
        for (int vertex = 0; vertex < mass.length; vertex++) {
            double excess = excess(vertex);
            if (excess == 0) {
                continue;
            }
            Vector3 direction = free(Vector3.at(areaVectors, vertex), vertex);
            Vector3 pull = free(Vector3.at(pulls, vertex), vertex);
            double inverse = 1 / direction.length(), weight = excess * reach(vertex) * inverse;
            direction.times(weight).storeAt(moments, vertex);
            pull.minus(direction.times(direction.dot(pull) * inverse * inverse))
                    .times(weight)
                    .storeAt(turns, vertex);
            tensions[vertex] = -excess * (excess + 2 * preferred) / 12;
        }
        double[] forces = operators.newVectorField();
        for (int first : triangles) {
            addForces(corners[first], corners[first + 1], corners[first + 2], moments, turns, tensions, forces);
        }
        forEachSlidingCorner((a, b, c) -> {
            Vector3 u = Vector3.between(x, a, b),
                    v = Vector3.between(x, a, c),
                    normal = u.cross(v).unit();
            Vector3 onB = normal.cross(u).times(1 / u.dot(u)),
                    onC = v.cross(normal).times(1 / v.dot(v));
            addBalanced(a, b, onB, c, onC, forces);
        });
        forEachSlidingTurn((a, b, c) -> {
            Vector3 in = Vector3.between(x, c, a), out = Vector3.between(x, a, b);
            Vector3 axis = in.unit().cross(out.unit()).times(TURNS);
            Vector3 onB = axis.cross(out).times(1 / out.dot(out)),
                    onC = axis.cross(in).times(1 / in.dot(in));
            addBalanced(a, b, onB, c, onC, forces);
        });
        return operators.normalDensity(forces);
    }

    /** Adds the forces of an angle at a: those on its two ends, and at a the one that balances them. */
    private static void addBalanced(int a, int b, Vector3 onB, int c, Vector3 onC, double[] forces) {
        onB.addAt(forces, b);
        onC.addAt(forces, c);
        onB.plus(onC).times(-1).addAt(forces, a);
    }

    /** The moments act through the area's Hessian, which turns the normal and moves the opposite edge. */
    private void addForces(int a, int b, int c, double[] moments, double[] turns, double[] tensions, double[] forces) {
        Vector3 ea = Vector3.between(x, b, c), eb = Vector3.between(x, c, a), ec = Vector3.between(x, a, b);
        Vector3 areaVector = ea.cross(eb);
        double inverse = 1 / areaVector.length();
        Vector3 normal = areaVector.times(inverse), half = normal.minus(wetting).times(0.5);
        Vector3 swing = ea.cross(Vector3.at(moments, a))
                .plus(eb.cross(Vector3.at(moments, b)))
                .plus(ec.cross(Vector3.at(moments, c)));
        Vector3 lever = swing.minus(normal.times(normal.dot(swing)))
                .times(0.5 * inverse)
                .plus(Vector3.at(turns, a).plus(Vector3.at(turns, b)).plus(Vector3.at(turns, c)))
                .plus(normal.times(tensions[a] + tensions[b] + tensions[c]));
        lever.cross(ea).plus(half.cross(Vector3.between(moments, b, c))).addAt(forces, a);
        lever.cross(eb).plus(half.cross(Vector3.between(moments, c, a))).addAt(forces, b);
        lever.cross(ec).plus(half.cross(Vector3.between(moments, a, b))).addAt(forces, c);
    }
}
