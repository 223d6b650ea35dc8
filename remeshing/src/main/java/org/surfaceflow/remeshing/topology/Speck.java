package org.surfaceflow.remeshing.topology;

import java.util.stream.IntStream;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.Remeshed;

/**
 * A body below the resolution, of which only the place and the volume are kept. A cavity has a negative volume.
 *
 * @param ancestor a vertex of the body that it was
 */
public record Speck(Vector3 centre, double volume, int ancestor) {
    /** The fewest that look round, and that a flow can move. */
    public static final int VERTICES = 42;

    private static final Surface BALL =
            Shapes.parse("sphere,vertices=" + VERTICES).surface();

    /** Returns the speck that two become, at their centre of mass. */
    public Speck plus(Speck other) {
        double share = Math.abs(other.volume) / (Math.abs(volume) + Math.abs(other.volume));
        return new Speck(centre.plus(other.centre.minus(centre).times(share)), volume + other.volume, ancestor);
    }

    /** A negative radius reflects the ball through its centre, which turns it inside out. */
    public Remeshed ball() {
        double radius = StrictMath.cbrt(volume / BALL.volume());
        return new Remeshed(
                BALL.map(point -> centre.plus(point.times(radius))),
                IntStream.generate(() -> ancestor).limit(BALL.vertexCount()).toArray());
    }
}
