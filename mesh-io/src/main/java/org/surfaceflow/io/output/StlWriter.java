package org.surfaceflow.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.format.StlColours;
import org.surfaceflow.io.format.StlReader;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/** STL: binary, unless the input was text, or there are solids to name, or single precision would harm the mesh. */
public final class StlWriter {
    private static final String TITLE = "surfaceflow";

    private final Surface surface;
    private final MeshOutput out;
    private final Omissions omissions;
    private final String layout;
    private final String space;

    public StlWriter(Surface surface, OutputStream bytes, Omissions omissions) {
        this.surface = surface;
        this.omissions = omissions;
        out = new MeshOutput(surface, bytes);
        layout = FieldNames.note(surface, FieldNames.LAYOUT);
        space = omissions.takeSpace().map(" "::concat).orElse("");
    }

    public void write() throws IOException {
        Optional<String> harm = SinglePrecision.harmTo(surface);
        harm.ifPresent(reason -> omissions.warn(
                "the STL file is text, with all digits, but many programs read it in single precision, which "
                        + reason));
        SurfaceField solids = Stream.of(FieldNames.SOLID, FieldNames.PHYSICAL_GROUP, FieldNames.GROUP)
                .flatMap(name -> FieldNames.labelsOnTriangles(omissions.fields, name).stream())
                .filter(field -> field.name().equals(FieldNames.SOLID)
                        || field.labelNames().size() > 1)
                .findFirst()
                .orElse(null);
        if (harm.isPresent() || solids != null || layout.startsWith(StlReader.TEXT_LAYOUT)) {
            writeText(solids);
        } else {
            writeBinary();
        }
        out.flush();
    }

    private void writeText(@Nullable SurfaceField solids) throws IOException {
        Map<Integer, List<Integer>> triangles = IntStream.range(0, surface.triangleCount())
                .boxed()
                .collect(Collectors.groupingBy(
                        triangle -> solids == null ? 0 : (int) solids.value(triangle, 0),
                        TreeMap::new,
                        Collectors.toList()));
        // Each vertex comes about six times, and turning its numbers into text is most of the work.
        String[] vertices = new String[surface.vertexCount()];
        Arrays.setAll(vertices, vertex -> {
            Vector3 at = surface.position(vertex);
            return "vertex " + at.x() + " " + at.y() + " " + at.z();
        });
        String note = space;
        for (Map.Entry<Integer, List<Integer>> solid : triangles.entrySet()) {
            String name = FieldNames.printable(nameOf(solids, solid.getKey()));
            out.line("solid " + name + note);
            note = "";
            for (int triangle : solid.getValue()) {
                Vector3 normal = normal(triangle);
                out.line("facet normal " + (float) normal.x() + " " + (float) normal.y() + " " + (float) normal.z()
                        + "\nouter loop");
                for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                    out.line(vertices[out.corners[corner]]);
                }
                out.line("endloop\nendfacet");
            }
            out.line("endsolid " + name);
        }
        if (solids != null) {
            omissions.wroteAs(solids, FieldNames.SOLID);
        }
    }

    private String nameOf(@Nullable SurfaceField solids, int label) {
        if (solids != null) {
            return solids.labelNames().getOrDefault(label, Integer.toString(label));
        }
        return layout.startsWith(StlReader.TEXT_LAYOUT) ? layout.substring(StlReader.TEXT_LAYOUT.length()) : TITLE;
    }

    private void writeBinary() throws IOException {
        ByteBuffer header =
                ByteBuffer.allocate(StlReader.HEADER_BYTES).put((TITLE + space).getBytes(StandardCharsets.US_ASCII));
        IntUnaryOperator spare = spareBytes(header);
        out.room(header.capacity() + Integer.BYTES).put(header.clear()).putInt(surface.triangleCount());
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            ByteBuffer facet = out.room(StlReader.FACET_BYTES);
            Vector3 normal = normal(triangle);
            facet.putFloat((float) normal.x()).putFloat((float) normal.y()).putFloat((float) normal.z());
            for (int i = 0; i < 9; i++) {
                facet.putFloat((float) out.positions[3 * out.corners[3 * triangle + i / 3] + i % 3]);
            }
            facet.putShort((short) spare.applyAsInt(triangle));
        }
    }

    /** Returns each facet's last two bytes, and says in the header what they are. */
    private IntUnaryOperator spareBytes(ByteBuffer header) {
        Colours colours = omissions.takeColours(Place.TRIANGLE).orElse(null);
        if (colours == null) {
            Optional<SurfaceField> numbers = FieldNames.labelsOnTriangles(omissions.fields, FieldNames.STL_ATTRIBUTE);
            numbers.ifPresent(omissions::wrote);
            return triangle -> numbers.isPresent() ? (int) numbers.get().value(triangle, 0) : 0;
        }
        if (!colours.areOpaque()) {
            omissions.warn("STL files hold no opacity, which was left out");
        }
        StlColours kind = layout.equals(StlColours.VISCAM.name()) ? StlColours.VISCAM : StlColours.MAGICS;
        if (kind == StlColours.MAGICS) {
            header.put((" " + StlColours.MARK).getBytes(StandardCharsets.US_ASCII));
            IntStream.range(0, 4).forEach(channel -> header.put((byte) colours.level(0, channel)));
        }
        return triangle -> kind.pack(colours, triangle);
    }

    private Vector3 normal(int triangle) {
        double[] normal = new double[3];
        TriangleFormulas.areaNormal(out.corners, out.positions, triangle, normal);
        return Vector3.at(normal, 0).unit();
    }
}
