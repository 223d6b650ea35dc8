package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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

    private static Clone clone;

    @BeforeAll
    static void cloneAndInstall() throws Exception {
        clone = Clone.into(scratch);
        clone.maven(clone.root(), "-Dmaven.test.skip=true", "install");
    }

    @AfterAll
    static void unlink() throws IOException {
        clone.close();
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
        assertConsumerRuns(clone);
    }

    static void assertConsumerRuns(Clone clone) throws Exception {
        Path project = clone.root().resolve("integration-tests/src/test/resources/consumer");
        clone.maven(project, "compile", "dependency:copy-dependencies");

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
        Path project = clone.root().resolve("examples/course");
        clone.maven(project, "-DfailIfNoTests", "verify");

        Installation.unpack(scratch)
                .succeed("run shape:box --plugins clone/examples/course/target --flow mixed --until-equilibrium"
                        + " --format off --out mixed");
        MainJob.assertSphereWithTheBoxVolume(scratch.resolve("mixed/final.off"));
    }

    private static List<String> entries(String module, String classifier) throws IOException {
        Path folder = clone.repository().resolve(Path.of("org/surfaceflow", module, Installation.VERSION));
        Path file = folder.resolve(module + "-" + Installation.VERSION + classifier + ".jar");
        try (ZipFile jar = new ZipFile(file.toFile())) {
            return jar.stream().map(ZipEntry::getName).toList();
        }
    }
}
