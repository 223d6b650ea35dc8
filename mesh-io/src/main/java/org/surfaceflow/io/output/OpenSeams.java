package org.surfaceflow.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.fields.Channels;
import org.surfaceflow.geometry.fields.FieldLookup;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.kernel.topology.HalfEdges;

/**
 * A surface as VTK has to hold it to show a texture: with a point on each side of a seam. Reading welds such points, and
 * moves their texture to the corners under its own name.
 *
 * @param fields those of the whole surface, so that normals do not break at a seam
 */
public record OpenSeams(Surface surface, List<SurfaceField> fields) {
    /** Undoes that. A texture that came on corners has the name texcoord and stays there, and so its mesh stays closed. */
    public static OpenSeams of(Surface whole) {
        List<SurfaceField> fields = FieldNames.data(whole);
        SurfaceField texture = Channels.of(fields, Place.CORNER, Role.TEXTURE)
                .map(Channels::first)
                .filter(field -> !field.name().equals(FieldNames.TEXTURE))
                .orElse(null);
        if (texture == null) {
            return new OpenSeams(whole, fields);
        }
        int[] corners = whole.connectivity().corners();
        int[] leaders = leaders(corners, whole.vertexCount(), texture);
        int[] chosen = Arrays.stream(leaders).distinct().sorted().toArray();
        double[] positions = new double[3 * chosen.length];
        for (int point = 0; point < chosen.length; point++) {
            whole.position(corners[chosen[point]]).storeAt(positions, point);
        }
        List<SurfaceField> spread = new ArrayList<>();
        for (SurfaceField field : fields) {
            boolean isTexture = field.equals(texture);
            if (isTexture || field.place() == Place.VERTEX) {
                double[] values = FieldLookup.gather(
                        field,
                        chosen.length,
                        (point, k) -> field.value(isTexture ? chosen[point] : corners[chosen[point]], k));
                spread.add(
                        isTexture
                                ? SurfaceField.of(field.name(), Place.VERTEX, values)
                                        .withComponents(2)
                                        .storedAs(field.storage())
                                        .withRole(Role.TEXTURE, true)
                                : field.withValues(values));
            } else {
                spread.add(field);
            }
        }
        Surface open = Surface.allowingRims(
                positions,
                Arrays.stream(leaders)
                        .map(leader -> Arrays.binarySearch(chosen, leader))
                        .toArray());
        return new OpenSeams(
                open.withFields(whole.fields().stream()
                        .filter(field -> field.place() == Place.SURFACE)
                        .toList()),
                spread);
    }

    /** Returns, by corner, one of those that it is joined to across edges without a seam. */
    private static int[] leaders(int[] corners, int vertices, SurfaceField texture) {
        HalfEdges edges = new HalfEdges(corners, vertices);
        DisjointSets points = new DisjointSets(corners.length);
        for (int h = 0; h < corners.length; h++) {
            int twin = edges.mate(h);
            if (edges.isManifold(h)
                    && agree(texture, h, HalfEdges.next(twin))
                    && agree(texture, HalfEdges.next(h), twin)) {
                points.join(h, HalfEdges.next(twin));
            }
        }
        return points.roots();
    }

    private static boolean agree(SurfaceField texture, int one, int other) {
        return texture.value(one, 0) == texture.value(other, 0) && texture.value(one, 1) == texture.value(other, 1);
    }
}
