package org.surfaceflow.io.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;

/** A cubic image of whole grey levels, and the meshes that image tools make of it. The solid is at level 0 and above. */
final class Image {
    private static final int[][] ORDERS = {{0, 1, 2}, {1, 2, 0}, {2, 0, 1}, {0, 2, 1}, {2, 1, 0}, {1, 0, 2}};
    private static final List<Vector3> AXES = List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));

    private final int size;
    private final Map<Vector3, Long> grey = new HashMap<>();

    Image(int size, ToDoubleFunction<Vector3> field) {
        this.size = size;
        grid(0, size).forEach(voxel -> grey.put(voxel, Math.round(field.applyAsDouble(voxel))));
    }

    private static List<Vector3> grid(int low, int high) {
        List<Vector3> grid = new ArrayList<>();
        for (int x = low; x < high; x++) {
            for (int y = low; y < high; y++) {
                for (int z = low; z < high; z++) {
                    grid.add(new Vector3(x, y, z));
                }
            }
        }
        return grid;
    }

    private boolean isSolid(Vector3 voxel) {
        return grey.getOrDefault(voxel, -1L) >= 0;
    }

    int solidVoxels() {
        return (int) grey.keySet().stream().filter(this::isSolid).count();
    }

    /** Returns the faces between solid and void, with diagonals at random; on the image's border only if it is padded. */
    Draft voxelFaces(boolean padded, Random random) {
        Draft draft = new Draft();
        for (Vector3 voxel : grid(0, size)) {
            for (int side = 0; side < 6 && isSolid(voxel); side++) {
                Vector3 beyond = voxel.plus(AXES.get(side / 2).times(side % 2 * 2 - 1));
                if (!isSolid(beyond) && (padded || grey.containsKey(beyond))) {
                    addFace(draft, voxel, side, 1, random);
                }
            }
        }
        return draft.joined();
    }

    /** Returns the same surface with large faces wherever four, or four such, can be merged. */
    Draft octreeFaces(Random random) {
        Draft draft = new Draft();
        int root = Integer.highestOneBit(2 * size - 1);
        for (int side = 0; side < 6; side++) {
            for (int layer = 0; layer < size; layer++) {
                addSquare(draft, AXES.get(side / 2).times(layer), side, root, random);
            }
        }
        return draft.joined();
    }

    private void addSquare(Draft draft, Vector3 low, int side, int width, Random random) {
        Vector3 out = AXES.get(side / 2).times(side % 2 * 2 - 1);
        Vector3 u = AXES.get((side / 2 + 1) % 3);
        Vector3 v = AXES.get((side / 2 + 2) % 3);
        if (IntStream.range(0, width * width)
                .mapToObj(i -> low.plus(u.times(i % width)).plus(v.times(Math.floorDiv(i, width))))
                .allMatch(voxel -> isSolid(voxel) && !isSolid(voxel.plus(out)))) {
            addFace(draft, low, side, width, random);
            return;
        }
        int half = width / 2;
        for (int i = 0; i < 4 && half > 0; i++) {
            addSquare(draft, low.plus(u.times(half * (i & 1))).plus(v.times(half * (i >> 1))), side, half, random);
        }
    }

    private static void addFace(Draft draft, Vector3 voxel, int side, int width, Random random) {
        Vector3 low = voxel.plus(AXES.get(side / 2).times(side % 2));
        Vector3 u = AXES.get((side / 2 + 2 - side % 2) % 3).times(width);
        Vector3 v = AXES.get((side / 2 + 1 + side % 2) % 3).times(width);
        int[] quad = {
            draft.add(low), draft.add(low.plus(u)), draft.add(low.plus(u).plus(v)), draft.add(low.plus(v))
        };
        int first = random.nextInt(2);
        draft.faces.add(new int[] {quad[first], quad[first + 1], quad[first + 2]});
        draft.faces.add(new int[] {quad[first], quad[first + 2], quad[(first + 3) % 4]});
    }

    /** Returns the level set by marching tetrahedra, with one vertex for each edge of the grid that it cuts. */
    Draft levelSet() {
        Draft draft = new Draft();
        Map<List<Vector3>, Integer> vertices = new HashMap<>();
        for (Vector3 cell : grid(-1, size)) {
            for (int[] order : ORDERS) {
                List<Vector3> corners = new ArrayList<>(List.of(cell));
                Arrays.stream(order)
                        .forEach(axis ->
                                corners.add(corners.get(corners.size() - 1).plus(AXES.get(axis))));
                List<Vector3> in = corners.stream().filter(this::isSolid).toList();
                List<Vector3> out = corners.stream().filter(p -> !isSolid(p)).toList();
                List<List<Vector3>> cut = new ArrayList<>();
                in.forEach(a -> out.forEach(b -> cut.add(List.of(a, b))));
                if (cut.size() == 4) {
                    cut.add(cut.remove(2));
                }
                for (int i = 2; i < cut.size(); i++) {
                    List<List<Vector3>> edges = List.of(cut.get(0), cut.get(i - 1), cut.get(i));
                    int[] face = edges.stream()
                            .mapToInt(edge -> vertices.computeIfAbsent(edge, key -> draft.add(crossing(key))))
                            .toArray();
                    draft.faces.add(facesOut(edges) ? face : Draft.reversed(face));
                }
            }
        }
        return draft;
    }

    private Vector3 crossing(List<Vector3> edge) {
        double inner = grey.getOrDefault(edge.get(0), -1L);
        double share = inner / (inner - grey.getOrDefault(edge.get(1), -1L));
        return edge.get(0).plus(edge.get(1).minus(edge.get(0)).times(share));
    }

    /** Judges by the edges' middles, since the triangle itself may have no area. */
    private static boolean facesOut(List<List<Vector3>> edges) {
        List<Vector3> p =
                edges.stream().map(edge -> edge.get(0).plus(edge.get(1))).toList();
        Vector3 normal = p.get(1).minus(p.get(0)).cross(p.get(2).minus(p.get(0)));
        return normal.dot(edges.get(0).get(1).minus(edges.get(0).get(0))) > 0;
    }
}
