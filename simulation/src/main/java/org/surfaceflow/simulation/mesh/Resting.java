package org.surfaceflow.simulation.mesh;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.mesh.Bodies;

/**
 * What a run's surface has that no step touches: its specks, which follow the bodies that move, and its pinned
 * triangles. Immutable.
 */
public final class Resting {
    /** The surface with its specks, as it was when they came to rest; null if there are none. */
    private final @Nullable Surface whole;

    private final double[] volumes;
    private final double area;
    private final double energy;
    private final double sigmaMax;

    /** Takes the bodies that move, the surface that has the specks after them, and what those add to the energy. */
    public Resting(Surface moving, Surface whole, double energy) {
        int first = moving.connectivity().componentCount(),
                count = whole.connectivity().componentCount();
        this.whole = first < count ? whole : null;
        this.energy = energy;
        volumes = Arrays.copyOfRange(whole.componentVolumes(), first, count);
        area = Arrays.stream(whole.componentAreas(), first, count).sum();
        sigmaMax = IntStream.range(moving.triangleCount(), whole.triangleCount())
                .mapToDouble(whole::sigma)
                .reduce(Bodies.pinnedSigma(moving), Math::max);
    }

    public static Resting restore(Surface moving, Archive archive) {
        return archive.has("energy")
                ? new Resting(moving, archive.surface(), archive.number("energy"))
                : new Resting(moving, moving, 0);
    }

    public void save(Archive archive) {
        if (whole != null) {
            archive.putSurface(whole).put("energy", energy);
        }
    }

    /** Returns the bodies that move, with the specks after them. */
    public Surface after(Surface moving) {
        if (whole == null) {
            return moving;
        }
        double[] positions = whole.positions();
        System.arraycopy(moving.positions(), 0, positions, 0, 3 * moving.vertexCount());
        Surface joined = whole.withPositions(positions);
        return moving.hasPins()
                ? joined.pinning(vertex -> vertex < moving.vertexCount() && moving.isPinned(vertex))
                : joined;
    }

    /** Returns values of the vertices that move, followed by those that the specks have in some of the whole surface. */
    public double[] after(double[] values, Function<Surface, double[]> ofWhole) {
        if (whole == null) {
            return values;
        }
        double[] all = ofWhole.apply(whole);
        System.arraycopy(values, 0, all, 0, values.length);
        return all;
    }

    /** Returns the volume of each speck, not to be changed. */
    public double[] volumes() {
        return volumes;
    }

    public int vertexCount(int moving) {
        return whole == null ? moving : whole.vertexCount();
    }

    public double area() {
        return area;
    }

    public double energy() {
        return energy;
    }

    public double sigmaMax() {
        return sigmaMax;
    }
}
