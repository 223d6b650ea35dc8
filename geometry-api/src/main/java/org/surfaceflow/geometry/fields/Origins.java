package org.surfaceflow.geometry.fields;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * Where each vertex of a moving surface came from, if its points had moved only along their normals. Immutable.
 *
 * <p>Only the origins are interpolated from step to step, and the data is looked up there once. So no label is
 * averaged, and no detail is lost to the steps. An origin is not put back on the input: where two bodies have merged it
 * lies between them, and so keeps the place of the border within a triangle.
 */
public final class Origins {
    private final FieldLookup input;
    private final double[] points;

    /** The input's normal at each origin, which tells the two sides of a thin wall apart. */
    private final double[] normals;

    private final @Nullable Walk walk;

    private Origins(FieldLookup input, double[] points, double[] normals, @Nullable Walk walk) {
        this.input = input;
        this.points = points;
        this.normals = normals;
        this.walk = walk;
    }

    /** Starts on the input. There is nothing to follow unless one of its fields varies. */
    public static Origins of(Surface input) {
        FieldLookup lookup = new FieldLookup(Sheet.of(input), input.fields());
        return lookup.varies()
                ? new Origins(lookup, input.positions(), input.vertexNormals(), null)
                : new Origins(lookup, new double[0], new double[0], null);
    }

    /** Goes on from what {@link #points} and {@link #normals} gave. */
    public Origins restored(double[] savedPoints, double[] savedNormals) {
        return new Origins(input, savedPoints, savedNormals, null);
    }

    /** Returns the origins, not to be changed. */
    public double[] points() {
        return points;
    }

    /** Returns the input's normals there, not to be changed. */
    public double[] normals() {
        return normals;
    }

    /** Returns whether the origins have to be told of each step. */
    public boolean areFollowed() {
        return input.varies();
    }

    /** Follows a step, which has moved the vertices along the surface too. */
    public Origins afterStep(Surface before, Surface after) {
        Sheet old = Sheet.of(before);
        Walk over = walk == null ? new Walk(old) : walk;
        double[] oldNormals = old.vertexNormals();
        double[] newNormals = after.vertexNormals();
        return interpolated(old, after.vertexCount(), over, vertex -> {
            Vector3 end = after.position(vertex);
            Spot foot = old.spot(over.triangleAt(vertex), before.position(vertex));
            // The way from the foot runs along the mean of the normals at its ends. Two rounds find it to second order.
            for (int round = 0; round < 2; round++) {
                Vector3 normal = old.vectorAt(foot, oldNormals)
                        .plus(Vector3.at(newNormals, vertex))
                        .unit();
                double rise = end.minus(old.vectorAt(foot, old.positions())).dot(normal);
                foot = over.towards(end.minus(normal.times(rise)), old, foot.triangle(), (corner, other) -> true);
            }
            return foot;
        });
    }

    /** Follows a change of the mesh. Each new vertex has an old one near it, on the body that it stems from. */
    public Origins onNewMesh(Surface before, Surface after, int[] ancestors) {
        Sheet old = Sheet.of(before);
        Walk over = new Walk(old);
        Locator locator = new Locator(old);
        double[] newNormals = after.vertexNormals();
        Connectivity mesh = before.connectivity();
        return interpolated(old, after.vertexCount(), null, vertex -> {
            int body = mesh.componentOf(ancestors[vertex]);
            int triangle = locator.locate(
                    after.position(vertex),
                    Vector3.at(newNormals, vertex),
                    over.triangleAt(ancestors[vertex]),
                    other -> mesh.componentOf(mesh.corner(other, 0)) == body);
            return old.spot(triangle, after.position(vertex));
        });
    }

    private Origins interpolated(Sheet old, int count, @Nullable Walk nextWalk, IntFunction<Spot> spots) {
        Origins next = new Origins(input, new double[3 * count], new double[3 * count], nextWalk);
        for (int vertex = 0; vertex < count; vertex++) {
            Spot spot = spots.apply(vertex);
            old.vectorAt(spot, points).storeAt(next.points, vertex);
            old.vectorAt(spot, normals).storeAt(next.normals, vertex);
        }
        return next;
    }

    /** Gives the surface that these origins belong to the input's fields. */
    public Surface withFields(Surface surface) {
        Sheet places = new Sheet(surface.connectivity().corners(), areFollowed() ? points : surface.positions());
        return input.at(surface, places, triangle -> places.meanOf(triangle, normals), normals);
    }
}
