package org.surfaceflow.io.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.Channels;
import org.surfaceflow.geometry.fields.FieldLookup;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.geometry.fields.Sheet;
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
    private boolean marksRoles;

    /** Says that the format marks the fields that viewers should take, so that a name alone makes none active. */
    public void marksRoles() {
        marksRoles = true;
    }

    /** Sets a text on the surface as a whole. */
    public void setText(String name, String text) {
        column(name, Place.SURFACE, 1, Storage.TEXT).set(0, 0, text);
    }

    /** Returns the column of a name, which the pieces of a file share. {@link Place#TRIANGLE} stands for any cell. */
    public Column column(String name, Place place, int components, Storage type) {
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
        columns.remove(List.of(column.name, column.place), column);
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

    /** Returns the columns at a place. */
    public List<Column> at(Place place) {
        return columns.values().stream().filter(column -> column.place == place).toList();
    }

    /** Drops what only repeats single channels for viewers, and makes those active in its place. */
    public void dropPackedChannels() {
        for (Channels channels : Channels.all(kinds())) {
            Place place = channels.first().place();
            if (!channels.isPacked() && columns.remove(List.of(channels.packedName(), place)) != null) {
                channels.fields()
                        .forEach(kind -> find(kind.name(), place).orElseThrow().playing(channels.role()));
            }
        }
    }

    private List<SurfaceField> kinds() {
        return columns.values().stream().map(Column::kind).toList();
    }

    /** Returns the column of a name, if the file has one. */
    public Optional<Column> find(String name, Place place) {
        return Optional.ofNullable(columns.get(List.of(name, place)));
    }

    /** Returns the single numbers on the vertices that have a name, in either case. */
    public Optional<Column> onVertices(String name) {
        return columns.values().stream()
                .filter(column ->
                        column.place == Place.VERTEX && column.components == 1 && column.name.equalsIgnoreCase(name))
                .findFirst();
    }

    /**
     * The file's faces as triangles.
     *
     * @param cells by triangle, and {@code corners} by corner, the items of the file that they are
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Listing(Sheet sheet, int[] cells, int[] corners) {}

    /** Gives the fields to the surface that was made from the file. */
    public Surface onto(Surface surface, Supplier<Listing> faces) {
        List<Column> all = List.copyOf(columns.values());
        List<SurfaceField> fields = new ArrayList<>(kinds());
        BitSet blending = recognise(fields);
        Listing listing = null;
        for (int i = 0; i < fields.size(); i++) {
            Column column = all.get(i);
            SurfaceField kind = fields.get(i);
            if (column.place == Place.SURFACE) {
                fields.set(i, column.field(kind, false, column.count(), item -> item));
            } else if (FieldLookup.isLookedUp(kind)) {
                listing = listing == null ? faces.get() : listing;
                fields.set(i, onListed(column, kind, blending.get(i), listing));
            }
        }
        if (listing == null) {
            return surface.withFields(fields);
        }
        Sheet listed = listing.sheet();
        BitSet used = new BitSet();
        Arrays.stream(listed.corners()).forEach(used::set);
        if (surface.vertexCount() < used.cardinality()) {
            keepSeams(fields, listed, used);
        }
        return new FieldLookup(listed, fields).onto(surface);
    }

    /** Gives colours, normals and texture coordinates their roles, and returns where they are in the list. */
    private BitSet recognise(List<SurfaceField> kinds) {
        BitSet found = new BitSet();
        for (Channels channels : Channels.all(kinds)) {
            for (SurfaceField kind : channels.fields()) {
                int at = kinds.indexOf(kind);
                found.set(at);
                if (kind.role() == Role.NONE) {
                    kinds.set(at, kind.withRole(channels.role(), !marksRoles));
                }
            }
        }
        return found;
    }

    private static SurfaceField onListed(Column column, SurfaceField kind, boolean isChannel, Listing listing) {
        boolean blends = isChannel || kind.role() == Role.COLOUR || kind.role() == Role.TEXTURE;
        int[] cells = listing.cells();
        int[] corners = listing.corners();
        return switch (column.place) {
            case VERTEX -> column.field(kind, blends, listing.sheet().positions().length / 3, vertex -> vertex);
            case CORNER -> column.field(kind, blends, corners.length, corner -> corners[corner]);
            default -> onCornersIfTexture(column.field(kind, blends, cells.length, triangle -> cells[triangle]));
        };
    }

    /** VTK files hold the texture coordinates of a triangle's three corners as its six components. */
    private static SurfaceField onCornersIfTexture(SurfaceField field) {
        return field.name().equals(FieldNames.TEXTURE) && field.components() == 6
                ? SurfaceField.of(field.name(), Place.CORNER, field.values())
                        .withComponents(2)
                        .storedAs(field.storage())
                        .withRole(Role.TEXTURE, true)
                : field;
    }

    /** Files repeat a vertex to give it two values, and a welded one has only one. Textures go to the corners. */
    private void keepSeams(List<SurfaceField> fields, Sheet listed, BitSet used) {
        int[] places = Places.leaders(listed.positions(), used.stream().toArray());
        List<SurfaceField> torn = new ArrayList<>(fields);
        torn.removeIf(field -> field.place() != Place.VERTEX
                || !FieldLookup.isLookedUp(field)
                || used.stream()
                        .allMatch(vertex -> IntStream.range(0, field.components())
                                .allMatch(k ->
                                        Double.compare(field.value(vertex, k), field.value(places[vertex], k)) == 0)));
        Channels texture = Channels.of(fields, Place.VERTEX, Role.TEXTURE).orElse(null);
        if (texture != null
                && texture.fields().stream().anyMatch(torn::contains)
                && Channels.of(fields, Place.CORNER, Role.TEXTURE).isEmpty()) {
            fields.add(texture.onCorners(listed.corners()));
            fields.removeAll(texture.fields());
            torn.removeAll(texture.fields());
        }
        if (!torn.isEmpty()) {
            note("kept one value where welded vertices had several, in " + FieldNames.listed(torn));
        }
    }
}
