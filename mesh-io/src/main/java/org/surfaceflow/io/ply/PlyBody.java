package org.surfaceflow.io.ply;

import java.io.IOException;
import java.util.List;
import org.surfaceflow.io.format.MeshLimits;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Numbers;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.ply.PlyHeader.Element;
import org.surfaceflow.io.ply.PlyHeader.Property;

/** Reads the records that a {@link PlyHeader} declares, and keeps the positions, faces and triangle strips. */
final class PlyBody {
    private static final int END_OF_STRIP = -1;

    private final Numbers numbers;
    private final PolygonSoup soup;
    private int vertices;

    PlyBody(Numbers numbers) {
        this.numbers = numbers;
        soup = new PolygonSoup(numbers);
    }

    PolygonSoup read(List<Element> elements) throws IOException {
        checkCounts(elements);
        for (Element element : elements) {
            // An element without properties takes no room, whatever its count.
            if (element.count() == 0 || element.properties().isEmpty()) {
                continue;
            }
            switch (element.name()) {
                case "vertex" -> readVertices(element);
                case "face" -> readLists(element, this::readFace);
                case "tristrips" -> readLists(element, this::readStrips);
                default -> readRecords(element, (column, property) -> skip(property));
            }
        }
        return soup;
    }

    private void checkCounts(List<Element> elements) throws SyntaxException {
        long faces = 0;
        for (Element element : elements) {
            if (element.name().equals("vertex")) {
                vertices = MeshLimits.vertices(element.count(), element);
                axisColumns(element);
            } else if (element.name().equals("face") || element.name().equals("tristrips")) {
                faces += MeshLimits.triangles(element.count(), element);
            }
        }
        if (faces == 0) {
            throw new SyntaxException("the file has no faces; a point cloud must be meshed first");
        }
    }

    private static int[] axisColumns(Element element) throws SyntaxException {
        int[] columns = {element.column(false, "x"), element.column(false, "y"), element.column(false, "z")};
        if (columns[0] < 0 || columns[1] < 0 || columns[2] < 0) {
            throw element.error("a vertex needs the properties x, y and z");
        }
        return columns;
    }

    private void readVertices(Element element) throws IOException {
        int[] axes = axisColumns(element);
        double[] row = new double[element.properties().size()];
        readRecords(element, (column, property) -> {
            if (column == axes[0] || column == axes[1] || column == axes[2]) {
                row[column] = numbers.coordinate(property.type());
            } else {
                skip(property);
            }
            if (column == row.length - 1) {
                soup.addVertex(row[axes[0]], row[axes[1]], row[axes[2]]);
            }
        });
    }

    private void readLists(Element element, ListReader reader) throws IOException {
        int corners = element.cornerColumn();
        if (corners < 0) {
            throw element.error("a face needs the list vertex_indices");
        }
        readRecords(element, (column, property) -> {
            if (column == corners) {
                reader.read(length(property), property.type());
            } else {
                skip(property);
            }
        });
    }

    private void readRecords(Element element, ColumnReader reader) throws IOException {
        String what = "one of the " + element.count() + " records declared on line " + element.line();
        List<Property> properties = element.properties();
        for (long record = 0; record < element.count(); record++) {
            numbers.startRecord(what);
            for (int column = 0; column < properties.size(); column++) {
                reader.read(column, properties.get(column));
            }
            numbers.endRecord();
        }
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

    private void skip(Property property) throws IOException {
        for (long left = length(property); left > 0; left--) {
            numbers.skip(property.type());
        }
    }

    private long length(Property property) throws IOException {
        NumberType lengthType = property.lengthType();
        return lengthType == null ? 1 : numbers.natural(lengthType, "the length of a list");
    }

    private interface ColumnReader {
        void read(int column, Property property) throws IOException;
    }

    private interface ListReader {
        void read(long length, NumberType type) throws IOException;
    }
}
