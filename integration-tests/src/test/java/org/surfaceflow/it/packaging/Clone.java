package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.surfaceflow.it.packaging.Launch.Exit;

/** A fresh checkout of the project, with a Maven repository of its own. */
record Clone(Path scratch) implements AutoCloseable {
    /** Clones a snapshot of the working tree, so that what is tested includes uncommitted edits. */
    static Clone into(Path scratch) throws IOException, InterruptedException {
        Clone clone = new Clone(scratch);
        Path origin = scratch.resolve("origin.git");
        clone.run(scratch, "git", "init", "--bare", origin.toString());
        String[] snapshot = {
            "git", "--git-dir=" + origin, "--work-tree=.", "-c", "user.name=test", "-c", "user.email=test"
        };
        clone.run(BuiltJar.CHECKOUT, with(snapshot, "add", "--all"));
        clone.run(BuiltJar.CHECKOUT, with(snapshot, "commit", "--no-gpg-sign", "--no-verify", "--message=Snapshot"));
        clone.run(
                scratch, "git", "clone", origin.toUri().toString(), clone.root().toString());

        // Other people's artifacts are shared with the user's repository; ours are neither read from it nor put there.
        Path shared = Path.of(System.getProperty("localRepository"));
        linkAllBut("org", shared, clone.repository());
        linkAllBut("surfaceflow", shared.resolve("org"), clone.repository().resolve("org"));
        return clone;
    }

    Path root() {
        return scratch.resolve("clone");
    }

    Path repository() {
        return scratch.resolve("repository");
    }

    void maven(Path project, String... arguments) throws IOException, InterruptedException {
        run(project, with(new String[] {"mvn", "--batch-mode", "--quiet"}, arguments));
    }

    /** Runs a command that must succeed. Any Maven that it starts uses the clone's repository. */
    Exit run(Path folder, String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().merge("MAVEN_OPTS", " -Dmaven.repo.local=" + repository(), String::concat);
        try (Launch launch = Launch.of(builder, scratch)) {
            // A first build may have much to download.
            launch.process().waitFor(15, TimeUnit.MINUTES);
            Exit exit = launch.await();
            assertThat(exit.code())
                    .as("%s: %s%s", List.of(command), exit.out(), exit.err())
                    .isZero();
            return exit;
        }
    }

    /** JUnit would remove the links too, but with a warning for each. */
    @Override
    public void close() throws IOException {
        try (Stream<Path> entries = Files.walk(scratch)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private static void linkAllBut(String name, Path from, Path to) throws IOException {
        Files.createDirectories(to);
        try (Stream<Path> entries = Files.list(from)) {
            for (Path entry : entries.filter(path -> !path.endsWith(name)).toList()) {
                Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
            }
        }
    }

    private static String[] with(String[] command, String... arguments) {
        return Stream.concat(Stream.of(command), Stream.of(arguments)).toArray(String[]::new);
    }
}
