package org.surfaceflow.io.format;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.Channels;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.input.Tokenizer;

/** Geomview's OFF: an optional keyword, the counts, a line for each vertex and a line for each face. */
public final class OffReader {
    /** These announce texture coordinates, colours and normals, all of which follow a vertex's position. */
    private static final Set<String> KEYWORD_PREFIXES = Set.of("", "ST", "C", "N", "STC", "STN", "CN", "NC", "STCN");

    private OffReader() {}

    public static PolygonSoup read(ByteInput in) throws IOException {
        Tokenizer tokens = new Tokenizer(in);
        Token token = tokens.token();
        String prefix = readKeyword(tokens);
        int vertices = MeshLimits.vertices(token.asCount("the number of vertices"), token);
        int faces = MeshLimits.triangles(nextInHeader(tokens).asCount("the number of faces"), token);
        PolygonSoup soup = new PolygonSoup(token);
        TextColours vertexColours = new TextColours(soup.data(), Place.VERTEX);
        TextColours faceColours = new TextColours(soup.data(), Place.TRIANGLE);
        List<Column> texture = Channels.names(Role.TEXTURE).stream()
                .filter(name -> prefix.contains("ST"))
                .map(name -> soup.data().column(name, Place.VERTEX, 1, Storage.UNTYPED))
                .toList();
        if (prefix.contains("N")) {
            soup.data().column("Normals", Place.VERTEX, 3, Storage.FLOAT);
        }
        if (prefix.contains("N") || prefix.contains("ST")) {
            soup.data().setText(FieldNames.LAYOUT, prefix + "OFF");
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            soup.addVertex(
                    startLine(tokens, vertex, vertices, "vertices").asCoordinate(),
                    tokens.require("a coordinate").asCoordinate(),
                    tokens.require("a coordinate").asCoordinate());
            if (!prefix.isEmpty()) {
                double[] rest = TextColours.rest(tokens);
                int end = rest.length - texture.size();
                if (prefix.contains("C")) {
                    vertexColours.set(vertex, rest, prefix.contains("N") ? 3 : 0, end);
                }
                for (int k = 0; k < texture.size() && end >= 0; k++) {
                    texture.get(k).set(vertex, 0, rest[end + k]);
                }
            }
        }
        for (int face = 0; face < faces; face++) {
            int corners = startLine(tokens, face, faces, "faces").asInt("a face's number of corners");
            for (int corner = 0; corner < corners; corner++) {
                soup.addCorner(tokens.require("a vertex number").asInt("a vertex number"), vertices);
            }
            soup.startCell(face);
            soup.endPolygon();
            double[] rest = TextColours.rest(tokens);
            faceColours.set(face, rest, 0, rest.length);
            if (rest.length == 1) {
                soup.data()
                        .column(FieldNames.COLOUR_INDEX, Place.TRIANGLE, 1, Storage.INT)
                        .set(face, 0, rest[0]);
            }
        }
        vertexColours.finish(vertices);
        faceColours.finish(faces);
        requireNoMoreFaces(tokens, faces);
        return soup;
    }

    /** Moves to the first count, which may be glued to the keyword. Returns what stands before OFF. */
    private static String readKeyword(Tokenizer tokens) throws IOException {
        Token token = tokens.token();
        if (!tokens.nextLine()) {
            throw token.error("the file is empty");
        }
        String word = token.toString().toUpperCase(Locale.ROOT);
        int keyword = word.indexOf("OFF");
        if (keyword < 0 || !token.isWord()) {
            return "";
        }
        // Only its case tells nOFF, which has any number of dimensions, from NOFF.
        if (!KEYWORD_PREFIXES.contains(word.substring(0, keyword))
                || token.toString().contains("nOFF")) {
            throw token.unexpected("OFF, with three coordinates to a vertex,");
        }
        token.dropFirst(keyword + "OFF".length());
        if (token.isEmpty() && nextInHeader(tokens).is("binary")) {
            throw token.error("binary OFF cannot be read; save the mesh as text");
        }
        return word.substring(0, keyword);
    }

    private static Token nextInHeader(Tokenizer tokens) throws IOException {
        if (!tokens.nextWord()) {
            throw tokens.error("the file ends before the numbers of vertices and faces");
        }
        return tokens.token();
    }

    private static Token startLine(Tokenizer tokens, int read, int declared, String what) throws IOException {
        if (!tokens.nextLine()) {
            throw tokens.error("the file ends after " + read + " of its " + declared + " " + what);
        }
        return tokens.token();
    }

    /** Some programs list the edges last, in short lines. A longer one means that the counts leave out a body. */
    private static void requireNoMoreFaces(Tokenizer tokens, int faces) throws IOException {
        while (tokens.nextLine()) {
            int words = 1;
            while (tokens.nextToken()) {
                words++;
            }
            if (words > 3) {
                throw tokens.error("the file goes on after the " + faces + " faces that its header declares");
            }
        }
    }
}
