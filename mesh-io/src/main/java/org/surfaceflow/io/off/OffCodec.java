package org.surfaceflow.io.off;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Set;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.format.MeshCodec;
import org.surfaceflow.io.format.MeshLimits;
import org.surfaceflow.io.format.MeshOutput;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.input.Tokenizer;

/** Geomview's OFF: an optional keyword, the counts, a line for each vertex and a line for each face. */
public final class OffCodec implements MeshCodec {
    /** These announce texture coordinates, colours and normals, all of which follow a vertex's position. */
    private static final Set<String> KEYWORD_PREFIXES = Set.of("", "ST", "C", "N", "STC", "STN", "CN", "NC", "STCN");

    @Override
    public PolygonSoup read(ByteInput in) throws IOException {
        Tokenizer tokens = new Tokenizer(in);
        Token token = tokens.token();
        skipKeyword(tokens);
        int vertices = MeshLimits.vertices(token.asCount("the number of vertices"), token);
        int faces = MeshLimits.triangles(nextInHeader(tokens).asCount("the number of faces"), token);
        PolygonSoup soup = new PolygonSoup(token);
        for (int vertex = 0; vertex < vertices; vertex++) {
            soup.addVertex(
                    startLine(tokens, vertex, vertices, "vertices").asCoordinate(),
                    tokens.require("a coordinate").asCoordinate(),
                    tokens.require("a coordinate").asCoordinate());
        }
        for (int face = 0; face < faces; face++) {
            int corners = startLine(tokens, face, faces, "faces").asInt("a face's number of corners");
            for (int corner = 0; corner < corners; corner++) {
                soup.addCorner(tokens.require("a vertex number").asInt("a vertex number"), vertices);
            }
            soup.endPolygon();
        }
        requireNoMoreFaces(tokens, faces);
        return soup;
    }

    @Override
    public void write(Surface surface, OutputStream bytes) throws IOException {
        MeshOutput out = new MeshOutput(bytes);
        out.line("OFF");
        out.line(surface.vertexCount() + " " + surface.triangleCount() + " " + surface.triangleCount() / 2 * 3);
        out.vertexLines("", surface);
        out.triangleLines("3 ", surface.connectivity(), 0);
        out.flush();
    }

    /** Moves to the first count, which may be glued to the keyword. */
    private static void skipKeyword(Tokenizer tokens) throws IOException {
        Token token = tokens.token();
        if (!tokens.nextLine()) {
            throw token.error("the file is empty");
        }
        String word = token.toString().toUpperCase(Locale.ROOT);
        int keyword = word.indexOf("OFF");
        if (keyword < 0 || !token.isWord()) {
            return;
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
    }

    private static Token nextInHeader(Tokenizer tokens) throws IOException {
        if (!tokens.nextWord()) {
            throw tokens.token().error("the file ends before the numbers of vertices and faces");
        }
        return tokens.token();
    }

    private static Token startLine(Tokenizer tokens, int read, int declared, String what) throws IOException {
        if (!tokens.nextLine()) {
            throw tokens.token().error("the file ends after " + read + " of its " + declared + " " + what);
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
                throw tokens.token().error("the file goes on after the " + faces + " faces that its header declares");
            }
        }
    }
}
