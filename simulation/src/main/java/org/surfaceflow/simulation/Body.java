package org.surfaceflow.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.tracking.Centres;

/** One connected part of a run's surface, at one moment. */
public final class Body {
    private final int number;
    private final double volume;
    private final double area;
    private final Vector3 centre;
    private final int genus;

    private Body(int number, double volume, double area, Vector3 centre, int genus) {
        this.number = number;
        this.volume = volume;
        this.area = area;
        this.centre = centre;
        this.genus = genus;
    }

    /** Measures each component of a surface in the run's own place. */
    static List<Body> of(Surface surface, int[] numbers, boolean onWall, Placement placement) {
        double[] volumes = surface.componentVolumes();
        double[] areas = surface.componentAreas();
        int[] genus = surface.connectivity().componentGenus();
        Vector3[] centres = Centres.of(surface, onWall);
        return IntStream.range(0, numbers.length)
                .mapToObj(k -> new Body(numbers[k], volumes[k], areas[k], placement.toUser(centres[k]), genus[k]))
                .toList();
    }

    /**
     * Returns the number that it keeps throughout the run. The input's components count from 0. At a cut the largest
     * piece keeps the number, and at a merge the larger body's stays; no number is used again.
     */
    public int number() {
        return number;
    }

    /** Returns the enclosed volume, which is negative for a cavity. */
    public double volume() {
        return volume;
    }

    /** Returns the area, without any that lies on a wall. */
    public double area() {
        return area;
    }

    /** Returns the centre of the volume; for a sheet with pinned rims, which need have none, that of the area. */
    public Vector3 centre() {
        return centre;
    }

    /** Returns the number of handles. */
    public int genus() {
        return genus;
    }
}
