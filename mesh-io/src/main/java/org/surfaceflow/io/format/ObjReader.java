package org.surfaceflow.io.format;

import java.io.IOException;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.input.Tokenizer;

/** Wavefront OBJ: {@code v x y z} and {@code f a b c ...}, with vertices counted from 1, or backward if negative. */
public final class ObjReader {
    private final Tokenizer tokens;
    private final PolygonSoup soup;
    private final ObjData data;

    // A face may come before its vertices, so the highest number is checked at the end.
    private int highestVertex;
    private long highestVertexLine;

    public ObjReader(ByteInput in) throws IOException {
        tokens = new Tokenizer(in);
        soup = new PolygonSoup(tokens);
        data = new ObjData(tokens, soup);
    }

    public PolygonSoup read() throws IOException {
        while (tokens.nextLine()) {
            readStatement(tokens.token());
        }
        if (highestVertex > soup.vertexCount()) {
            throw new SyntaxException(
                    highestVertexLine,
                    "a face uses vertex " + highestVertex + ", but the file has only " + soup.vertexCount());
        }
        data.finish();
        return soup;
    }

    private void readStatement(Token keyword) throws IOException {
        if (keyword.is("v")) {
            soup.addVertex(coordinate(), coordinate(), coordinate());
            data.readColour();
        } else if (keyword.is("f") || keyword.is("fo")) {
            data.startFace();
            while (tokens.nextToken()) {
                data.addCorner(tokens.token());
                soup.addCorner(vertex(tokens.token()));
            }
            soup.endPolygon();
        } else if (keyword.is("surf") || keyword.is("bsp") || keyword.is("bzp") || keyword.is("cdp")) {
            throw keyword.error("free-form surfaces cannot be read; export the model as polygons");
        } else if (keyword.is("call")) {
            throw keyword.error("call includes another file, which is not read; export the model as one file");
        } else if (!keyword.isWord()) {
            throw keyword.unexpected("an OBJ statement, such as v or f,");
        } else {
            data.readStatement(keyword);
        }
    }

    private double coordinate() throws IOException {
        return tokens.require("a coordinate").asCoordinate();
    }

    private int vertex(Token corner) throws SyntaxException {
        corner.cutAt('/');
        int number = corner.asInt("a vertex number");
        if (number == 0) {
            throw corner.error("a face uses vertex 0, but OBJ counts vertices from 1");
        }
        if (number < -soup.vertexCount()) {
            throw corner.error("a face uses vertex " + number + ", but only " + soup.vertexCount() + " precede it");
        }
        if (number > highestVertex) {
            highestVertex = number;
            highestVertexLine = corner.line();
        }
        return number > 0 ? number - 1 : soup.vertexCount() + number;
    }
}
