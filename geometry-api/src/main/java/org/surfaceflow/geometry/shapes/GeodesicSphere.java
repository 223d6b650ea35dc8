package org.surfaceflow.geometry.shapes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The geodesic (h, k) mesh of the unit sphere, with 10 (h² + hk + k²) + 2 vertices: a triangular lattice is laid over
 * an icosahedron so that each of its edges runs h steps along one lattice direction and k along the next. Twelve
 * vertices have five neighbours and all others six.
 */
public final class GeodesicSphere {
    private static final double PHI = (1 + Math.sqrt(5)) / 2;
    private static final double EDGE_ANGLE = StrictMath.atan(2);
    private static final double[] CORNERS = {
        -1, PHI, 0, 1, PHI, 0, -1, -PHI, 0, 1, -PHI, 0, 0, -1, PHI, 0, 1, PHI, 0, -1, -PHI, 0, 1, -PHI, PHI, 0, -1, PHI,
        0, 1, -PHI, 0, -1, -PHI, 0, 1
    };
    private static final int[][] FACES = {
        {0, 11, 5}, {0, 5, 1}, {0, 1, 7}, {0, 7, 10}, {0, 10, 11},
        {1, 5, 9}, {5, 11, 4}, {11, 10, 2}, {10, 7, 6}, {7, 1, 8},
        {3, 9, 4}, {3, 4, 2}, {3, 2, 6}, {3, 6, 8}, {3, 8, 9},
        {4, 9, 5}, {2, 4, 11}, {6, 2, 10}, {8, 6, 7}, {9, 8, 1}
    };

    private final int h;
    private final int k;
    private final int trianglesPerFace;
    private final MeshBuilder builder;

    /** Vertices that two faces may use, by their weights on the icosahedron's twelve corners. */
    private final Map<List<Integer>, Integer> seamVertices = new HashMap<>();

    private GeodesicSphere(int h, int k) {
        this.h = h;
        this.k = k;
        trianglesPerFace = h * h + h * k + k * k;
        builder = new MeshBuilder(10 * trianglesPerFace + 2, 0);
    }

    /** Returns the mesh whose number of vertices is nearest; of equals, the least twisted. */
    public static MeshBuilder withAbout(int vertices) {
        int bestH = 1;
        int bestK = 0;
        int bestMiss = Integer.MAX_VALUE;
        int largest = (int) Math.sqrt(vertices / 10.0) + 1;
        for (int k = 0; k <= largest; k++) {
            for (int h = Math.max(k, 1); h <= largest; h++) {
                int miss = Math.abs(10 * (h * h + h * k + k * k) + 2 - vertices);
                if (miss < bestMiss) {
                    bestH = h;
                    bestK = k;
                    bestMiss = miss;
                }
            }
        }
        GeodesicSphere sphere = new GeodesicSphere(bestH, bestK);
        for (int[] face : FACES) {
            sphere.addFace(face);
        }
        return sphere.builder;
    }

    /** The face has its corners at the lattice points (0, 0), (h, k) and (-k, h + k). */
    private void addFace(int[] face) {
        int[][] known = new int[h + k + 1][h + k + 1];
        for (int[] row : known) {
            Arrays.fill(row, -1);
        }
        for (int j = 0; j < h + k; j++) {
            for (int i = -k; i < h; i++) {
                if (owns(face, 3 * i + 1, 3 * j + 1)) {
                    builder.addTriangle(
                            vertex(face, known, i, j), vertex(face, known, i + 1, j), vertex(face, known, i, j + 1));
                }
                if (owns(face, 3 * i + 2, 3 * j + 2)) {
                    builder.addTriangle(
                            vertex(face, known, i + 1, j),
                            vertex(face, known, i + 1, j + 1),
                            vertex(face, known, i, j + 1));
                }
            }
        }
    }

    /** A triangle belongs to the face that holds its centre, which is given in thirds of a lattice step. */
    private boolean owns(int[] face, int i, int j) {
        int[] weights = weights(i, j, 3);
        for (int corner = 0; corner < 3; corner++) {
            boolean winsTie = face[(corner + 1) % 3] < face[(corner + 2) % 3];
            if (weights[corner] < 0 || (weights[corner] == 0 && !winsTie)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the barycentric coordinates of (i, j) / parts, scaled to whole numbers so that seams match exactly. */
    private int[] weights(int i, int j, int parts) {
        int second = (h + k) * i + k * j;
        int third = h * j - k * i;
        return new int[] {parts * trianglesPerFace - second - third, second, third};
    }

    private int vertex(int[] face, int[][] known, int i, int j) {
        if (known[j][i + k] < 0) {
            int[] weights = weights(i, j, 1);
            // One lattice step changes a weight by at most h + k.
            boolean nearSeam = Math.min(weights[0], Math.min(weights[1], weights[2])) <= h + k;
            known[j][i + k] = nearSeam ? seamVertex(face.clone(), weights) : addVertex(face, weights);
        }
        return known[j][i + k];
    }

    private int seamVertex(int[] face, int[] weights) {
        for (int corner = 0; corner < 3; corner++) {
            if (weights[corner] < 0) {
                // The point lies on the next face, whose far corner unfolds to B + C - A.
                int next = (corner + 1) % 3;
                int last = (corner + 2) % 3;
                face[corner] = thirdCorner(face[last], face[next]);
                weights[next] += weights[corner];
                weights[last] += weights[corner];
                weights[corner] = -weights[corner];
            }
        }
        Integer[] key = new Integer[CORNERS.length / 3];
        Arrays.fill(key, 0);
        for (int corner = 0; corner < 3; corner++) {
            key[face[corner]] = weights[corner];
        }
        return seamVertices.computeIfAbsent(List.of(key), unused -> addVertex(face, weights));
    }

    private static int thirdCorner(int from, int to) {
        for (int[] face : FACES) {
            for (int corner = 0; corner < 3; corner++) {
                if (face[corner] == from && face[(corner + 1) % 3] == to) {
                    return face[(corner + 2) % 3];
                }
            }
        }
        throw new AssertionError("the icosahedron has no edge " + from + "-" + to);
    }

    /** Sine weights space the vertices by equal angles; a plain projection would crowd them at the corners. */
    private int addVertex(int[] face, int[] weights) {
        double x = 0, y = 0, z = 0;
        for (int corner = 0; corner < 3; corner++) {
            double weight = StrictMath.sin(EDGE_ANGLE * weights[corner] / trianglesPerFace);
            x += weight * CORNERS[3 * face[corner]];
            y += weight * CORNERS[3 * face[corner] + 1];
            z += weight * CORNERS[3 * face[corner] + 2];
        }
        double scale = 1 / Math.sqrt(x * x + y * y + z * z);
        return builder.addVertex(scale * x, scale * y, scale * z);
    }
}
