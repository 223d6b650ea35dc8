package org.surfaceflow.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.io.MeshFiles;

class VtpFramesTest {
    private static final Surface CORNER = Surface.of(
            new double[] {0, 0, 0, 1.5, 0, 0, 0, 1, 0, 0, 0, 1}, new int[] {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3});

    @TempDir
    Path folder;

    @Test
    void aFrameReadsBackWithItsFieldsAndTheirNames() throws IOException {
        Path file = folder.resolve("frame.vtp");
        String name = "<\"\u03ba\" &lt;\n>";
        double[] longField = new Random(1).doubles(4000).toArray();
        double[] quality = {1, 2, 3, 4};
        VtpFrames.write(
                file,
                CORNER.withFields(List.of(
                        SurfaceField.of(name, Place.VERTEX, longField).withComponents(1000),
                        SurfaceField.of("quality", Place.TRIANGLE, quality))));
        Surface frame = VtpFrames.read(file);

        assertArrayEquals(CORNER.positions(), frame.positions());
        assertArrayEquals(longField, frame.field(name).orElseThrow().values());
        assertArrayEquals(quality, frame.field("quality").orElseThrow().values());
        assertEquals(CORNER.connectivity(), MeshFiles.read(file).connectivity());
        assertThat(Files.readString(file)).contains("\"Float64\" Name=\"&lt;&quot;\u03ba&quot; &amp;lt;&#10;&gt;\"");
    }

    @Test
    void aCutOffFrameIsRefused() throws IOException {
        Path file = folder.resolve("frame.vtp");
        VtpFrames.write(file, CORNER.withField(SurfaceField.of("a", Place.VERTEX, new double[4])));
        String whole = Files.readString(file);
        for (int length = 0; length < whole.length() - 1; length += 7) {
            Files.writeString(file, whole.substring(0, length));
            assertThat(assertThrows(IOException.class, () -> VtpFrames.read(file)))
                    .hasMessageContaining("damaged");
        }
    }

    @Test
    void theListKeepsPathsRelativeAndEscaped() throws IOException {
        Path file = folder.resolve("surface.pvd");
        PvdFile.write(file, List.of(new PvdFile.Entry(0.25, "frames/a&b.vtp")));
        assertThat(Files.readString(file)).contains("timestep=\"0.25\" part=\"0\" file=\"frames/a&amp;b.vtp\"");
    }
}
