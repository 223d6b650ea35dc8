package org.surfaceflow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.cli.terminal.ExitCode;

/** Runs {@code check} in a JVM of its own, whose heap is smaller than what the files ask for. */
class SmallHeapTest {
    private static final String VTP = "<VTKFile type='PolyData' compressor='vtkZLibDataCompressor'><PolyData>";

    @TempDir
    Path scratch;

    private final Map<String, String> reasonByFile = new LinkedHashMap<>();

    @Test
    void filesThatAskForTooMuchAreRefusedWithTheirReason() throws IOException, InterruptedException {
        add("count.off", "OFF\n50000000 19000000 0\n0 0 0\n", "ends after 1 of its 50000000");
        add("count.ply", """
                ply
                format binary_little_endian 1.0
                element vertex 50000000
                property double x
                property double y
                property double z
                element face 19000000
                property list uchar int vertex_indices
                end_header
                """, "too short");
        add("count.stl", littleEndian(134).putInt(80, 19_000_000).array(), "ends after 1 of its 19000000");
        add(
                "count.msh",
                "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 50000000 1 50000000\n2 1 0 50000000\n1\n",
                "ends");
        add("count.vtk", "# vtk DataFile Version 4.2\n\nBINARY\nDATASET POLYDATA\nPOINTS 50000000 double\n", "ends");
        add("cut.stl", "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\n", "cut off");
        add("expanding.vtp", expandingBlock(), "expands past its declared 96 bytes");
        add("deep.vtp", VTP + "<a>".repeat(1_000_000), "nested more than");
        add("entities.vtp", multiplyingEntities(), "entities");

        List<String> lines = java("-Xmx32m", CheckEach.class, List.copyOf(reasonByFile.keySet()))
                .err()
                .lines()
                .toList();

        assertThat(lines)
                .zipSatisfy(
                        reasonByFile.entrySet(),
                        (line, expected) -> assertThat(line)
                                .startsWith(ExitCode.BAD_INPUT + " surfaceflow: ")
                                .contains(expected.getKey(), expected.getValue()));
    }

    @Test
    void aMeshTooLargeForTheHeapGetsAdvice() throws IOException, InterruptedException {
        try (Writer text = Files.newBufferedWriter(scratch.resolve("large.obj"))) {
            for (int tetrahedron = 0; tetrahedron < 150_000; tetrahedron++) {
                int x = 2 * tetrahedron;
                text.write("v " + x + " 0 0\nv " + (x + 1) + " 0 0\nv " + x + " 1 0\nv " + x + " 0 1\n");
                text.write("f -4 -2 -3\nf -4 -3 -1\nf -3 -2 -1\nf -2 -4 -1\n");
            }
        }

        Invocation check = java("-Xmx16m", Main.class, List.of("check", "large.obj"));

        assertThat(check.code()).isEqualTo(ExitCode.STOPPED);
        assertThat(check.err().lines()).singleElement().asString().contains("Out of memory", "-Xmx");
    }

    private void add(String name, String text, String reason) throws IOException {
        add(name, text.getBytes(UTF_8), reason);
    }

    private void add(String name, byte[] content, String reason) throws IOException {
        Files.write(scratch.resolve(name), content);
        reasonByFile.put(name, reason);
    }

    /** Four points, in a block that unpacks to 40 MiB. */
    private static byte[] expandingBlock() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream zlib = new DeflaterOutputStream(packed)) {
            byte[] mebibyte = new byte[1 << 20];
            for (int i = 0; i < 40; i++) {
                zlib.write(mebibyte);
            }
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write((VTP + "<Piece NumberOfPoints='4' NumberOfPolys='0'><Points>"
                        + "<DataArray type='Float64' NumberOfComponents='3' format='appended' offset='0'/>"
                        + "</Points></Piece></PolyData><AppendedData encoding='raw'>_")
                .getBytes(UTF_8));
        file.write(littleEndian(16)
                .putInt(1)
                .putInt(96)
                .putInt(96)
                .putInt(packed.size())
                .array());
        packed.writeTo(file);
        file.write("</AppendedData></VTKFile>".getBytes(UTF_8));
        return file.toByteArray();
    }

    private static String multiplyingEntities() {
        StringBuilder xml = new StringBuilder("<!DOCTYPE VTKFile [<!ENTITY e0 '0 '>");
        for (int level = 1; level <= 9; level++) {
            xml.append("<!ENTITY e" + level + " '" + ("&e" + (level - 1) + ";").repeat(10) + "'>");
        }
        return xml + "]>" + VTP + "&e9;</PolyData></VTKFile>";
    }

    private static ByteBuffer littleEndian(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    private Invocation java(String heap, Class<?> main, List<String> arguments)
            throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(
                java, heap, "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        Path out = scratch.resolve("out.txt");
        Path err = scratch.resolve("err.txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // These could change the heap, and the JVM announces them on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        int code = builder.start().waitFor();
        return new Invocation(code, Files.readString(out), Files.readString(err));
    }

    /** Prints the exit code and the message for each file, so that one JVM serves them all. */
    static final class CheckEach {
        private CheckEach() {}

        public static void main(String[] files) {
            for (String file : files) {
                Invocation check = Invocation.of(Path.of(""), "check " + file);
                System.err.println(check.code() + " " + check.err().strip());
            }
        }
    }
}
