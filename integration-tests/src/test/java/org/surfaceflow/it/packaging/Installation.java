package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.surfaceflow.it.packaging.Launch.Exit;

/** The zip, unpacked under a path with a space. */
record Installation(Path home, Path scratch) {
    static final String VERSION = System.getProperty("surfaceflow.version");

    static Installation unpack(Path scratch) throws IOException {
        Path zip = BuiltJar.CHECKOUT.resolve("distribution/target/surfaceflow-" + VERSION + ".zip");
        Path home = scratch.resolve("my programs");
        try (FileSystem contents = FileSystems.newFileSystem(zip, Map.of("enablePosixFileAttributes", true));
                Stream<Path> entries = Files.walk(contents.getPath("/surfaceflow-" + VERSION))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path file = home.resolve(entry.subpath(1, entry.getNameCount()).toString());
                Files.createDirectories(file.getParent());
                Files.copy(entry, file);
                Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(entry));
            }
        }
        assertThat(home.resolve("bin/surfaceflow")).isExecutable();
        return new Installation(home, scratch);
    }

    /** Runs the script through a relative link, in the scratch folder. The arguments are split at spaces. */
    Exit run(String arguments) throws IOException, InterruptedException {
        return run(arguments, Map.of());
    }

    Exit run(String arguments, Map<String, String> variables) throws IOException, InterruptedException {
        Path link = scratch.resolve("surfaceflow");
        if (!Files.exists(link)) {
            Files.createSymbolicLink(link, scratch.relativize(home.resolve("bin/surfaceflow")));
        }
        List<String> command = new ArrayList<>(List.of(link.toString()));
        command.addAll(List.of(arguments.split(" ")));
        ProcessBuilder builder = new ProcessBuilder(command).directory(scratch.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(variables);
        return Launch.of(builder, scratch).await();
    }

    void succeed(String arguments) throws IOException, InterruptedException {
        Exit exit = run(arguments);
        assertThat(exit.code()).as(exit.err()).isZero();
    }
}
