package org.surfaceflow.flow;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;

/**
 * The part of a bending energy that lies on lines and patches of pins: ½ Σ m (H − c)², in which m H = ν · ∂area/∂x.
 * They can hold a kink, where no formula for a smooth surface lowers that sum. So this is the sum's own derivative. A
 * lone pin holds no kink, and that derivative would draw the surface out into a needle there.
 */
final class PinnedBending {
    private final double[] x;

    // At each pin, the factors of the changes of ∂area/∂x, of the area vector, and of the area.
    private final double[] moments;
    private final double[] turns;
    private final double[] tensions;

    private PinnedBending(Operators operators) {
        x = operators.positions();
        moments = operators.newVectorField();
        turns = operators.newVectorField();
        tensions = operators.newField();
    }

    /** Returns the pins that have a pinned neighbour. */
    static BitSet joinedPins(Operators operators) {
        int[] corners = operators.corners();
        BitSet joined = new BitSet();
        for (int corner = 0; corner < corners.length; corner++) {
            int next = corners[corner - corner % 3 + (corner + 1) % 3];
            if (operators.isPinned(corners[corner]) && operators.isPinned(next)) {
                joined.set(next);
            }
        }
        return joined;
    }

    /** Returns the gradient μ of the part on those, for the spontaneous curvature c. */
    static double[] gradient(Operators operators, BitSet pins, double preferred) {
        int[] corners = operators.corners();
        int[] atPins = IntStream.range(0, corners.length)
                .filter(corner -> pins.get(corners[corner]))
                .map(corner -> corner - corner % 3)
                .distinct()
                .toArray();
        PinnedBending part = new PinnedBending(operators);
        double[] areaVectors = operators.newVectorField(), pulls = operators.newVectorField();
        for (int first : atPins) {
            part.addGeometry(corners[first], corners[first + 1], corners[first + 2], areaVectors, pulls);
        }
        double[] curvature = operators.meanCurvature();
        for (int pin : pins.stream().toArray()) {
            double excess = curvature[pin] - preferred;
            Vector3 areaVector = Vector3.at(areaVectors, pin),
                    normal = areaVector.unit(),
                    pull = Vector3.at(pulls, pin);
            normal.times(excess).storeAt(part.moments, pin);
            pull.minus(normal.times(normal.dot(pull)))
                    .times(excess / areaVector.length())
                    .storeAt(part.turns, pin);
            part.tensions[pin] = -excess * (curvature[pin] + preferred) / 6;
        }
        double[] forces = operators.newVectorField();
        for (int first : atPins) {
            part.addForces(corners[first], corners[first + 1], corners[first + 2], forces);
        }
        return operators.normalDensity(forces);
    }

    /** Adds a triangle's share to twice the area vector of each corner, and to ∂area/∂x there. */
    private void addGeometry(int a, int b, int c, double[] areaVectors, double[] pulls) {
        Vector3 ea = between(x, b, c), eb = between(x, c, a), ec = between(x, a, b);
        Vector3 areaVector = ea.cross(eb), half = areaVector.unit().times(0.5);
        add(areaVectors, a, areaVector);
        add(areaVectors, b, areaVector);
        add(areaVectors, c, areaVector);
        add(pulls, a, half.cross(ea));
        add(pulls, b, half.cross(eb));
        add(pulls, c, half.cross(ec));
    }

    /** The moments act through the area's Hessian, which turns the normal and moves the opposite edge. */
    private void addForces(int a, int b, int c, double[] forces) {
        Vector3 ea = between(x, b, c), eb = between(x, c, a), ec = between(x, a, b);
        Vector3 areaVector = ea.cross(eb), normal = areaVector.unit(), half = normal.times(0.5);
        Vector3 swing = ea.cross(Vector3.at(moments, a))
                .plus(eb.cross(Vector3.at(moments, b)))
                .plus(ec.cross(Vector3.at(moments, c)));
        Vector3 lever = swing.minus(normal.times(normal.dot(swing)))
                .times(0.5 / areaVector.length())
                .plus(Vector3.at(turns, a).plus(Vector3.at(turns, b)).plus(Vector3.at(turns, c)))
                .plus(half.times(tensions[a] + tensions[b] + tensions[c]));
        add(forces, a, lever.cross(ea).plus(half.cross(between(moments, b, c))));
        add(forces, b, lever.cross(eb).plus(half.cross(between(moments, c, a))));
        add(forces, c, lever.cross(ec).plus(half.cross(between(moments, a, b))));
    }

    private static Vector3 between(double[] vectors, int from, int to) {
        return Vector3.at(vectors, to).minus(Vector3.at(vectors, from));
    }

    private static void add(double[] vectors, int vertex, Vector3 more) {
        Vector3.at(vectors, vertex).plus(more).storeAt(vectors, vertex);
    }
}
