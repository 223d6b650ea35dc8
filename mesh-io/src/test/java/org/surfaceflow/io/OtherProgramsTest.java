package org.surfaceflow.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** VTK and meshio write files with random data, and read back what we make of them. Needs Debian's packages of both. */
@Tag("long")
class OtherProgramsTest {
    private static final String SEEDS = System.getProperty("seeds", "20");

    @TempDir
    Path folder;

    @Test
    void theyFindTheirDataWithItsTypesNamesAndRoles() throws IOException, InterruptedException {
        python("write");
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                MeshInspection mesh = MeshFiles.inspect(file);
                assertThat(mesh.repairs()).as("%s", file).isEmpty();
                for (MeshFormat format : MeshFormat.values()) {
                    Path result = Path.of(file + ".to." + format.extension());
                    MeshFiles.write(mesh.requireSurface(), result);
                    assertThat(MeshFiles.inspect(result).repairs())
                            .as("%s", result)
                            .isEmpty();
                }
            }
        }
        python("check");
    }

    private void python(String command) throws IOException, InterruptedException {
        Process python = new ProcessBuilder(
                        "/usr/bin/python3", "src/test/resources/other_programs.py", command, folder.toString(), SEEDS)
                .redirectErrorStream(true)
                .start();
        String output = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(python.waitFor()).as("%s", output).isZero();
    }
}
