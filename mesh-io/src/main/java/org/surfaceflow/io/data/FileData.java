package org.surfaceflow.io.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.FieldLookup;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.geometry.fields.Sheet;
import org.surfaceflow.geometry.fields.Textures;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.repair.weld.Places;

/**
 * The fields of a file, by its own numbers of vertices, cells and corners. Repairs renumber, weld, split and add, so
 * the repaired surface looks its data up by position.
 */
public final class FileData {
    /** Tensors have nine. */
    public static final int MOST_COMPONENTS = 1024;

    private final Map<List<Object>, Column> columns = new LinkedHashMap<>();
    private final Set<String> losses = new LinkedHashSet<>();

    /** Returns the column of a name, which the pieces of a file share. {@link Place#TRIANGLE} stands for any cell. */
    public Column column(String name, Place place, int components, NumberType type) {
        String known = name.isBlank() ? "unnamed" : name;
        Column column =
                columns.computeIfAbsent(List.of(known, place), any -> new Column(known, place, components, type));
        return column.components == components ? column : column(known + "_", place, components, type);
    }

    /** Notes data that cannot be read. The mesh does not depend on it, so that is no reason to refuse the file. */
    public void leaveOut(String name, String reason) {
        note("left out the field '" + name + "': " + reason);
    }

    /** Gives up a column. */
    public void leaveOut(Column column, String reason) {
        forget(column);
        leaveOut(column.name, reason);
    }

    /** Drops a column that says nothing. */
    public void forget(Column column) {
        columns.values().remove(column);
    }

    /** Notes what else is lost. */
    public void note(String loss) {
        losses.add(FieldNames.printable(loss));
    }

    public List<String> losses() {
        return List.copyOf(losses);
    }

    public boolean isEmpty() {
        return columns.isEmpty();
    }

    /** Gives a polygon that lies on a volume cell what only that cell has. */
    public void inherit(int polygon, int volumeCell) {
        columns.values().stream()
                .filter(column -> column.place == Place.TRIANGLE)
                .forEach(column -> column.inherit(polygon, volumeCell));
    }

    /** Returns the single numbers on the vertices that have a name, in either case. */
    public Optional<Column> onVertices(String name) {
        return columns.values().stream()
                .filter(column ->
                        column.place == Place.VERTEX && column.components == 1 && column.name.equalsIgnoreCase(name))
                .findFirst();
    }

    /**
     * Gives the fields to the surface that was made from the file.
     *
     * @param listed the file's faces as triangles
     * @param cells by triangle, and {@code corners} by corner, the items of the file that they are
     */
    public Surface onto(Surface surface, Sheet listed, int[] cells, int[] corners) {
        List<SurfaceField> fields = new ArrayList<>();
        for (Column column : List.copyOf(columns.values())) {
            if (column.hasLostDigits()) {
                leaveOut(column, "its whole numbers have more than 53 bits");
            } else {
                fields.add(
                        switch (column.place) {
                            case VERTEX -> column.field(listed.positions().length / 3, vertex -> vertex);
                            case TRIANGLE ->
                                onCornersIfTexture(column.field(cells.length, triangle -> cells[triangle]));
                            case CORNER -> column.field(corners.length, corner -> corners[corner]);
                        });
            }
        }
        if (surface.vertexCount() < Arrays.stream(listed.corners()).distinct().count()) {
            keepSeams(fields, listed);
        }
        return new FieldLookup(listed, fields).onto(surface);
    }

    /** VTK files hold the texture coordinates of a triangle's three corners as its six components. */
    private static SurfaceField onCornersIfTexture(SurfaceField field) {
        return field.name().equals(FieldNames.TEXTURE) && field.components() == 6
                ? SurfaceField.of(field.name(), Place.CORNER, field.values())
                        .withComponents(2)
                        .storedAs(field.storage())
                : field;
    }

    /** Files repeat a vertex to give it two values, and a welded one has only one. Textures go to the corners. */
    private void keepSeams(List<SurfaceField> fields, Sheet listed) {
        int[] places = Places.leaders(
                listed.positions(),
                Arrays.stream(listed.corners()).distinct().sorted().toArray(),
                0);
        List<SurfaceField> torn = new ArrayList<>(fields);
        torn.removeIf(field -> field.place() != Place.VERTEX
                || Arrays.stream(listed.corners())
                        .allMatch(vertex -> IntStream.range(0, field.components())
                                .allMatch(k ->
                                        Double.compare(field.value(vertex, k), field.value(places[vertex], k)) == 0)));
        List<SurfaceField> texture = Textures.onVertices(fields);
        if (texture.stream().anyMatch(torn::contains) && fields.stream().noneMatch(Textures::isOnCorners)) {
            fields.add(Textures.onCorners(texture, listed.corners()));
            fields.removeAll(texture);
            torn.removeAll(texture);
        }
        if (!torn.isEmpty()) {
            note("kept one value where welded vertices had several, in " + FieldNames.listed(torn));
        }
    }
}
