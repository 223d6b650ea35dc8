package org.surfaceflow.io.format;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.format.PlyHeader.Element;
import org.surfaceflow.io.format.PlyHeader.Property;
import org.surfaceflow.io.input.BinaryNumbers;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Numbers;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Tokenizer;

/** Stanford PLY: a header that declares tables, and their records. Those of vertices, faces and strips are kept. */
public final class PlyReader {
    private static final int END_OF_STRIP = -1;

    private final Numbers numbers;
    private final PolygonSoup soup;
    private final List<String> textures;
    private int vertices;
    private int faces;

    private PlyReader(Numbers numbers, List<String> textures) {
        this.textures = textures;
        this.numbers = numbers;
        soup = new PolygonSoup(numbers);
    }

    public static PolygonSoup read(ByteInput in) throws IOException {
        Tokenizer tokens = new Tokenizer(in);
        PlyHeader header = PlyHeader.read(in, tokens);
        ByteOrder order = header.byteOrder();
        if (order != null) {
            in.startBinary();
            header.requireRoom(in.remaining());
        }
        PlyReader reader = new PlyReader(order == null ? tokens : new BinaryNumbers(in, order), header.textures());
        reader.checkCounts(header.elements());
        for (Element element : header.elements()) {
            // An element without properties takes no room, whatever its count.
            if (element.count() > 0 && !element.properties().isEmpty()) {
                reader.readRecords(element);
            }
        }
        if (order == null ? tokens.nextLine() : in.goesOnAfterPadding()) {
            throw reader.numbers.error("the file goes on after the records that its header declares");
        }
        return reader.soup;
    }

    private void checkCounts(List<Element> elements) throws SyntaxException {
        long declared = 0;
        for (Element element : elements) {
            if (element.name().equals("vertex")) {
                vertices = MeshLimits.vertices(element.count(), element);
                if (element.axis("x") < 0 || element.axis("y") < 0 || element.axis("z") < 0) {
                    throw element.error("a vertex needs the properties x, y and z");
                }
            } else if (element.hasFaces()) {
                declared += MeshLimits.triangles(element.count(), element);
            }
        }
        if (declared == 0) {
            throw new SyntaxException("the file has no faces; a point cloud must be meshed first");
        }
    }

    private void readRecords(Element element) throws IOException {
        int x = element.axis("x"), y = element.axis("y"), z = element.axis("z");

        int corners = element.cornerColumn();
        if (element.hasFaces() && corners < 0) {
            throw element.error("a face needs the list vertex_indices");
        }
        if (x < 0 && corners < 0) {
            soup.data().note("left out the element '" + element.name() + "'");
        }
        boolean strips = element.name().equals("tristrips");
        String what = "one of the " + element.count() + " records declared on line " + element.line();
        double[] row = new double[element.properties().size()];
        @Nullable Column[] fields = new Column[row.length];
        for (int column = 0; column < row.length && (x >= 0 || corners >= 0); column++) {
            boolean isMesh = column == x || column == y || column == z || column == corners;
            fields[column] = isMesh ? null : field(element.properties().get(column), x >= 0, strips);
        }
        for (long record = 0; record < element.count(); record++) {
            numbers.startRecord(what);
            int item = x >= 0 ? soup.vertexCount() : corners >= 0 ? faces++ : 0;
            int firstCorner = soup.nextCorner();
            soup.startCell(item);
            for (int column = 0; column < row.length; column++) {
                Property property = element.properties().get(column);
                NumberType lengthType = property.lengthType();
                long length = lengthType == null ? 1 : numbers.natural(lengthType, "the length of a list");
                Column field = fields[column];
                if (column == x || column == y || column == z) {
                    row[column] = numbers.coordinate(property.type());
                } else if (field != null && lengthType == null) {
                    double value = numbers.value(property.type());
                    if (property.type().rounds(value)) {
                        field.set(item, 0, numbers.lastDigits(property.type()));
                    } else {
                        field.set(item, 0, value);
                    }
                } else if (field != null) {
                    for (int i = 0; i < length; i++) {
                        field.set(firstCorner + i / 2, i % 2, numbers.value(property.type()));
                    }
                } else if (column != corners) {
                    numbers.skip(length, property.type());
                } else if (strips) {
                    readStrips(length, property.type());
                } else {
                    readFace(length, property.type());
                }
            }
            if (x >= 0) {
                soup.addVertex(row[x], row[y], row[z]);
            }
            numbers.endRecord();
        }
    }

    /** Returns where a property goes, if anywhere. */
    private @Nullable Column field(Property property, boolean ofVertex, boolean ofStrip) {
        String name = property.name();
        boolean isList = property.lengthType() != null;
        if (isList && (ofVertex || ofStrip || !name.equals(FieldNames.TEXTURE))) {
            soup.data().leaveOut(name, "it is a list");
            return null;
        }
        Column column = soup.data()
                .column(
                        name,
                        isList ? Place.CORNER : ofVertex ? Place.VERTEX : Place.TRIANGLE,
                        isList ? 2 : 1,
                        property.type().storage())
                .playing(isList ? Role.TEXTURE : Role.NONE);
        if (isList || name.matches("s|u|texture_u")) {
            textures.forEach(column::referTo);
        }
        return column;
    }

    private void readFace(long corners, NumberType type) throws IOException {
        MeshLimits.triangles(Math.max(0, corners - 2), numbers);
        for (long corner = 0; corner < corners; corner++) {
            soup.addCorner(numbers.integer(type, "a vertex number"), vertices);
        }
        soup.endPolygon();
    }

    private void readStrips(long length, NumberType type) throws IOException {
        for (long i = 0; i < length; i++) {
            long vertex = numbers.integer(type, "a vertex number");
            if (vertex == END_OF_STRIP) {
                soup.endStrip();
            } else {
                soup.addCorner(vertex, vertices);
            }
        }
        soup.endStrip();
    }
}
