package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.it.packaging.Launch.Exit;

/** Tests {@code ./surfaceflow} in a mock checkout, with scripts that stand in for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    private static final String PLUGIN_SOURCE = "plugins/flow/src/main/Flow.java";

    @TempDir
    Path scratch;

    private Path checkout;
    private Path launcher;
    private Path source;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = Files.createDirectory(scratch.resolve("my checkout")).toRealPath();
        launcher = Files.copy(
                BuiltJar.CHECKOUT.resolve("surfaceflow"),
                checkout.resolve("surfaceflow"),
                StandardCopyOption.COPY_ATTRIBUTES);
        Path environment = Path.of("tooling/distribution/src/main/bin/environment.sh");
        Files.createDirectories(checkout.resolve(environment).getParent());
        Files.copy(BuiltJar.CHECKOUT.resolve(environment), checkout.resolve(environment));
        source = checkout.resolve("cli/src/main/Main.java");
        for (String file :
                List.of("cli/src/main/Main.java", "pom.xml", "cli/pom.xml", "plugins/flow/pom.xml", PLUGIN_SOURCE)) {
            Files.createDirectories(checkout.resolve(file).getParent());
            Files.createFile(checkout.resolve(file));
        }
        tool("mvn", "echo built >>builds; echo maven says; mkdir -p cli/target/lib");
        tool("java", "echo \"process $$\"; printf '%s\\n' \"$@\"; exit 3");
    }

    private void tool(String name, String body) throws IOException {
        Path file = Files.createDirectories(scratch.resolve("tools/bin")).resolve(name);
        Files.writeString(file, "#!/bin/sh\n" + body + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private Launch start(Path script) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(script.toString(), "run", "two words.obj", "*");
        builder.environment().put("JAVA_HOME", scratch.resolve("tools").toString());
        builder.environment().put("PATH", scratch.resolve("tools/bin") + File.pathSeparator + System.getenv("PATH"));
        builder.environment().put("SURFACEFLOW_JAVA_OPTS", "-Xmx1g -XX:+UseSerialGC");
        return Launch.of(builder.directory(scratch.toFile()), scratch);
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    /** Dates the sources before the build and the build in the past, however coarse the file system's clock is. */
    private void letTimePass() throws IOException {
        try (Stream<Path> files = Files.walk(checkout)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.from(Instant.ofEpochSecond(1_000_000_000)));
            }
        }
    }

    @Test
    void becomesJavaThroughALinkFromAnotherFolder() throws Exception {
        Path link = Files.createSymbolicLink(
                scratch.resolve("link"), scratch.relativize(scratch.resolve("my checkout/surfaceflow")));
        Launch launch = start(link);
        Exit exit = launch.await();

        assertThat(exit.code()).isEqualTo(3);
        assertThat(exit.err()).contains("maven says");
        assertThat(exit.out().lines())
                .startsWith("process " + launch.process().pid())
                .contains("-Xmx1g", "-XX:+UseSerialGC", checkout + "/target/launcher/lib/*")
                .doesNotContain("-XX:+UseParallelGC", "maven says")
                .endsWith("run", "two words.obj", "*");
    }

    @Test
    void rebuildsOnlyAfterAnEditOrADeletion() throws Exception {
        start(launcher).await();
        assertThat(start(launcher).await().err()).isEmpty();
        assertThat(builds()).isEqualTo(1);

        letTimePass();
        Files.writeString(source, "edited");
        start(launcher).await();
        assertThat(builds()).isEqualTo(2);

        letTimePass();
        Files.delete(source);
        start(launcher).await();
        assertThat(builds()).isEqualTo(3);

        letTimePass();
        Files.writeString(checkout.resolve(PLUGIN_SOURCE), "edited");
        start(launcher).await();
        assertThat(builds()).isEqualTo(4);
    }

    @Test
    void twoStartsShareOneBuild() throws Exception {
        tool("mvn", "echo built >>builds; sleep 1; mkdir -p cli/target/lib");
        try (Launch first = start(launcher);
                Launch second = start(launcher)) {
            assertThat(List.of(first.await().code(), second.await().code())).containsOnly(3);
        }
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void takesOverTheLockOfAProcessThatIsGone() throws Exception {
        Process gone = new ProcessBuilder("true").start();
        gone.waitFor();
        Path cache = Files.createDirectories(checkout.resolve("target/launcher"));
        Files.createSymbolicLink(cache.resolve("lock"), Path.of(Long.toString(gone.pid())));

        assertThat(start(launcher).await().code()).isEqualTo(3);
    }

    @Test
    void aFailedBuildRunsNothingAndIsTriedAgain() throws Exception {
        tool("mvn", "echo built >>builds; exit 1");
        start(launcher).await();
        Exit exit = start(launcher).await();

        assertThat(exit.code()).isEqualTo(1);
        assertThat(exit.out()).isEmpty();
        assertThat(exit.err()).contains("the build failed");
        assertThat(builds()).isEqualTo(2);
    }
}
