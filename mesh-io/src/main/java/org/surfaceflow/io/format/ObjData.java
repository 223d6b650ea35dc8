package org.surfaceflow.io.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.input.Tokenizer;

/** What an OBJ file has besides its mesh: colours of vertices, texture coordinates, objects, groups and materials. */
final class ObjData {
    /** The statement that starts each run of faces, and the field that it gives. */
    private static final Map<String, String> LABELS =
            Map.of("o", FieldNames.OBJECT, "g", FieldNames.GROUP, "usemtl", FieldNames.MATERIAL);

    private final Tokenizer tokens;
    private final PolygonSoup soup;
    private final TextColours colours;
    private final Map<String, Integer> presentLabels = new LinkedHashMap<>();
    private final List<String> libraries = new ArrayList<>();
    private final DoubleStream.Builder texturePoints = DoubleStream.builder();

    /** A corner, and then the texture point that it names. A face may come before its points. */
    private final IntStream.Builder textured = IntStream.builder();

    private int texturePointCount;
    private int faces;
    private boolean hasMaterials;

    ObjData(Tokenizer tokens, PolygonSoup soup) {
        this.tokens = tokens;
        this.soup = soup;
        colours = new TextColours(soup.data(), Place.VERTEX);
    }

    /** Reads what follows a vertex's position. One number is a weight, and means nothing for polygons. */
    void readColour() throws IOException {
        colours.set(soup.vertexCount() - 1, TextColours.rest(tokens), 0);
    }

    void readStatement(Token keyword) throws IOException {
        String field = LABELS.get(keyword.lowerCase());
        if (keyword.is("vt")) {
            texturePoints.add(tokens.nextToken() ? tokens.token().asValue() : 0);
            texturePoints.add(tokens.nextToken() ? tokens.token().asValue() : 0);
            texturePointCount++;
        } else if (keyword.is("mtllib")) {
            libraries.add(tokens.freeText());
        } else if (field != null) {
            String name = tokens.freeText();
            if (!name.isEmpty()) {
                presentLabels.put(field, labels(field).labelOf(name));
            } else {
                presentLabels.remove(field);
            }
        }
    }

    private Column labels(String field) {
        return soup.data().column(field, Place.TRIANGLE, 1, NumberType.INT32);
    }

    void startFace() {
        soup.startCell(faces);
        presentLabels.forEach((field, label) -> labels(field).set(faces, 0, label));
        hasMaterials |= presentLabels.containsKey(FieldNames.MATERIAL);
        faces++;
    }

    void addCorner(Token corner) {
        long number = corner.part(1);
        if (number != 0) {
            long point = number > 0 ? number - 1 : texturePointCount + number;
            textured.add(soup.nextCorner()).add(point == (int) point ? (int) point : -1);
        }
    }

    void finish() {
        colours.finish(soup.vertexCount());
        if (hasMaterials) {
            libraries.forEach(labels(FieldNames.MATERIAL)::referTo);
        }
        double[] points = texturePoints.build().toArray();
        int[] pairs = textured.build().toArray();
        // Many programs write f 1/1/1 whether or not there is a texture.
        for (int at = 0; at < pairs.length && points.length > 0; at += 2) {
            Column texture = soup.data().column(FieldNames.TEXTURE, Place.CORNER, 2, NumberType.FLOAT64);
            int point = pairs[at + 1];
            if (point < 0 || point >= texturePointCount) {
                soup.data().leaveOut(texture, "a face uses texture point " + (point + 1L) + " of " + texturePointCount);
                return;
            }
            texture.set(pairs[at], 0, points[2 * point]);
            texture.set(pairs[at], 1, points[2 * point + 1]);
        }
    }
}
