package org.surfaceflow.kernel.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/**
 * Finds the pairs of triangles that may cross, in a mesh with many slivers. There the boxes of long, tilted triangles
 * all meet, and so do any bounds around the triangles of a fan.
 *
 * <p>So the triangles are sorted to the two sides of a plane, again and again, and those that it cuts go to both. One
 * that only touches the plane cannot cross one on the other side, so a plane along a sliver halves a whole fan.
 */
final class SliverPairs {
    /** A sliver's squared length over twice its area. Its box meets those of about so many like it. */
    private static final double SLENDER = 64;

    /** Testing the pairs of so few triangles is quicker than looking for a plane. */
    private static final int FEW = 16;

    /** Of the pairs. A plane that leaves more is not worth its copies of the triangles that it cuts. */
    private static final double MOST_LEFT = 0.9;

    /** So many triangles judge a plane, which tells its worth to a tenth. */
    private static final int JUDGES = 48;

    private static final int BELOW = 1, ABOVE = 2;

    private final int[] corners;
    private final double[] x;
    private final int[] bodies;
    private final NearPairs.Visitor visitor;
    private final double roundOff;

    /** It chooses the planes, on which only the time depends. */
    private final SplittableRandom random = new SplittableRandom(1);

    /** A point, and a unit normal. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Plane(double[] point, double[] normal) {}

    /** Takes the body of each vertex. */
    SliverPairs(int[] corners, double[] x, int[] bodies, NearPairs.Visitor visitor) {
        this.corners = corners;
        this.x = x;
        this.bodies = bodies;
        this.visitor = visitor;
        roundOff = 4 * Math.ulp(Arrays.stream(x).map(Math::abs).max().orElse(0));
    }

    /** Tells whether a mesh's slivers would give a search by boxes more pairs than all its other triangles do. */
    static boolean abound(int[] corners, double[] x) {
        double slivers = 0, meetings = 0;
        for (int at = 0; at < corners.length; at += 3) {
            int a = corners[at], b = corners[at + 1], c = corners[at + 2];
            double squared = Math.max(
                    TriangleFormulas.squaredDistance(x, a, x, b), TriangleFormulas.squaredDistance(x, a, x, c));
            double area = TriangleFormulas.doubleArea(x, a, b, c);
            if (squared > SLENDER * area) {
                meetings += Math.min(++slivers, squared / area);
            }
        }
        return 3 * meetings > SLENDER * corners.length;
    }

    /** Offers each pair that crosses and some others, perhaps more than once. */
    void visitAll() {
        int[] all = new int[corners.length / 3];
        Arrays.setAll(all, triangle -> triangle);
        visit(all);
    }

    /** Takes triangles in ascending order. */
    private void visit(int[] triangles) {
        // Each turn draws planes. A large set is worth many turns, since its pairs are the alternative.
        for (int turn = 0; turn * turn < triangles.length - FEW; turn++) {
            if (divide(triangles, bestPlane(triangles))) {
                return;
            }
        }
        for (int one = 0; one < triangles.length; one++) {
            for (int other = one + 1; other < triangles.length; other++) {
                int body = bodies[corners[3 * triangles[one]]], otherBody = bodies[corners[3 * triangles[other]]];
                if (body == otherBody || !visitor.ignores(body, otherBody)) {
                    visitor.visit(triangles[one], triangles[other]);
                }
            }
        }
    }

    /** Visits the two sides of a plane, if that saves enough. */
    private boolean divide(int[] triangles, Plane plane) {
        int[] below = new int[triangles.length], above = new int[triangles.length];
        int belowCount = 0, aboveCount = 0;
        for (int triangle : triangles) {
            int sides = sides(triangle, plane);
            if (sides != ABOVE) {
                below[belowCount++] = triangle;
            }
            if (sides >= ABOVE) {
                above[aboveCount++] = triangle;
            }
        }
        if (pairs(belowCount, aboveCount) > MOST_LEFT * pairs(triangles.length, 0)) {
            return false;
        }
        visit(Arrays.copyOf(below, belowCount));
        visit(Arrays.copyOf(above, aboveCount));
        return true;
    }

    private static double pairs(double below, double above) {
        return below * below + above * above;
    }

    /** Draws two triangles, and compares the planes along each of them with two that lie between them. */
    private Plane bestPlane(int[] triangles) {
        int one = triangles[random.nextInt(triangles.length)], other = triangles[random.nextInt(triangles.length)];
        double[] middle = new double[3], between = new double[3];
        for (int k = 0; k < 9; k++) {
            double own = x[3 * corners[3 * one + k / 3] + k % 3], others = x[3 * corners[3 * other + k / 3] + k % 3];
            middle[k % 3] += (own + others) / 6;
            between[k % 3] += others - own;
        }
        TiltedBox.normalise(between, 0);
        double[] normal = Arrays.copyOfRange(TiltedBox.axesOf(corners, x, one), 6, 9);
        Plane best = along(one);
        double least = pairsLeft(triangles, best);
        for (Plane plane : new Plane[] {along(other), new Plane(middle, between), new Plane(middle, normal)}) {
            double left = pairsLeft(triangles, plane);
            best = left < least ? plane : best;
            least = Math.min(least, left);
        }
        return best;
    }

    /** Returns the plane that stands on a triangle's longest side. */
    private Plane along(int triangle) {
        int at = 3 * corners[3 * triangle + TiltedBox.longestSide(corners, x, triangle)];
        return new Plane(
                Arrays.copyOfRange(x, at, at + 3), Arrays.copyOfRange(TiltedBox.axesOf(corners, x, triangle), 3, 6));
    }

    private double pairsLeft(int[] triangles, Plane plane) {
        int below = 0, above = 0;
        for (int k = 0; k < triangles.length; k += 1 + triangles.length / JUDGES) {
            int sides = sides(triangles[k], plane);
            below += sides != ABOVE ? 1 : 0;
            above += sides >= ABOVE ? 1 : 0;
        }
        return pairs(below, above);
    }

    /** Returns the sum of the sides that a triangle reaches into. One within the plane can go to either. */
    private int sides(int triangle, Plane plane) {
        double[] point = plane.point, normal = plane.normal;
        int sides = 0;
        for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
            int at = 3 * corners[corner];
            double height = normal[0] * (x[at] - point[0])
                    + normal[1] * (x[at + 1] - point[1])
                    + normal[2] * (x[at + 2] - point[2]);
            sides |= height > roundOff ? ABOVE : height < -roundOff ? BELOW : 0;
        }
        return sides;
    }
}
