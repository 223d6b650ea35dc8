package org.surfaceflow.io.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.input.Tokenizer;

/** What an OBJ file has besides its mesh: colours, normals, texture coordinates, objects, groups and materials. */
final class ObjData {
    /** The statement that starts each run of faces, and the field that it gives. */
    private static final Map<String, String> LABELS = Map.of(
            "o",
            FieldNames.OBJECT,
            "g",
            FieldNames.GROUP,
            "usemtl",
            FieldNames.MATERIAL,
            "s",
            FieldNames.SMOOTHING_GROUP);

    private static final Set<String> CURVES = Set.of("p", "l", "curv", "curv2");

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
    private boolean hasNormals;

    /** The normal that the last corner of this face named, and whether any face has had several. */
    private long lastNormal;

    private boolean shadesSmoothly;

    ObjData(Tokenizer tokens, PolygonSoup soup) {
        this.tokens = tokens;
        this.soup = soup;
        colours = new TextColours(soup.data(), Place.VERTEX);
    }

    /** Reads what follows a vertex's position. One number is a weight, and means nothing for polygons. */
    void readColour() throws IOException {
        double[] rest = TextColours.rest(tokens);
        colours.set(soup.vertexCount() - 1, rest, 0, rest.length);
    }

    void readStatement(Token keyword) throws IOException {
        String field = LABELS.get(keyword.lowerCase());
        if (keyword.is("vn")) {
            hasNormals = true;
        } else if (keyword.is("vt")) {
            texturePoints.add(tokens.nextToken() ? tokens.token().asValue() : 0);
            texturePoints.add(tokens.nextToken() ? tokens.token().asValue() : 0);
            texturePointCount++;
        } else if (keyword.is("mtllib")) {
            // A name may have blanks, and a line may have several names.
            libraries.addAll(List.of(tokens.freeText().split("(?i)(?<=\\.mtl)\\s+", -1)));
        } else if (CURVES.contains(keyword.lowerCase())) {
            soup.skipCurves(1);
        } else if (field != null) {
            String name = tokens.freeText();
            if (!name.isEmpty() && !(field.equals(FieldNames.SMOOTHING_GROUP) && name.matches("(?i)off|0"))) {
                presentLabels.put(field, labels(field).labelOf(name));
            } else {
                presentLabels.remove(field);
            }
        }
    }

    private Column labels(String field) {
        return soup.data().column(field, Place.TRIANGLE, 1, Storage.INT);
    }

    void startFace() {
        soup.startCell(faces);
        presentLabels.forEach((field, label) -> labels(field).set(faces, 0, label));
        lastNormal = 0;
        faces++;
    }

    void addCorner(Token corner) {
        long normal = hasNormals && !shadesSmoothly ? corner.part(2) : 0;
        shadesSmoothly |= lastNormal != 0 && normal != lastNormal;
        lastNormal = normal;
        long number = corner.part(1);
        if (number != 0) {
            long point = number > 0 ? number - 1 : texturePointCount + number;
            textured.add(soup.nextCorner()).add(point == (int) point ? (int) point : -1);
        }
    }

    void finish() {
        colours.finish(soup.vertexCount());
        libraries.forEach(library -> labels(FieldNames.MATERIAL).referTo(library));
        if (hasNormals) {
            boolean flat = lastNormal != 0 && !shadesSmoothly;
            soup.data().column("Normals", flat ? Place.TRIANGLE : Place.VERTEX, 3, Storage.FLOAT);
        }
        double[] points = texturePoints.build().toArray();
        int[] pairs = textured.build().toArray();
        // Many programs write f 1/1/1 whether or not there is a texture.
        for (int at = 0; at < pairs.length && points.length > 0; at += 2) {
            Column texture = soup.data()
                    .column(FieldNames.TEXTURE, Place.CORNER, 2, Storage.UNTYPED)
                    .playing(Role.TEXTURE);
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
