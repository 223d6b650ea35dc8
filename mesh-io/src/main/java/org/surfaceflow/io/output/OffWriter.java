package org.surfaceflow.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.fields.Channels;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.geometry.fields.FieldNames;

/** OFF with colours. Few programs read its normals and texture coordinates, so only an input that had them gets them. */
public final class OffWriter {
    private final Surface surface;
    private final MeshOutput out;
    private final Omissions omissions;

    public OffWriter(Surface surface, OutputStream bytes, Omissions omissions) {
        this.surface = surface;
        this.omissions = omissions;
        out = new MeshOutput(surface, bytes);
    }

    public void write() throws IOException {
        Optional<Channels> texture = announced("ST", Role.TEXTURE);
        Optional<Channels> normals = announced("N", Role.NORMAL);
        Optional<Colours> ofVertices = omissions.takeColours(Place.VERTEX);
        out.line((texture.isPresent() ? "ST" : "") + (ofVertices.isPresent() ? "C" : "")
                + (normals.isPresent() ? "N" : "") + "OFF"
                + omissions.takeSpace().map("\n# "::concat).orElse(""));
        int rimEdges = surface.connectivity().rims().stream()
                .mapToInt(rim -> rim.length)
                .sum();
        out.line(surface.vertexCount() + " " + surface.triangleCount() + " " + (out.corners.length + rimEdges) / 2);
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            int item = vertex;
            out.position(vertex);
            normals.ifPresent(channels -> out.values(channels, item));
            ofVertices.ifPresent(colours -> colour(colours, item));
            texture.ifPresent(channels -> out.values(channels, item));
            out.line("");
        }
        writeFaces();
        out.flush();
    }

    private void writeFaces() throws IOException {
        Colours colours = omissions.takeColours(Place.TRIANGLE).orElse(null);
        SurfaceField indices = FieldNames.labelsOnTriangles(omissions.fields, FieldNames.COLOUR_INDEX)
                .filter(field -> colours == null)
                .orElse(null);
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            out.text.append('3');
            out.triangle(triangle, 0);
            if (colours != null) {
                colour(colours, triangle);
            } else if (indices != null) {
                out.text.append(' ').append((int) indices.value(triangle, 0));
                omissions.wrote(indices);
            }
            out.line("");
        }
    }

    private Optional<Channels> announced(String prefix, Role role) {
        String layout = FieldNames.note(surface, FieldNames.LAYOUT);
        Optional<Channels> found = Channels.of(omissions.fields, Place.VERTEX, role)
                .filter(any -> layout.matches("[STCN]*" + prefix + "[CN]*OFF"));
        found.ifPresent(channels -> channels.fields().forEach(omissions::wrote));
        return found;
    }

    /** A colour has four numbers: bytes if it came as such, and else shares. */
    private void colour(Colours colours, int item) {
        for (int channel = 0; channel < 4; channel++) {
            if (colours.full() == 255) {
                out.text.append(' ').append(colours.level(item, channel));
            } else {
                out.text.append(' ').append(colours.share(item, channel));
            }
        }
    }
}
