package org.surfaceflow.remeshing.topology;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.remeshing.mesh.Clip;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;

/**
 * A body below the resolution, of which only the place and the volume are kept. A cavity has a negative volume.
 *
 * @param ancestor a vertex of the body that it was
 */
public record Speck(Vector3 centre, double volume, int ancestor) {
    /** The fewest that look round, and that a flow can move. */
    public static final int VERTICES = 42;

    /** In degrees. A cap of so few vertices would have slivers at a smaller footing. */
    private static final double STEEPEST_CAP = 150;

    /** In radii: a height at which round-off cannot bring a ball to the wall. */
    private static final double CLEAR = 1.01;

    private static final Surface BALL =
            Shapes.parse("sphere,vertices=" + VERTICES).surface();

    /** Returns the speck that two become, at their centre of mass. */
    public Speck plus(Speck other) {
        double share = Math.abs(other.volume) / (Math.abs(volume) + Math.abs(other.volume));
        return new Speck(centre.plus(other.centre.minus(centre).times(share)), volume + other.volume, ancestor);
    }

    /** Returns this speck so near a wall that it stands on it, or else so far that it stays clear of it. */
    public Speck beside(Wall wall, boolean stands) {
        double height = wall.heightOf(centre), radius = Math.abs(radius());
        double placed = stands ? Math.min(height, radius / 2) : Math.max(height, CLEAR * radius);
        return new Speck(wall.atHeight(centre, placed), volume, ancestor);
    }

    private double radius() {
        return StrictMath.cbrt(volume / BALL.volume());
    }

    /** Returns its mesh: a ball, or a cap where that would reach the wall. */
    public Remeshed mesh(@Nullable Wall wall) {
        return wall == null || wall.heightOf(centre) > Math.abs(radius()) ? ball() : ofSpeck(cap(wall));
    }

    /** A negative radius reflects the ball through its centre, which turns it inside out. */
    public Remeshed ball() {
        double radius = radius();
        return ofSpeck(BALL.map(point -> centre.plus(point.times(radius))));
    }

    /** Stretches a half ball's meridians to the contact angle. For a cavity, a reflection turns it inside out. */
    private Surface cap(Wall wall) {
        double stretch = Math.min(STEEPEST_CAP, volume > 0 ? wall.contactAngle() : 180 - wall.contactAngle()) / 90;
        Surface half = Clip.of(new EditableSurface(BALL), new Wall(new Vector3(0, 0, 1), 0, 90))
                .surface();
        Surface unit = half.map(point -> {
            Vector3 across = new Vector3(point.x(), point.y(), 0);
            double angle = stretch * StrictMath.atan2(across.length(), point.z());
            return across.unit()
                    .times(StrictMath.sin(angle))
                    .plus(new Vector3(0, 0, StrictMath.cos(angle) - StrictMath.cos(stretch * (Math.PI / 2))));
        });
        double scale = StrictMath.cbrt(Math.abs(volume) / unit.volume());
        Vector3 up = wall.normal();
        Vector3 x = up.perpendicular().times(scale);
        Vector3 y = up.cross(x).times(Math.signum(volume));
        return unit.map(
                point -> wall.atHeight(centre.plus(x.times(point.x())).plus(y.times(point.y())), scale * point.z()));
    }

    private Remeshed ofSpeck(Surface mesh) {
        return new Remeshed(
                mesh,
                IntStream.generate(() -> ancestor).limit(mesh.vertexCount()).toArray());
    }

    /** Returns a ball, pinned all over, that has a vertex on a pin and its centre an offset from there. */
    public static Remeshed onPin(Vector3 pin, Vector3 offset, int ancestor) {
        Vector3 first = BALL.position(0), down = offset.unit().times(-1);
        Vector3 across = first.perpendicular(), side = down.perpendicular();
        Surface ball = BALL.map(point -> {
            Vector3 arm = point.minus(first).times(offset.length());
            return pin.plus(down.times(arm.dot(first)))
                    .plus(side.times(arm.dot(across)))
                    .plus(down.cross(side).times(arm.dot(first.cross(across))));
        });
        return new Speck(pin, 0, ancestor).ofSpeck(ball.pinning(vertex -> true));
    }
}
