package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that releases wrote. They must never be regenerated; see docs/compatibility.md. */
final class Fixtures {
    static final Path ROOT = Path.of("src/test/resources");
    static final Path RELEASED = ROOT.resolve("released");

    private Fixtures() {}

    static List<Path> filesUnder(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder)) {
            return tree.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** Returns the files of one name from all releases. */
    static List<Path> named(String name) throws IOException {
        List<Path> files = filesUnder(RELEASED).stream()
                .filter(file -> file.endsWith(name))
                .toList();
        assertThat(files).as("stored files named %s", name).isNotEmpty();
        return files;
    }
}
