package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.it.packaging.Launch.Exit;

/** Clones the project and installs it, then builds projects that depend on it. */
@Tag("long")
@DisabledOnOs(OS.WINDOWS)
class MavenUserIT {
    @TempDir
    static Path scratch;

    private static Path clone;
    private static Path repository;

    @BeforeAll
    static void cloneAndInstall() throws Exception {
        // A snapshot of the working tree, so that what is tested includes uncommitted edits.
        Path origin = scratch.resolve("origin.git");
        run(scratch, "git", "init", "--bare", origin.toString());
        String[] snapshot = {
            "git", "--git-dir=" + origin, "--work-tree=.", "-c", "user.name=test", "-c", "user.email=test"
        };
        run(BuiltJar.CHECKOUT, with(snapshot, "add", "--all"));
        run(BuiltJar.CHECKOUT, with(snapshot, "commit", "--no-gpg-sign", "--no-verify", "--message=Snapshot"));
        clone = scratch.resolve("clone");
        run(scratch, "git", "clone", origin.toUri().toString(), clone.toString());

        // Other people's artifacts are shared with the user's repository; ours are neither read from it nor put there.
        Path shared = Path.of(System.getProperty("localRepository"));
        repository = scratch.resolve("repository");
        linkAllBut("org", shared, repository);
        linkAllBut("surfaceflow", shared.resolve("org"), repository.resolve("org"));
        maven(clone, "-Dmaven.test.skip=true", "install");
    }

    /** JUnit would remove the links too, but with a warning for each. */
    @AfterAll
    static void unlink() throws IOException {
        try (Stream<Path> entries = Files.walk(scratch)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    @Test
    void everyModuleIsInstalledWithSourcesAndJavadoc() throws Exception {
        for (String module : BomIT.listed()) {
            assertThat(entries(module, "")).contains("module-info.class");
            assertThat(entries(module, "-sources")).contains("module-info.java");
            assertThat(entries(module, "-javadoc")).anyMatch(name -> name.endsWith("module-summary.html"));
        }
    }

    @Test
    void aDependentProjectRunsTheMainJobOnEitherPath() throws Exception {
        Path project = clone.resolve("integration-tests/src/test/resources/consumer");
        maven(project, "compile", "dependency:copy-dependencies");

        Exit modular = Launch.java(
                        project, List.of("-p", "target/classes:target/dependency"), "-m consumer/consumer.Main a.off")
                .await();
        assertThat(modular.out()).as(modular.err()).isEqualTo("true true\n");
        MainJob.assertSphereWithTheBoxVolume(project.resolve("a.off"));

        Exit plain = Launch.java(project, List.of("-cp", "target/classes:target/dependency/*"), "consumer.Main b.off")
                .await();
        assertThat(plain.out()).as(plain.err()).isEqualTo("false true\n");
        MainJob.assertSphereWithTheBoxVolume(project.resolve("b.off"));
    }

    @Test
    void theExampleBuildsWithItsOwnPomPassesTheContractAndRuns() throws Exception {
        Path project = clone.resolve("examples/course");
        maven(project, "-DfailIfNoTests", "verify");

        Installation.unpack(scratch)
                .succeed("run shape:box --plugins clone/examples/course/target --flow mixed --until-equilibrium"
                        + " --format off --out mixed");
        MainJob.assertSphereWithTheBoxVolume(scratch.resolve("mixed/final.off"));
    }

    private static List<String> entries(String module, String classifier) throws IOException {
        Path folder = repository.resolve(Path.of("org/surfaceflow", module, Installation.VERSION));
        Path file = folder.resolve(module + "-" + Installation.VERSION + classifier + ".jar");
        try (ZipFile jar = new ZipFile(file.toFile())) {
            return jar.stream().map(ZipEntry::getName).toList();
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

    private static void maven(Path project, String... arguments) throws IOException, InterruptedException {
        run(
                project,
                with(new String[] {"mvn", "--batch-mode", "--quiet", "-Dmaven.repo.local=" + repository}, arguments));
    }

    private static String[] with(String[] command, String... arguments) {
        return Stream.concat(Stream.of(command), Stream.of(arguments)).toArray(String[]::new);
    }

    private static void run(Path folder, String... command) throws IOException, InterruptedException {
        try (Launch launch = Launch.of(new ProcessBuilder(command).directory(folder.toFile()), scratch)) {
            // A first build may have much to download.
            launch.process().waitFor(15, TimeUnit.MINUTES);
            Exit exit = launch.await();
            assertThat(exit.code())
                    .as("%s: %s%s", List.of(command), exit.out(), exit.err())
                    .isZero();
        }
    }
}
