package org.surfaceflow.it.numerics;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.MeshFiles;

/** A seeded image of blobs, rods and sheets with noise and stray voxels, meshed as image tools do it. */
final class NoisyImage {
    enum Kind {
        MASK,
        GREY,
        /** Whole grey levels, some of them exactly at the threshold. */
        TIES,
        BLOCKS,
        /** Blocks of very unequal sides: thin plates, ribs and slots, with the slivers of a CAD export. */
        PLATES
    }

    private static final int[][] FACES = {
        {0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}
    };

    final Kind kind;
    /** A length to smooth over: from three voxels to a dozen. */
    final double length;

    private final int size;
    private final double[] values;
    /** The coordinates of the voxels along each axis. */
    private final double[][] places = new double[3][];

    private final StringBuilder obj = new StringBuilder();
    private final Map<Long, Integer> vertices = new HashMap<>();

    NoisyImage(long seed, int largestSize) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        kind = Kind.values()[(int) (seed % Kind.values().length)];
        size = kind == Kind.PLATES ? 5 + random.nextInt(3) : largestSize / 2 + random.nextInt(largestSize / 2 + 1);
        values = new double[size * size * size];
        double slices = kind != Kind.PLATES && random.nextInt(3) == 0 ? 2 + 4 * random.nextDouble() : 1;
        for (int axis = 0; axis < 3; axis++) {
            places[axis] = new double[size + 1];
            for (int k = 1; k <= size; k++) {
                double plate = k % 2 == 0 ? 0.1 + 0.5 * random.nextDouble() : 2 + 6 * random.nextDouble();
                places[axis][k] = places[axis][k - 1] + (kind == Kind.PLATES ? plate : axis == 2 ? slices : 1);
            }
        }
        length = (3 + 9 * Math.pow(random.nextDouble(), 2)) * Math.sqrt(slices);
        if (kind == Kind.PLATES) {
            Arrays.setAll(values, voxel -> random.nextDouble() < (isThin(voxel) ? 0.7 : 0.15) ? 1 : -1);
        } else {
            paint(random);
        }
        for (int voxel = 0; voxel < values.length; voxel++) {
            for (int axis = 0; axis < 3; axis++) {
                values[voxel] = index(voxel, axis) % (size - 1) == 0 ? -1 : values[voxel];
            }
        }
        values[(size * size + size + 1) * (size / 2)] = 1;
    }

    private NoisyImage(int size, double slice) {
        this.size = size;
        kind = Kind.MASK;
        length = 4 * slice;
        values = new double[size * size * size];
        Arrays.setAll(
                places,
                axis -> IntStream.rangeClosed(0, size)
                        .mapToDouble(k -> axis == 2 ? k * slice : k)
                        .toArray());
    }

    /** Returns the mask of a solid, without noise. The solid's origin is the voxel in the middle. */
    static NoisyImage of(Predicate<Vector3> solid, int size, double slice) {
        NoisyImage image = new NoisyImage(size, slice);
        Vector3 middle = image.place((size * size + size + 1) * (size / 2));
        Arrays.setAll(image.values, voxel -> {
            boolean inner = IntStream.range(0, 3).allMatch(axis -> image.index(voxel, axis) % (size - 1) != 0);
            return inner && solid.test(image.place(voxel).minus(middle)) ? 1 : -1;
        });
        return image;
    }

    private boolean isThin(int voxel) {
        return (index(voxel, 0) | index(voxel, 1) | index(voxel, 2)) % 2 == 1;
    }

    private void paint(Random random) {
        Arrays.fill(values, -3);
        for (int shapes = 1 + random.nextInt(4); shapes > 0; shapes--) {
            Vector3 centre = gaussian(random).times(size / 7.0).plus(new Vector3(1, 1, 1).times(size / 2.0));
            Vector3 axis = gaussian(random).unit();
            double along = 0.6 + 0.4 * size * random.nextDouble();
            double across = 0.6 + 0.4 * size * random.nextDouble();
            for (int voxel = 0; voxel < values.length; voxel++) {
                Vector3 offset = new Vector3(index(voxel, 0), index(voxel, 1), index(voxel, 2)).minus(centre);
                double radius =
                        Math.hypot(offset.dot(axis) / along, offset.cross(axis).length() / across);
                values[voxel] = Math.max(values[voxel], Math.min(3, (1 - radius) * Math.min(along, across)));
            }
        }
        double noise = 1.2 * random.nextDouble();
        double strays = random.nextBoolean() ? 0.01 * random.nextDouble() : 0;
        for (int voxel = 0; voxel < values.length; voxel++) {
            double grey = (random.nextDouble() < strays ? -1 : 1) * (values[voxel] + noise * random.nextGaussian());
            values[voxel] = kind == Kind.GREY ? grey : kind == Kind.TIES ? Math.rint(2 * grey) : Math.signum(grey);
        }
    }

    private static Vector3 gaussian(Random random) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    private int stride(int axis) {
        return axis == 0 ? 1 : axis == 1 ? size : size * size;
    }

    private int index(int voxel, int axis) {
        return voxel / stride(axis) % size;
    }

    private int corner(int voxel, int number) {
        return voxel + (number & 1) + (number >> 1 & 1) * size + (number >> 2) * size * size;
    }

    private Vector3 place(int voxel) {
        return new Vector3(places[0][index(voxel, 0)], places[1][index(voxel, 1)], places[2][index(voxel, 2)]);
    }

    /** Writes the mesh to a file, and reads it back repaired. */
    Surface surface(Path folder) throws IOException {
        for (int voxel = 0; voxel < values.length; voxel++) {
            if (index(voxel, 0) < size - 1 && index(voxel, 1) < size - 1 && index(voxel, 2) < size - 1) {
                if (kind == Kind.BLOCKS || kind == Kind.PLATES) {
                    block(voxel);
                } else {
                    march(voxel);
                }
            }
        }
        return MeshFiles.read(Files.writeString(folder.resolve("image.obj"), obj));
    }

    private void block(int voxel) {
        for (int face = 0; face < 6 && values[voxel] > 0; face++) {
            if (values[voxel + (2 * (face % 2) - 1) * stride(face / 2)] <= 0) {
                polygon(Arrays.stream(FACES[face])
                        .mapToObj(number -> vertex(corner(voxel, number), corner(voxel, number)))
                        .toList());
            }
        }
    }

    /** Marching cubes that keeps corners apart on an ambiguous face, and cuts each polygon into a fan. */
    private void march(int voxel) {
        Map<Integer, Integer> following = new TreeMap<>();
        for (int[] face : FACES) {
            int[] at = Arrays.stream(face).map(number -> corner(voxel, number)).toArray();
            for (int side = 0; side < 4; side++) {
                if (values[at[side]] <= 0 && values[at[(side + 1) % 4]] > 0) {
                    int exit = side + 1;
                    while (values[at[(exit + 1) % 4]] > 0) {
                        exit++;
                    }
                    following.put(vertex(at[side], at[(side + 1) % 4]), vertex(at[exit % 4], at[(exit + 1) % 4]));
                }
            }
        }
        while (!following.isEmpty()) {
            List<Integer> loop = new ArrayList<>();
            for (int at = following.keySet().iterator().next(); following.containsKey(at); at = following.remove(at)) {
                loop.add(at);
            }
            polygon(loop);
        }
    }

    /** Returns the vertex at a voxel, or where the threshold lies between two. */
    private int vertex(int one, int other) {
        return vertices.computeIfAbsent((long) Math.min(one, other) << 32 | Math.max(one, other), key -> {
            double share = one == other ? 0 : values[one] / (values[one] - values[other]);
            Vector3 point = place(one).times(1 - share).plus(place(other).times(share));
            obj.append("v " + (float) point.x() + " " + (float) point.y() + " " + (float) point.z() + "\n");
            return vertices.size() + 1;
        });
    }

    private void polygon(List<Integer> loop) {
        for (int k = 2; k < loop.size(); k++) {
            obj.append("f " + loop.get(0) + " " + loop.get(k - 1) + " " + loop.get(k) + "\n");
        }
    }
}
