package org.surfaceflow.io.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.fields.Sheet;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.data.LidLabels;
import org.surfaceflow.io.input.Location;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.repair.Repair;
import org.surfaceflow.io.repair.Repaired;
import org.surfaceflow.io.repair.VertexListing;
import org.surfaceflow.io.repair.mesh.CornerSets;
import org.surfaceflow.io.repair.mesh.Polygons;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.volume.CellShape;
import org.surfaceflow.io.repair.volume.VolumeCells;
import org.surfaceflow.io.repair.volume.VolumeSkin;

/** Vertices, polygons and cells as a file lists them. It grows with what is read, not with what a header claims. */
public final class PolygonSoup {
    private final Location where;
    private final VolumeCells cells = new VolumeCells();
    private final List<Vector3> pins = new ArrayList<>();
    private double[] positions = new double[3 * 256];
    private int[] corners = new int[1024];
    private int[] polygonEnds = new int[256];
    private final FileData data = new FileData();
    /** For each polygon, its cell in the file's data. */
    private int[] polygonCells = new int[256];

    private int cell;
    private int vertexCount;
    private int cornerCount;
    private int polygonCount;
    private int shortFaces;
    private int ghostCells;
    private int curves;
    private long triangles;
    private VertexListing listing = VertexListing.SHARED;

    /** Errors name the location, which moves on with the reader. */
    public PolygonSoup(Location where) {
        this.where = where;
    }

    public void setListing(VertexListing listing) {
        this.listing = listing;
    }

    public int vertexCount() {
        return vertexCount;
    }

    public void addVertex(double x, double y, double z) throws SyntaxException {
        MeshLimits.vertices(vertexCount + 1L, where);
        if (3 * vertexCount == positions.length) {
            positions = Arrays.copyOf(positions, 2 * positions.length);
        }
        positions[3 * vertexCount] = x;
        positions[3 * vertexCount + 1] = y;
        positions[3 * vertexCount + 2] = z;
        vertexCount++;
    }

    /** Pins a vertex that has been added. It is remembered by its place, since repairs renumber. */
    public void pin(int vertex) throws SyntaxException {
        if (vertex < 0 || vertex >= vertexCount) {
            throw new SyntaxException(
                    "there is no vertex " + vertex + " to pin; the file's " + vertexCount + " vertices count from 0");
        }
        pins.add(Vector3.at(positions, vertex));
    }

    /** Pins the vertices at which a field is not zero. */
    public void pinField(String name) throws SyntaxException {
        int before = pins.size();
        Column marks = data.onVertices(name).orElse(null);
        for (int vertex = 0; marks != null && vertex < vertexCount; vertex++) {
            if (!Double.isFinite(marks.get(vertex, 0))) {
                throw new SyntaxException(
                        "the field '" + name + "' to pin is " + marks.get(vertex, 0) + " at vertex " + vertex);
            } else if (marks.get(vertex, 0) != 0) {
                pin(vertex);
            }
        }
        if (pins.size() == before) {
            throw new SyntaxException("no vertex has a field '" + name
                    + "' that is not zero; fields are read from PLY, VTK and Gmsh files");
        }
    }

    public FileData data() {
        return data;
    }

    /** Says which of the file's cells the next polygons and volume cells are. */
    public void startCell(int number) {
        cell = number;
    }

    /** Returns the number that the next corner has in the file's data. */
    public int nextCorner() {
        return cornerCount;
    }

    /** Adds a vertex, counted from 0, to the polygon in the making. */
    public void addCorner(int vertex) {
        if (cornerCount == corners.length) {
            corners = Arrays.copyOf(corners, 2 * corners.length);
        }
        corners[cornerCount++] = vertex;
    }

    /** Adds a corner after checking it against the number of vertices that the file declares. */
    public void addCorner(long vertex, int declared) throws SyntaxException {
        if (vertex < 0 || vertex >= declared) {
            throw where.error(
                    "a face uses vertex " + vertex + ", but the file's " + declared + " vertices count from 0");
        }
        addCorner((int) vertex);
    }

    /** Closes a polygon. One of one or two corners bounds nothing, and is skipped. */
    public void endPolygon() throws SyntaxException {
        int size = cornerCount - start(polygonCount);
        if (size == 0) {
            throw where.error("a face needs at least 3 corners, but has none");
        } else if (size < 3) {
            cornerCount -= size;
            skipShortFace();
        } else {
            triangles = MeshLimits.triangles(triangles + size - 2, where);
            storePolygon();
        }
    }

    /**
     * Closes the corners as a triangle strip. Every other triangle runs backward, and a repeated vertex only turns
     * it.
     */
    public void endStrip() throws SyntaxException {
        int[] strip = Arrays.copyOfRange(corners, start(polygonCount), cornerCount);
        cornerCount -= strip.length;
        if (strip.length == 1 || strip.length == 2) {
            skipShortFace();
        }
        for (int first = 0; first + 2 < strip.length; first++) {
            int a = strip[first + first % 2];
            int b = strip[first + 1 - first % 2];
            int c = strip[first + 2];
            if (a != b && b != c && c != a) {
                addCorner(a);
                addCorner(b);
                addCorner(c);
                endPolygon();
            }
        }
    }

    private void storePolygon() {
        if (polygonCount == polygonEnds.length) {
            polygonEnds = Arrays.copyOf(polygonEnds, 2 * polygonEnds.length);
            polygonCells = Arrays.copyOf(polygonCells, polygonEnds.length);
        }
        polygonCells[polygonCount] = cell;
        polygonEnds[polygonCount++] = cornerCount;
    }

