package org.surfaceflow.io.output;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.SpaceNote;
import org.surfaceflow.io.vtk.VtkAttribute;
import org.surfaceflow.io.vtk.VtkReader;

/** Writes binary legacy VTK of version 4.2, which old and new programs read: a grid if the input was one. */
public final class VtkLegacyWriter {
    private static final ByteOrder ORDER = ByteOrder.BIG_ENDIAN;

    private final Surface surface;
    private final DataOutputStream out;
    private final VtkArrays arrays;
    private final boolean asGrid;

    public VtkLegacyWriter(Surface surface, OutputStream bytes, Omissions omissions) {
        this.surface = surface;
        out = new DataOutputStream(bytes);
        arrays = new VtkArrays(omissions);
        asGrid = FieldNames.note(surface, FieldNames.LAYOUT).equals(VtkReader.GRID);
    }

    public void write() throws IOException {
        Optional<String> space = SpaceNote.of(surface);
        line("# vtk DataFile Version 4.2\nsurfaceflow" + space.map(" "::concat).orElse(""));
        line("BINARY\nDATASET " + (asGrid ? VtkReader.GRID : "POLYDATA"));
        // The title has the note, and meshio refuses a grid with texts.
        fields(arrays.ofFile.stream()
                .filter(array ->
                        !(asGrid && space.isPresent() && array.field().name().equals(FieldNames.SPACE)))
                .toList());
        block("POINTS " + surface.vertexCount() + " double", VtkArrays.bytesOf(surface.positions(), ORDER));
        int count = surface.triangleCount();
        int[] cells = new int[4 * count];
        Arrays.setAll(cells, i -> i % 4 == 0 ? 3 : surface.connectivity().corner(i / 4, i % 4 - 1));
        block((asGrid ? "CELLS " : "POLYGONS ") + count + " " + cells.length, VtkArrays.bytesOf(cells, ORDER));
        if (asGrid) {
            int[] types = new int[count];
            Arrays.fill(types, VtkArrays.TRIANGLE);
            block("CELL_TYPES " + count, VtkArrays.bytesOf(types, ORDER));
        }
        section("POINT_DATA " + surface.vertexCount(), arrays.ofPoints);
        section("CELL_DATA " + count, arrays.ofCells);
        out.flush();
    }

    private void section(String header, List<VtkArrays.Array> members) throws IOException {
        if (!members.isEmpty()) {
            line(header);
        }
        for (VtkArrays.Array array : members) {
            if (array.attribute().isPresent()) {
                values(header(array, array.attribute().get()), array);
            }
        }
        fields(members.stream().filter(array -> array.attribute().isEmpty()).toList());
    }

    private String header(VtkArrays.Array array, VtkAttribute attribute) {
        String start = attribute + " " + escaped(array.field().name()) + " ";
        String type = typeOf(array.field());
        return switch (attribute) {
            case SCALARS -> start + type + " " + array.components() + "\nLOOKUP_TABLE default";
            case TEXTURE_COORDINATES -> start + array.components() + " " + type;
            default -> start + type;
        };
    }

    private void fields(List<VtkArrays.Array> members) throws IOException {
        if (!members.isEmpty()) {
            line("FIELD FieldData " + members.size());
        }
        for (VtkArrays.Array array : members) {
            SurfaceField field = array.field();
            values(
                    escaped(field.name()) + " " + array.components() + " " + array.tuples() + " " + typeOf(field),
                    array);
        }
    }

    private void values(String header, VtkArrays.Array array) throws IOException {
        if (array.field().storage() == Storage.TEXT) {
            line(header);
            for (byte[] text : array.texts().toList()) {
                // The top bits say that the length takes four bytes.
                out.writeInt(0x4000_0000 | text.length);
                out.write(text);
            }
            line("");
        } else {
            block(header, array.numbers(ORDER));
        }
        if (array.field().componentNames().size() == array.components()) {
            line("METADATA\nCOMPONENT_NAMES");
            for (String name : array.field().componentNames()) {
                line(escaped(name));
            }
            line("");
        }
    }

    /** The size of a long depends on the system, but meshio, which reads only grids, knows no other name. */
    private String typeOf(SurfaceField field) {
        return switch (field.storage()) {
            case SIGNED_BYTE -> "char";
            case BYTE -> "unsigned_char";
            case LONG -> asGrid ? "long" : "vtktypeint64";
            case UNSIGNED_LONG -> asGrid ? "unsigned_long" : "vtktypeuint64";
            case UNTYPED -> "double";
            case TEXT -> "string";
            default -> field.storage().name().toLowerCase(Locale.ROOT);
        };
    }

    private static String escaped(String name) {
        StringBuilder word = new StringBuilder();
        for (byte c : name.getBytes(StandardCharsets.UTF_8)) {
            word.append(
                    c > ' ' && c != '%' && c != '"'
                            ? Character.toString(c)
                            : "%" + HexFormat.of().withUpperCase().toHexDigits(c));
        }
        return word.toString();
    }

    private void block(String header, byte[] data) throws IOException {
        line(header);
        out.write(data);
        line("");
    }

    private void line(String ascii) throws IOException {
        out.writeBytes(ascii + "\n");
    }
}
