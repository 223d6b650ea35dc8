package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshReader;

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

    static void copy(Path stored, Path folder) throws IOException {
        for (Path file : filesUnder(stored)) {
            Path copy = folder.resolve(stored.relativize(file));
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
    }

    /** Finishes a copy of a stored run in a folder, with the plugins of its release. */
    static Invocation resume(Path stored, Path folder) throws IOException {
        copy(stored, folder);
        return Invocation.succeeding(
                folder, "resume ~/. --plugins " + stored.getParent().resolveSibling("plugins"));
    }

    static Surface read(Path mesh) throws IOException {
        return MeshReader.create().allowRims(true).inspect(mesh).surface().orElseThrow();
    }
}
