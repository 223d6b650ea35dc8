package org.surfaceflow.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;

class WritingTest {
    private static final Surface TORUS = roughTorus();

    /** Prints the coordinates of each triangle's corners, as the reader named first finds them in the file. */
    private static final String OUTSIDE_READER = """
            import sys
            reader, path = sys.argv[1:]
            if reader == "meshio":
                import meshio
                mesh = meshio.read(path, "gmsh" if path.endswith(".msh") else None)
                corners = mesh.points[mesh.cells_dict["triangle"].ravel()].tolist()
            else:
                from vtkmodules.vtkIOGeometry import vtkOBJReader, vtkSTLReader
                from vtkmodules.vtkIOPLY import vtkPLYReader
                from vtkmodules.vtkIOXML import vtkXMLPolyDataReader
                source = dict(obj=vtkOBJReader, stl=vtkSTLReader, ply=vtkPLYReader, vtp=vtkXMLPolyDataReader)[path[-3:]]()
                source.SetFileName(path)
                source.Update()
                mesh = source.GetOutput()
                corners = [mesh.GetPoint(mesh.GetCell(cell).GetPointId(corner))
                           for cell in range(mesh.GetNumberOfCells()) for corner in range(3)]
            print("\\n".join(repr(x) for corner in corners for x in corner))
            """;

    @TempDir
    Path folder;

    private static Surface roughTorus() {
        Random random = new Random(8);
        Surface torus = Shapes.parse("torus").surface();
        return torus.withPositions(Arrays.stream(torus.positions())
                .map(x -> x + 1e-3 * random.nextDouble())
                .toArray());
    }

    private static Surface transformed(double scale, double shift) {
        return TORUS.withPositions(
                Arrays.stream(TORUS.positions()).map(x -> scale * x + shift).toArray());
    }

    private static double[] corners(Surface surface, boolean singlePrecision) {
        double[] x = surface.positions();
        return IntStream.range(0, 9 * surface.triangleCount())
                .mapToDouble(i -> x[3 * surface.connectivity().corner(i / 9, i / 3 % 3) + i % 3])
                .map(value -> singlePrecision ? (float) value : value)
                .toArray();
    }

    @ParameterizedTest
    @EnumSource
    void keepsEveryTriangleAndWritesTheSameBytesInAnyLocale(MeshFormat format) throws IOException {
        Path file = folder.resolve("torus." + format.extension());
        assertThat(MeshFiles.write(TORUS, file)).isEmpty();
        assertArrayEquals(corners(TORUS, format == MeshFormat.STL), corners(MeshFiles.read(file), false));
        byte[] expected = Files.readAllBytes(file);
        Locale original = Locale.getDefault();
        try {
            for (String language : List.of("de-DE", "fr-FR", "ar-EG", "tr-TR")) {
                Locale.setDefault(Locale.forLanguageTag(language));
                MeshFiles.write(TORUS, file);
                assertArrayEquals(expected, Files.readAllBytes(file), language);
            }
        } finally {
            Locale.setDefault(original);
        }
    }

    @Test
    void anStlThatSinglePrecisionWouldHarmIsText() throws IOException {
        Path file = folder.resolve("torus.stl");
        for (Map.Entry<String, Surface> harmed : Map.of(
                        "merges", transformed(1, 1e7), "moves", transformed(1, 1e4), "large", transformed(1e39, 0))
                .entrySet()) {
            assertThat(MeshFiles.write(harmed.getValue(), file))
                    .singleElement()
                    .asString()
                    .contains(harmed.getKey());
            assertArrayEquals(corners(harmed.getValue(), false), corners(MeshFiles.read(file), false));
        }
        assertThat(MeshFiles.write(transformed(1e-6, 0), file)).isEmpty();
        assertThat(file).hasSize(84 + 50L * TORUS.triangleCount());
    }

    /** Needs Debian's python3-meshio and python3-vtk9. Neither reads all formats, and VTK rounds all but its own. */
    @Tag("long")
    @ParameterizedTest
    @EnumSource
    void otherProgramsReadWhatWeWrite(MeshFormat format) throws IOException, InterruptedException {
        String extension = format.extension();
        Path file = folder.resolve("torus." + extension);
        MeshFiles.write(TORUS, file);
        double[] expected = corners(TORUS, format == MeshFormat.STL);
        if (!List.of("vtp", "vtk").contains(extension)) {
            assertArrayEquals(expected, readWith("meshio", file));
        }
        if (List.of("obj", "ply", "stl", "vtp").contains(extension)) {
            assertArrayEquals(expected, readWith("vtk", file), extension.equals("vtp") ? 0 : 1e-6);
        }
    }

    private double[] readWith(String reader, Path file) throws IOException, InterruptedException {
        Path errors = folder.resolve("errors.txt");
        Process python = new ProcessBuilder("/usr/bin/python3", "-c", OUTSIDE_READER, reader, file.toString())
                .redirectError(errors.toFile())
                .start();
        String output = new String(python.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, python.waitFor(), Files.readString(errors));
        return output.strip().lines().mapToDouble(Double::parseDouble).toArray();
    }
}
