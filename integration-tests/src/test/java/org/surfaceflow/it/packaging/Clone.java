package org.surfaceflow.it.packaging;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.surfaceflow.it.packaging.Launch.Exit;

/** A fresh checkout of the project, with a Maven repository of its own. */
record Clone(Path scratch) implements AutoCloseable {
    /** Clones a snapshot of the working tree, so that what is tested includes uncommitted edits. */
    static Clone into(Path scratch) throws IOException, InterruptedException {
        Clone clone = empty(scratch);
        Path origin = scratch.resolve("origin.git");
        clone.run(scratch, "git", "init", "--bare", origin.toString());
        String[] snapshot = {
            "git", "--git-dir=" + origin, "--work-tree=.", "-c", "user.name=test", "-c", "user.email=test"
        };
        clone.run(BuiltJar.CHECKOUT, with(snapshot, "add", "--all"));
        clone.run(BuiltJar.CHECKOUT, with(snapshot, "commit", "--no-gpg-sign", "--no-verify", "--message=Snapshot"));
        clone.run(
                scratch, "git", "clone", origin.toUri().toString(), clone.root().toString());
        return clone;
    }

    /** Checks nothing out, but copies the poms and jars of today's build into the repository. */
    static Clone withBuiltArtifacts(Path scratch) throws Exception {
        Clone clone = empty(scratch);
        clone.publish("surfaceflow-parent", BuiltJar.CHECKOUT.resolve("pom.xml"), ".pom");
        clone.publish("bom", BuiltJar.CHECKOUT.resolve("tooling/bom/pom.xml"), ".pom");
        for (String module : BomIT.listed()) {
            Path folder = BuiltJar.folderOf(module);
            String jar = module + "-" + Installation.VERSION + ".jar";
            clone.publish(module, folder.resolve("pom.xml"), ".pom");
            clone.publish(
                    module, (module.equals("cli") ? BuiltJar.LIB : folder.resolve("target")).resolve(jar), ".jar");
        }
        return clone;
    }

    private static Clone empty(Path scratch) throws IOException {
        Clone clone = new Clone(scratch);
        // Other people's artifacts are shared with the user's repository; ours are neither read from it nor put there.
        Path shared = Path.of(System.getProperty("localRepository"));
        linkAllBut("org", shared, clone.repository());
        linkAllBut("surfaceflow", shared.resolve("org"), clone.repository().resolve("org"));
        return clone;
    }

    private void publish(String artifact, Path file, String extension) throws IOException {
        Path folder = repository().resolve(Path.of("org/surfaceflow", artifact, Installation.VERSION));
        Files.copy(file, Files.createDirectories(folder).resolve(artifact + "-" + Installation.VERSION + extension));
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

    /** Runs a tutorial's commands and its Python, and hands over each output that it shows, with the real one. */
    List<Exit> follow(Path page, BiConsumer<CodeBlock, String> outputs) throws IOException, InterruptedException {
        List<CodeBlock> blocks = CodeBlock.on(page);
        List<Exit> exits = new ArrayList<>();
        for (CodeBlock block : blocks) {
            if (block.language().equals("sh")) {
                exits.add(run(root(), "sh", "-ec", block.code()));
            } else if (block.language().equals("text")) {
                outputs.accept(block, exits.get(exits.size() - 1).out());
            }
        }
        String script = blocks.stream()
                .filter(block -> block.language().equals("python"))
                .map(CodeBlock::code)
                .collect(joining("\n"));
        if (!script.isEmpty()) {
            // Debian's Python has the packages that .ci/run installs.
            exits.add(run(root(), "/usr/bin/python3", "-c", script));
        }
        return exits;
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
