package org.surfaceflow.discretization;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.kernel.measure.VolumeOffset;

/** One surface of a run with its measures. It never changes, so any thread may read it. */
public final class SurfaceState {
    final double[] positions;
    final double[] normalVelocity;
    final double[] componentVolumes;
    final double[] componentSizes;

    private final Surface template;
    private final OrderedMesh mesh;
    private final Map<String, double[]> concentrations;
    private final double area;
    private final double volume;
    private final double energy;
    private final double size;
    private final double smallestSize;
    private final Peak sigmaMax;

    /** A frame's file and the report both ask for it, perhaps on different threads. */
    private volatile double @Nullable [] meanCurvature;

    /** Takes ownership of positions that {@code measured} has just measured. */
    SurfaceState(
            Surface template,
            OrderedMesh mesh,
            double[] positions,
            double[] normalVelocity,
            VolumeOffset measured,
            BitSet resting,
            Map<String, double[]> concentrations,
            double area,
            double energy,
            Peak sigmaMax) {
        this.template = template;
        this.mesh = mesh;
        this.positions = positions;
        this.normalVelocity = normalVelocity;
        this.concentrations = concentrations;
        this.area = area;
        this.energy = energy;
        this.sigmaMax = sigmaMax;
        volume = measured.total();
        componentVolumes = measured.volumes();
        componentSizes = new double[componentVolumes.length];
        double weighted = 0;
        double weights = 0;
        for (int component = 0; component < componentSizes.length; component++) {
            componentSizes[component] = Math.sqrt(measured.rate(component) / (4 * Math.PI));
            weighted += measured.rate(component) * componentSizes[component];
            weights += measured.rate(component);
        }
        size = weighted / weights;
        smallestSize = IntStream.range(0, componentSizes.length)
                .filter(component -> !resting.get(component))
                .mapToDouble(component -> componentSizes[component])
                .reduce(size, Math::min);
    }

    /** Returns the surface, in its original numbering. */
    public Surface surface() {
        return template.withPositions(mesh.toOriginal(positions));
    }

    public int vertexCount() {
        return mesh.vertexCount;
    }

    public int componentCount() {
        return mesh.componentCount;
    }

    /** Returns the number of vertices of each body. */
    public int[] vertexCounts() {
        int[] counts = new int[mesh.componentCount];
        Arrays.stream(mesh.components).forEach(body -> counts[body]++);
        return counts;
    }

    public double area() {
        return area;
    }

    public double volume() {
        return volume;
    }

    public double energy() {
        return energy;
    }

    /** Returns the size of a typical body: the mean, by area, of the radii of spheres with the components' areas. */
    public double size() {
        return size;
    }

    /** Returns the worst triangle's circumradius over its inradius. */
    public Peak sigmaMax() {
        return sigmaMax;
    }

    public double largestSize() {
        return Arrays.stream(componentSizes).max().orElseThrow();
    }

    /** Returns the size of the smallest body that moves. */
    public double smallestSize() {
        return smallestSize;
    }

    /** Returns what a body's errors are measured against. A small one counts as larger, or it would set all steps. */
    public double yardstick(double bodySize) {
        return Math.min(5 * bodySize, Math.sqrt(bodySize * Math.max(bodySize, size)));
    }

    /** Returns the outward speed of the step that led here, in the original numbering. */
    public double[] normalVelocity() {
        return mesh.toOriginal(normalVelocity);
    }

    /** Returns the concentration of each species, as a field in the original numbering. */
    public List<SurfaceField> species() {
        return concentrations.entrySet().stream()
                .map(species -> SurfaceField.of(
                        species.getKey(), SurfaceField.Place.VERTEX, mesh.toOriginal(species.getValue())))
                .toList();
    }

    /** Computes the mean curvature, in the original numbering. */
    public double[] meanCurvature() {
        double[] known = meanCurvature;
        if (known == null) {
            SurfaceOperators operators = new SurfaceOperators(mesh, new Workers(1));
            operators.placeOn(positions);
            known = mesh.toOriginal(operators.withBoundary(operators.meanCurvature()));
            meanCurvature = known;
        }
        return known.clone();
    }

    /** Returns the largest speed of the step that led here. */
    public double largestSpeed() {
        double largest = 0;
        for (double velocity : normalVelocity) {
            largest = Math.abs(velocity) > largest ? Math.abs(velocity) : largest;
        }
        return largest;
    }
}
