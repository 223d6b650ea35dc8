package org.surfaceflow.io.repair.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.surfaceflow.io.repair.mesh.CornerSets;
import org.surfaceflow.io.repair.mesh.CornerSets.Corners;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.io.repair.weld.Places;
import org.surfaceflow.io.repair.weld.Welder;
import org.surfaceflow.kernel.topology.DisjointSets;

/**
 * The boundary of a volume mesh: the faces that belong to one cell only. Cells are joined where whole faces lie at one
 * place, never at single vertices, so bodies that touch at a point or along an edge stay apart.
 */
public final class VolumeSkin {
    /** Room for a cell's corners and its part. */
    private static final int KEY_LENGTH = CellShape.MOST_CORNERS + 1;

    /**
     * A face, with its corners after welding and as the file lists them.
     *
     * @param cell the number of its volume cell in the file's data, or -1 for a shell's
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Face(int[] corners, int[] listed, int cell) {}

    private final VolumeCells cells;
    private final double[] positions;
    private final int[] place;
    private final DisjointSets joined;
    private final int[] corners = new int[KEY_LENGTH];
    private final int[] otherCorners = new int[KEY_LENGTH];
    private final List<Face> faces = new ArrayList<>();
    private final int[] welded;
    private final int duplicates;
    private boolean sharesFaces;

    private VolumeSkin(VolumeCells cells, double[] positions, int[] place) {
        this.cells = cells;
        this.positions = positions;
        this.place = place;
        joined = new DisjointSets(place.length);
        BitSet single = cells.all();
        CornerSets.match(single, KEY_LENGTH, cells::corners, (first, repeat) -> single.clear(repeat));
        if (Places.countJoined(place) > 0) {
            CornerSets.match(single, KEY_LENGTH, byPlace(cells::corners), (first, repeat) -> single.clear(repeat));
            single.stream().forEach(cell -> join(cells::corners, cell, cell));
        }
        duplicates = cells.count() - single.cardinality();
        BitSet outer = joinNeighbours(cells.facesOf(single));
        welded = joined.roots();
        outer.stream()
                .forEach(face -> faces.add(new Face(
                        outline(face), Arrays.copyOf(corners, cells.faceCorners(face, corners)), cells.number(face))));
    }

    /** Returns the skin, facing out of the cells, and then the file's polygons that are shells beside it. */
    public static List<Face> of(VolumeCells cells, double[] positions, List<int[]> polygons, RepairNotes findings) {
        BitSet ofCells = cells.nodes();
        BitSet used = cells.nodes();
        polygons.stream().flatMapToInt(Arrays::stream).forEach(used::set);
        int[] place =
                Welder.places(positions, used.stream().toArray(), roundOff -> cells.finestSpacing(positions, roundOff));
        VolumeSkin skin = new VolumeSkin(cells, positions, place);
        if (skin.joinsBodiesInPart()) {
            findings.repair(
                    Places.countJoined(skin.welded),
                    "kept # (vertex|vertices) apart where volume cells match only in part");
            skin = new VolumeSkin(
                    cells, positions, IntStream.range(0, place.length).toArray());
        }
        findings.repair(skin.duplicates, "dropped # duplicate volume cell(|s)");
        findings.repair(Places.countJoined(skin.welded), "welded # repeated (vertex|vertices) between volume cells");
        // A polygon between the inner nodes of curved cells only retraces them.
        BitSet cellCorners = cells.cornerNodes();
        List<int[]> shells = InnerShells.among(
                polygons.stream()
                        .filter(polygon -> Arrays.stream(polygon).allMatch(cellCorners::get))
                        .toList(),
                skin.faces.stream().map(Face::listed).toList(),
                positions,
                place,
                findings);
        shells.addAll(Shells.among(polygons, ofCells, positions, place, findings));
        for (int[] polygon : shells) {
            skin.faces.add(new Face(skin.afterWelding(polygon, polygon.length), polygon, -1));
        }
        return skin.faces;
    }

    /** Bodies that were meshed one by one may match in a few faces by chance. Loose cells are not such bodies. */
    private boolean joinsBodiesInPart() {
        return sharesFaces
                && Places.countJoined(welded) > 0
                && Slits.any(
                        Triangles.fans(
                                positions, faces.stream().map(Face::corners).toList()),
                        welded);
    }

    /** Takes away the faces between two cells, and returns the rest. */
    private BitSet joinNeighbours(BitSet outer) {
        CornerSets.match(outer, KEY_LENGTH, cells::faceCorners, (first, repeat) -> {
            sharesFaces = true;
            outer.clear(first);
            outer.clear(repeat);
        });
        // Some programs write wedges and pyramids as hexahedra, some of whose faces are then edges or points.
        for (int face = outer.nextSetBit(0); face >= 0; face = outer.nextSetBit(face + 1)) {
            outer.set(face, CornerSets.sortDistinct(corners, places(cells::faceCorners, face, corners)) >= 3);
        }
        CornerSets.match(outer, KEY_LENGTH, byPlace(cells::faceCorners), (first, repeat) -> {
            outer.clear(first);
            outer.clear(repeat);
            join(cells::faceCorners, first, repeat);
        });
        return outer;
    }

    /** The part counts as one more corner, negative so that it equals no place. */
    private Corners byPlace(Corners vertices) {
        return (item, into) -> {
            int count = places(vertices, item, into);
            into[count] = ~cells.part(item);
            return count + 1;
        };
    }

    private int places(Corners vertices, int item, int[] into) {
        int count = vertices.of(item, into);
        for (int i = 0; i < count; i++) {
            into[i] = place[into[i]];
        }
        return count;
    }

    /** Joins each vertex of one item to those of the other that lie at its place. */
    private void join(Corners vertices, int one, int other) {
        int count = vertices.of(one, corners);
        int otherCount = vertices.of(other, otherCorners);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < otherCount; j++) {
                if (place[corners[i]] == place[otherCorners[j]]) {
                    joined.join(corners[i], otherCorners[j]);
                }
            }
        }
    }

    private int[] outline(int face) {
        int[] around = afterWelding(corners, cells.faceCorners(face, corners));
        int count = around.length;
        int[] distinct = IntStream.range(0, count)
                .filter(i -> around[i] != around[(i + count - 1) % count])
                .map(i -> around[i])
                .toArray();
        return cells.facesInward(face, positions) ? InnerShells.reversed(distinct) : distinct;
    }

    private int[] afterWelding(int[] vertices, int count) {
        return Arrays.stream(vertices, 0, count).map(vertex -> welded[vertex]).toArray();
    }
}
