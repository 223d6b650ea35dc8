package org.surfaceflow.geometry.shapes;

import java.util.Arrays;
import java.util.function.DoubleFunction;

/** Meshes a surface of revolution about the z axis with evenly spaced rings of evenly spaced vertices. */
public final class RevolutionMesher implements Mesher {
    /** A point of the profile, and the circle that it sweeps. */
    public record Ring(double radius, double z) {}

    private static final int SAMPLES = 4096;
    private static final int MIN_RINGS = 4;
    private static final int MIN_RING_VERTICES = 4;

    /** The distance between rows of equilateral triangles with edge 1. */
    private static final double ROW_HEIGHT = Math.sqrt(3) / 2;

    private final DoubleFunction<Ring> profile;
    private final boolean isLoop;
    private final double thinnestPart;
    private final double[] arcLengths = new double[SAMPLES + 1];
    private final double area;

    /**
     * Measures the profile.
     *
     * @param profile maps [0, 1] to rings, rising on the side that faces away from the axis
     * @param isLoop whether the profile returns to its start; if not, it begins and ends on the axis
     */
    public RevolutionMesher(DoubleFunction<Ring> profile, boolean isLoop, double thinnestPart) {
        this.profile = profile;
        this.isLoop = isLoop;
        this.thinnestPart = thinnestPart;
        double sum = 0;
        Ring previous = profile.apply(0);
        for (int sample = 1; sample <= SAMPLES; sample++) {
            Ring point = profile.apply((double) sample / SAMPLES);
            double outward = point.radius() - previous.radius();
            double up = point.z() - previous.z();
            double length = Math.sqrt(outward * outward + up * up);
            arcLengths[sample] = arcLengths[sample - 1] + length;
            sum += Math.PI * (point.radius() + previous.radius()) * length;
            previous = point;
        }
        area = sum;
    }

    @Override
    public double area() {
        return area;
    }

    @Override
    public double thinnestPart() {
        return thinnestPart;
    }

    @Override
    public double vertexCount(double edge) {
        double count = isLoop ? 0 : 2;
        for (Ring ring : rings(edge)) {
            count += ringSize(ring, edge);
        }
        return count;
    }

    @Override
    public MeshBuilder mesh(double edge) {
        MeshBuilder builder = new MeshBuilder((int) vertexCount(edge), isLoop ? 1 : 0);
        Ring[] rings = rings(edge);
        int[] first = addRing(builder, rings[0], edge, 0);
        int[] last = first;
        for (int ring = 1; ring < rings.length; ring++) {
            int[] next = addRing(builder, rings[ring], edge, ring % 2 / 2.0);
            builder.addStrip(last, next);
            last = next;
        }
        if (isLoop) {
            builder.addStrip(last, first);
        } else {
            builder.addStrip(new int[] {addPole(builder, 0)}, first);
            builder.addStrip(last, new int[] {addPole(builder, 1)});
        }
        return builder;
    }

    /** Returns the profile's point for each ring. An even number of strips puts a ring on a symmetric neck. */
    private Ring[] rings(double edge) {
        double length = arcLengths[SAMPLES];
        int strips = Math.max(MIN_RINGS, 2 * (int) Math.round(length / (2 * ROW_HEIGHT * edge)));
        int first = isLoop ? 0 : 1;
        Ring[] rings = new Ring[strips - first];
        Arrays.setAll(rings, ring -> pointAt(length * (first + ring) / strips));
        return rings;
    }

    private Ring pointAt(double arcLength) {
        int found = Arrays.binarySearch(arcLengths, arcLength);
        int sample = found >= 0 ? found : -found - 2;
        double fraction = (arcLength - arcLengths[sample]) / (arcLengths[sample + 1] - arcLengths[sample]);
        return profile.apply((sample + fraction) / SAMPLES);
    }

    private static double ringSize(Ring ring, double edge) {
        return Math.max(MIN_RING_VERTICES, Math.rint(2 * Math.PI * ring.radius() / edge));
    }

    /** Returns the ring's vertices, with the first once more at the end. */
    private static int[] addRing(MeshBuilder builder, Ring ring, double edge, double stagger) {
        int size = (int) ringSize(ring, edge);
        int[] vertices = new int[size + 1];
        for (int i = 0; i < size; i++) {
            double angle = 2 * Math.PI * (i + stagger) / size;
            vertices[i] = builder.addVertex(
                    ring.radius() * StrictMath.cos(angle), ring.radius() * StrictMath.sin(angle), ring.z());
        }
        vertices[size] = vertices[0];
        return vertices;
    }

    private int addPole(MeshBuilder builder, double end) {
        return builder.addVertex(0, 0, profile.apply(end).z());
    }
}
