package org.surfaceflow.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedApiIT {
    static Stream<String> releases() throws IOException {
        return Files.readAllLines(Path.of("../releases")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void whatAReleaseExportedIsStillThere(String commit) throws IOException {
        Path folder = Path.of("../../target/releases", commit);
        assertThat(folder)
                .as("the release's jars, which .ci/build-releases makes")
                .isDirectory();
        List<Path> today = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar"))
                .map(Path::of)
                .toList();

        try (Stream<Path> released = Files.list(folder)) {
            assertThat(ApiBreaks.between(released.toList(), today))
                    .as("breaks since %s", commit)
                    .isEmpty();
        }
    }
}
