package org.surfaceflow.geometry.fields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.SurfaceField.Storage;

/**
 * A colour, a normal or texture coordinates, however a file lays them out: as one field with several components, or as
 * a field for each. They are known by their role, or by the names that programs give them.
 */
public record Channels(Role role, List<SurfaceField> fields) {
    public static final List<Role> ROLES = List.of(Role.COLOUR, Role.NORMAL, Role.TEXTURE);

    /** Returns the usual names of the single channels. */
    public static List<String> names(Role role) {
        return spellings(role).get(0);
    }

    private static List<List<String>> spellings(Role role) {
        return switch (role) {
            case COLOUR ->
                List.of(
                        List.of("red", "green", "blue", "alpha"),
                        List.of("diffuse_red", "diffuse_green", "diffuse_blue", "diffuse_alpha"));
            case NORMAL -> List.of(List.of("nx", "ny", "nz"), List.of("normal_x", "normal_y", "normal_z"));
            default -> List.of(List.of("texture_u", "texture_v"), List.of("s", "t"), List.of("u", "v"));
        };
    }

    private static String packedNames(Role role) {
        return switch (role) {
            case COLOUR -> "(?i).*(rgb|colou?r).*";
            case NORMAL -> "(?i)(facet_|point_?|cell_?)?normals|obj:vn";
            default -> "TCoords|Texture Coordinates|obj:vt|" + FieldNames.TEXTURE;
        };
    }

    /** Finds the channels of one of the {@link #ROLES} among the fields at a place. */
    public static Optional<Channels> of(List<SurfaceField> fields, Place place, Role role) {
        List<SurfaceField> there = fields.stream()
                .filter(field -> field.place() == place && field.storage() != Storage.TEXT)
                .filter(field -> role == Role.COLOUR || field.storage().isReal())
                .toList();
        int most = names(role).size();
        int least = role == Role.COLOUR ? most - 1 : most;
        for (List<String> names : spellings(role)) {
            List<SurfaceField> singles = names.stream()
                    .map(name -> there.stream()
                            .filter(field ->
                                    field.components() == 1 && field.name().equals(name))
                            .findFirst())
                    .takeWhile(Optional::isPresent)
                    .map(Optional::orElseThrow)
                    .toList();
            if (singles.size() >= least) {
                return Optional.of(new Channels(role, singles));
            }
        }
        List<SurfaceField> packed = there.stream()
                .filter(field -> field.components() >= least && field.components() <= most)
                .toList();
        return packed.stream()
                .filter(field -> field.role() == role)
                .findFirst()
                .or(() -> packed.stream()
                        .filter(field -> field.name().matches(packedNames(role)))
                        .findFirst())
                .map(field -> new Channels(role, List.of(field)));
    }

    /** Returns the channels of each role on the vertices and on the triangles. */
    public static List<Channels> all(List<SurfaceField> fields) {
        List<Channels> found = new ArrayList<>();
        for (Place place : List.of(Place.VERTEX, Place.TRIANGLE)) {
            ROLES.forEach(role -> of(fields, place, role).ifPresent(found::add));
        }
        return found;
    }

    public SurfaceField first() {
        return fields.get(0);
    }

    public boolean isPacked() {
        return fields.size() == 1;
    }

    public int count() {
        return isPacked() ? first().components() : fields.size();
    }

    public double value(int item, int channel) {
        return isPacked() ? first().value(item, channel) : fields.get(channel).value(item, 0);
    }

    /** Returns the name of {@link #packed}, by which a reader knows that it only repeats these channels. */
    public String packedName() {
        return fields.stream().map(SurfaceField::name).collect(Collectors.joining("_"));
    }

    /** Returns single channels as the one field that VTK's viewers need. */
    public SurfaceField packed() {
        boolean isColour = role == Role.COLOUR;
        SurfaceField field = first().named(packedName()).withComponents(count()).referringTo(List.of());
        FieldLookup.Values values = isColour ? Colours.of(this)::level : this::value;
        return field.storedAs(isColour ? Storage.BYTE : Storage.FLOAT)
                .withValues(FieldLookup.gather(field, first().count(), values));
    }

    /** Returns texture coordinates on the vertices as one field on the corners. A packed one keeps its name. */
    public SurfaceField onCorners(int[] corners) {
        double[] values = new double[2 * corners.length];
        Arrays.setAll(values, i -> value(corners[i / 2], i % 2));
        return SurfaceField.of(isPacked() ? first().name() : FieldNames.TEXTURE, Place.CORNER, values)
                .withComponents(2)
                .storedAs(first().storage())
                .withRole(role, true)
                .referringTo(first().files());
    }
}
