package org.surfaceflow.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.surfaceflow.geometry.Surface;

/** One tetrahedron in each dialect of PLY, STL and MSH, laid out by hand from the formats' descriptions. */
final class Samples {
    static final double VOLUME = 0.25;

    static final String PLY = """
            ply
            format ascii 1.0
            comment made in C:\\my meshes \\
            element vertex 4
            property float x
            property float y
            property float nx
            property float z
            element face 4
            property uchar flags
            property list uchar int vertex_indices
            property list uchar float texcoord
            element edge 1
            property int vertex1
            property int vertex2
            end_header
            0 0 nan 0
            1.5 0 0 0
            0 1 0 0
            0 0 0 1
            7 3 0 2 1 0
            7 3 0 1 3 2 0.5 0.5
            7 3 0 3 2 0
            7 3 1 2 3 0
            0 1
            """;

    static final String MSH_2 = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            1
            2 1 "skin #1"
            $EndPhysicalNames
            $Nodes
            4
            70 0 0 0
            2 1.5 0 0
            1 0 1 0
            9000000000 0 0 1
            $EndNodes
            $Elements
            6
            1 15 2 0 1 70
            2 1 0 70 2
            3 2 2 1 1 70 1 2
            4 2 2 1 1 70 2 9000000000
            5 2 2 1 1 70 9000000000 1
            6 2 3 1 1 -2 2 1 9000000000
            $EndElements
            """;

    static final String MSH_4 = """
            $MeshFormat
            4.1 0 8
            $EndMeshFormat
            $Nodes
            3 4 2 40
            0 1 0 1
            40
            0 0 0
            1 1 1 1
            7
            1.5 0 0 0.25
            2 1 1 2
            3
            2
            0 1 0 0.5 0.5
            0 0 1 0.5 0.75
            $EndNodes
            $Elements
            2 2 1 2
            2 1 2 1
            1 40 7 3
            3 1 4 1
            2 40 7 3 2
            $EndElements
            """;

    private static final String[] POINTS = {"0 0 0", "1.5 0 0", "0 1 0", "0 0 1"};
    private static final int[][] FACES = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};

    static final String STL = textStl();

    @SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
    record Sample(String name, String extension, byte[] bytes) {
        @Override
        public String toString() {
            return name + " " + extension;
        }
    }

    private Samples() {}

    /**
     * Reads bytes through a file that is then deleted: some file systems flush one that is overwritten, which is
     * slow.
     */
    static Surface read(Path file, byte[] bytes) throws IOException {
        try {
            return MeshFiles.read(Files.write(file, bytes));
        } finally {
            Files.delete(file);
        }
    }

    static List<Sample> texts() {
        String strips = "ply\nformat ascii 1.0\nelement tristrips 1\nproperty list int int vertex_indices\n"
                + "element vertex 4\nproperty float x\nproperty float y\nproperty float z\nend_header\n"
                + "9 0 2 1 3 -1 2 0 3 1\n" + String.join("\n", POINTS) + "\n";
        String parametric = MSH_2.replace("Nodes", "ParametricNodes")
                .replace("70 0 0 0", "70 0 0 0 0 1")
                .replace("2 1.5 0 0", "2 1.5 0 0 1 1 0.5")
                .replace("1 0 1 0", "1 0 1 0 2 1 0.5 0.5")
                .replace("9000000000 0 0 1", "9000000000 0 0 1 3 1");
        return List.of(
                text("text", "ply", PLY),
                text("strips", "ply", strips),
                text("text", "stl", STL),
                text("version 2", "msh", MSH_2),
                text("parametric version 2", "msh", parametric),
                text("version 4", "msh", MSH_4));
    }

    static List<Sample> all() {
        List<Sample> all = new ArrayList<>(texts());
        all.add(new Sample("binary that begins with solid", "stl", binaryStl(4)));
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            for (String lineBreak : List.of("\n", "\r\n", "\r")) {
                all.add(new Sample(order.toString(), "ply", binaryPly(order, lineBreak, 4)));
            }
            all.add(new Sample(order + " version 2", "msh", binaryMsh2(order)));
            all.add(new Sample(order + " version 4", "msh", binaryMsh4(order)));
        }
        return all;
    }

    private static Sample text(String name, String extension, String text) {
        return new Sample(name, extension, text.getBytes(ISO_8859_1));
    }

    private static String textStl() {
        StringBuilder text = new StringBuilder("solid a facet of #1\n");
        for (int[] face : FACES) {
            text.append("facet normal nan nan nan\nouter loop\n");
            for (int corner : face) {
                text.append("vertex ").append(POINTS[corner]).append('\n');
            }
            text.append("endloop\nendfacet\n");
        }
        return text.append("endsolid\n").toString();
    }

    static byte[] binaryStl(int declared) {
        ByteBuffer bytes = buffer(ByteOrder.LITTLE_ENDIAN);
        put(bytes, "solid" + " ".repeat(75)).putInt(declared);
        for (int[] face : FACES) {
            bytes.putFloat(0).putFloat(0).putFloat(Float.NaN);
            for (int corner : face) {
                for (double x : position(corner)) {
                    bytes.putFloat(x == 0 && face[0] == 1 ? -0f : (float) x);
                }
            }
            bytes.putShort((short) 0x7C00);
        }
        return written(bytes);
    }

    /** Its data begins with the byte of a line feed. */
    static byte[] binaryPly(ByteOrder order, String lineBreak, int declaredFaces) {
        String header = "ply;format binary_" + (order.equals(ByteOrder.BIG_ENDIAN) ? "big" : "little")
                + "_endian 1.0;comment café;element vertex 4;property uint8 red;property double x;property float32 y;"
                + "property short z;element face " + declaredFaces
                + ";property list ushort uint vertex_index;end_header;";
        ByteBuffer bytes = put(buffer(order), header.replace(";", lineBreak));
        for (int vertex = 0; vertex < 4; vertex++) {
            double[] x = position(vertex);
            bytes.put((byte) '\n').putDouble(x[0]).putFloat((float) x[1]).putShort((short) x[2]);
        }
        for (int[] face : FACES) {
            Arrays.stream(face).forEach(bytes.putShort((short) 3)::putInt);
        }
        return written(bytes);
    }

    private static byte[] binaryMsh2(ByteOrder order) {
        ByteBuffer bytes = put(buffer(order), "$MeshFormat\n2.2 1 8\n").putInt(1);
        put(bytes, "\n$EndMeshFormat\n$Nodes\n4\n");
        for (int vertex = 0; vertex < 4; vertex++) {
            Arrays.stream(position(vertex)).forEach(bytes.putInt(10 - vertex)::putDouble);
        }
        put(bytes, "\n$EndNodes\n$Elements\n4\n").putInt(2).putInt(4).putInt(1);
        for (int face = 0; face < 4; face++) {
            Arrays.stream(FACES[face])
                    .map(corner -> 10 - corner)
                    .forEach(bytes.putInt(face + 1).putInt(0)::putInt);
        }
        return written(put(bytes, "\n$EndElements\n"));
    }

    private static byte[] binaryMsh4(ByteOrder order) {
        ByteBuffer bytes = put(buffer(order), "$MeshFormat\n4.1 1 8\n").putInt(1);
        put(bytes, "\n$EndMeshFormat\n$Entities\n").put(new byte[32]);
        put(bytes, "\n$EndEntities\n$Nodes\n").putLong(1).putLong(4).putLong(1).putLong(4);
        bytes.putInt(3)
                .putInt(1)
                .putInt(0)
                .putLong(4)
                .putLong(4)
                .putLong(3)
                .putLong(2)
                .putLong(1);
        for (int vertex = 0; vertex < 4; vertex++) {
            Arrays.stream(position(vertex)).forEach(bytes::putDouble);
        }
        put(bytes, "\n$EndNodes\n$Elements\n").putLong(1).putLong(1).putLong(1).putLong(1);
        bytes.putInt(3).putInt(1).putInt(4).putLong(1);
        bytes.putLong(1).putLong(4).putLong(3).putLong(2).putLong(1);
        return written(put(bytes, "\n$EndElements\n"));
    }

    private static double[] position(int vertex) {
        return Arrays.stream(POINTS[vertex].split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static ByteBuffer buffer(ByteOrder order) {
        return ByteBuffer.allocate(1024).order(order);
    }

    private static ByteBuffer put(ByteBuffer bytes, String text) {
        return bytes.put(text.getBytes(ISO_8859_1));
    }

    private static byte[] written(ByteBuffer bytes) {
        byte[] written = new byte[bytes.position()];
        bytes.get(0, written);
        return written;
    }
}