    public void skipShortFace() {
        shortFaces++;
    }

    /** Counts points, lines and curves, which bound nothing. */
    public void skipCurves(int count) {
        curves += count;
    }

    /** Tells of each polygon or volume cell that has the corners of an earlier one, by their cells in the data. */
    public void findRepeats(CornerSets.Match match) {
        Polygons.findRepeats(
                corners,
                Arrays.copyOf(polygonEnds, polygonCount),
                3,
                (first, repeat) -> match.found(polygonCells[first], polygonCells[repeat]));
        cells.findRepeats(match);
    }

    public void skipGhostCell() {
        ghostCells++;
    }

    /** Adds a volume cell; see {@link VolumeCells#add}. */
    public void addCell(CellShape shape, int part, int[] vertices, int nodeCount) throws SyntaxException {
        MeshLimits.cells(cells.count() + 1L, where);
        cells.add(shape, part, cell, vertices, nodeCount);
    }

    public boolean isEmpty() {
        return polygonCount == 0 && cells.count() == 0;
    }

    private int start(int polygon) {
        return polygon == 0 ? 0 : polygonEnds[polygon - 1];
    }

    /** A face of the skin has the data of the polygon that the file lists there, and then that of its volume cell. */
    private void replaceCellsBySkin(RepairNotes findings) {
        List<int[]> listed =
                IntStream.range(0, polygonCount).mapToObj(this::polygon).toList();
        Map<Set<Integer>, Integer> listedCells = new HashMap<>();
        for (int polygon = 0; polygon < polygonCount && !data.isEmpty(); polygon++) {
            listedCells.putIfAbsent(vertexSet(listed.get(polygon)), polygonCells[polygon]);
        }
        cornerCount = 0;
        polygonCount = 0;
        for (VolumeSkin.Face face : VolumeSkin.of(cells, Arrays.copyOf(positions, 3 * vertexCount), listed, findings)) {
            if (face.corners().length >= 3) {
                Arrays.stream(face.corners()).forEach(this::addCorner);
                cell = listedCells.isEmpty()
                        ? face.cell()
                        : listedCells.getOrDefault(vertexSet(face.listed()), face.cell());
                if (cell != face.cell()) {
                    data.inherit(cell, face.cell());
                }
                storePolygon();
            }
        }
    }

    private static Set<Integer> vertexSet(int[] vertices) {
        return Arrays.stream(vertices).boxed().collect(Collectors.toSet());
    }

    private int[] polygon(int number) {
        return Arrays.copyOfRange(corners, start(number), polygonEnds[number]);
    }

    public Repaired repair(boolean fillHoles, boolean pinsLids, boolean allowsRims) {
        RepairNotes findings = new RepairNotes();
        findings.repair(ghostCells, "dropped # hidden or ghost cell(|s)");
        findings.repair(shortFaces, "skipped # face(|s) of one or two vertices");
        findings.repair(curves, "left out # point(|s) or curve(|s)");
        if (cells.count() > 0) {
            replaceCellsBySkin(findings);
            listing = VertexListing.WITH_INNER_NODES;
        }
        Repaired repaired = Repair.of(
                Arrays.copyOf(positions, 3 * vertexCount),
                Arrays.copyOf(corners, cornerCount),
                Arrays.copyOf(polygonEnds, polygonCount),
                new Repair.Choices(listing, fillHoles, pinsLids, allowsRims, pins),
                findings);
        Surface surface = repaired.surface();
        if (surface != null) {
            surface = LidLabels.addTo(
                    data.onto(surface, this::listing),
                    findings.lids,
                    () -> listing().sheet(),
                    data);
        }
        return repaired.with(surface, data.losses());
    }

    /** Returns the surface of a file that needs no repair, or throws an {@link IllegalArgumentException}. */
    public Surface unrepaired() {
        if (!data.losses().isEmpty()) {
            throw new IllegalArgumentException(data.losses().get(0));
        }
        return data.onto(
                Surface.allowingRims(Arrays.copyOf(positions, 3 * vertexCount), Arrays.copyOf(corners, cornerCount)),
                this::listing);
    }

    /** The polygons are cut as the repairs cut them. */
    private FileData.Listing listing() {
        IntStream.Builder triangleCells = IntStream.builder();
        IntStream.Builder triangleCorners = IntStream.builder();
        for (int polygon = 0; polygon < polygonCount; polygon++) {
            int[] outline = polygon(polygon);
            Map<Integer, Integer> cornerOf = new HashMap<>();
            for (int k = 0; k < outline.length && outline.length > 3; k++) {
                cornerOf.put(outline[k], k);
            }
            int[] cut = outline.length == 3 ? outline : Polygons.cut(positions, outline);
            for (int k = 0; k < cut.length; k++) {
                triangleCorners.add(start(polygon) + cornerOf.getOrDefault(cut[k], k));
                if (k % 3 == 0) {
                    triangleCells.add(polygonCells[polygon]);
                }
            }
        }
        int[] listedCorners = triangleCorners.build().toArray();
        Sheet listed = new Sheet(
                Arrays.stream(listedCorners).map(corner -> corners[corner]).toArray(),
                Arrays.copyOf(positions, 3 * vertexCount));
        return new FileData.Listing(listed, triangleCells.build().toArray(), listedCorners);
    }
}
