package org.surfaceflow.io.obj;

import java.io.IOException;
import java.io.OutputStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.format.MeshCodec;
import org.surfaceflow.io.format.MeshOutput;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.input.Tokenizer;

/** Wavefront OBJ: {@code v x y z} and {@code f a b c ...}, with vertices counted from 1, or backward if negative. */
public final class ObjCodec implements MeshCodec {
    @Override
    public PolygonSoup read(ByteInput in) throws IOException {
        return new Parser(new Tokenizer(in)).parse();
    }

    @Override
    public void write(Surface surface, OutputStream bytes) throws IOException {
        MeshOutput out = new MeshOutput(bytes);
        out.vertexLines("v ", surface);
        out.triangleLines("f ", surface.connectivity(), 1);
        out.flush();
    }

    private static final class Parser {
        private final Tokenizer tokens;
        private final PolygonSoup soup;

        // A face may come before its vertices, so the highest number is checked at the end.
        private int highestVertex;
        private long highestVertexLine;

        Parser(Tokenizer tokens) {
            this.tokens = tokens;
            soup = new PolygonSoup(tokens.token());
        }

        PolygonSoup parse() throws IOException {
            while (tokens.nextLine()) {
                readStatement(tokens.token());
            }
            if (highestVertex > soup.vertexCount()) {
                throw new SyntaxException(
                        highestVertexLine,
                        "a face uses vertex " + highestVertex + ", but the file has only " + soup.vertexCount());
            }
            return soup;
        }

        private void readStatement(Token keyword) throws IOException {
            if (keyword.is("v")) {
                soup.addVertex(coordinate(), coordinate(), coordinate());
            } else if (keyword.is("f") || keyword.is("fo")) {
                readFace();
            } else if (keyword.is("surf") || keyword.is("bsp") || keyword.is("bzp") || keyword.is("cdp")) {
                throw keyword.error("free-form surfaces cannot be read; export the model as polygons");
            } else if (keyword.is("call")) {
                throw keyword.error("call includes another file, which is not read; export the model as one file");
            } else if (!keyword.isWord()) {
                throw keyword.unexpected("an OBJ statement, such as v or f,");
            }
        }

        private double coordinate() throws IOException {
            return tokens.require("a coordinate").asCoordinate();
        }

        private void readFace() throws IOException {
            while (tokens.nextToken()) {
                soup.addCorner(vertex(tokens.token()));
            }
            soup.endPolygon();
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
}
