package org.surfaceflow.io.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.vtk.XmlText;

/**
 * Writes VTK's XML PolyData or UnstructuredGrid with inline base64. It uses no XML library, which takes longer to load
 * than a frame to write.
 */
public final class VtkXmlWriter {
    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    private final Surface surface;
    private final OutputStream bytes;
    private final VtkArrays arrays;

    public VtkXmlWriter(Surface surface, OutputStream bytes, Omissions omissions) {
        this.surface = surface;
        this.bytes = bytes;
        arrays = new VtkArrays(omissions);
    }

    public void write(boolean asGrid) throws IOException {
        String type = asGrid ? "UnstructuredGrid" : "PolyData";
        String cells = asGrid ? "Cells" : "Polys";
        text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"", type);
        text("\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<", type, ">\n");
        if (!arrays.ofFile.isEmpty()) {
            section("FieldData", arrays.ofFile);
        }
        text("<Piece NumberOfPoints=\"", Integer.toString(surface.vertexCount()));
        text("\" NumberOf", cells, "=\"", Integer.toString(surface.triangleCount()), "\">\n");
        section("PointData", arrays.ofPoints);
        section("CellData", arrays.ofCells);
        text("<Points>\n");
        array("Float64", "Points", 3, List.of(), VtkArrays.bytesOf(surface.positions(), ORDER));
        text("</Points>\n<", cells, ">\n");
        array(
                "Int32",
                "connectivity",
                1,
                List.of(),
                VtkArrays.bytesOf(surface.connectivity().corners(), ORDER));
        int[] ends = new int[surface.triangleCount()];
        Arrays.setAll(ends, triangle -> 3 * (triangle + 1));
        array("Int32", "offsets", 1, List.of(), VtkArrays.bytesOf(ends, ORDER));
        if (asGrid) {
            byte[] types = new byte[ends.length];
            Arrays.fill(types, (byte) VtkArrays.TRIANGLE);
            array("UInt8", "types", 1, List.of(), types);
        }
        text("</", cells, ">\n</Piece>\n</", type, ">\n</VTKFile>\n");
        bytes.flush();
    }

    private void section(String name, List<VtkArrays.Array> members) throws IOException {
        text("<", name);
        for (VtkArrays.Array member : members) {
            if (member.attribute().isPresent()) {
                attribute(member.attribute().get().xmlName, member.field().name());
            }
        }
        text(">\n");
        for (VtkArrays.Array member : members) {
            field(member);
        }
        text("</", name, ">\n");
    }

    private void field(VtkArrays.Array member) throws IOException {
        SurfaceField field = member.field();
        List<String> more = new ArrayList<>();
        if (field.place() == Place.SURFACE) {
            more.addAll(List.of("NumberOfTuples", Integer.toString(member.tuples())));
        }
        for (int k = 0; k < field.componentNames().size(); k++) {
            more.addAll(List.of("ComponentName" + k, field.componentNames().get(k)));
        }
        if (field.storage() == Storage.TEXT) {
            ByteArrayOutputStream letters = new ByteArrayOutputStream();
            member.texts().forEach(text -> letters.writeBytes(Arrays.copyOf(text, text.length + 1)));
            array("String", field.name(), member.components(), more, letters.toByteArray());
        } else {
            String type = field.storage() == Storage.BIT
                    ? "Bit"
                    : NumberType.of(field.storage()).name().replace("NT", "nt").replace("LOAT", "loat");
            array(type, field.name(), member.components(), more, member.numbers(ORDER));
        }
    }

    /** Takes further attributes as names and values in turn. */
    private void array(String type, String name, int components, List<String> more, byte[] data) throws IOException {
        String element = type.equals("String") ? "Array" : "DataArray";
        text("<", element);
        attribute("type", type);
        attribute("Name", name);
        // With the attribute, meshio would make a column of a plain list.
        if (components > 1) {
            attribute("NumberOfComponents", Integer.toString(components));
        }
        for (int i = 0; i < more.size(); i += 2) {
            attribute(more.get(i), more.get(i + 1));
        }
        text(" format=\"binary\">\n");
        byte[] block = new byte[Long.BYTES + data.length];
        ByteBuffer.wrap(block).order(ORDER).putLong(data.length).put(data);
        bytes.write(Base64.getEncoder().encode(block));
        text("\n</", element, ">\n");
    }

    private void attribute(String name, String value) throws IOException {
        text(" ", name, "=\"", XmlText.escape(value), "\"");
    }

    private void text(String... parts) throws IOException {
        for (String part : parts) {
            bytes.write(part.getBytes(StandardCharsets.UTF_8));
        }
    }
}
