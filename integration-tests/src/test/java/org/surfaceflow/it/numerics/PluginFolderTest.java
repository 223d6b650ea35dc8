package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.simulation.PluginException;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;

/** Jars that are built here, and dropped into a folder. */
class PluginFolderTest {
    enum Declaration {
        MODULE_INFO,
        SERVICE_FILE,
        NONE
    }

    @TempDir
    Path folder;

    @TempDir
    Path work;

    @ParameterizedTest
    @EnumSource(names = {"MODULE_INFO", "SERVICE_FILE"})
    void aDroppedInFlowRuns(Declaration declaration) throws IOException {
        buildJar("shrink", "shrink", "", declaration);

        Result result = Simulation.of(Shapes.parse("sphere,vertices=162"))
                .plugins(Plugins.installed().withDirectory(folder))
                .flow("shrink")
                .runUntil(0.125);

        assertThat(result.last().area() / result.initialArea()).isBetween(0.48, 0.52);
    }

    @Test
    void aDuplicateNameNamesBothPlugins() throws IOException {
        buildJar("mine", "vpmcf", "", Declaration.SERVICE_FILE);
        assertRefused("'vpmcf'", "VolumePreservingMeanCurvatureFlow", "mine.jar");
    }

    @Test
    void twoCopiesOfOneJarAreNamed() throws IOException {
        Files.copy(buildJar("old", "shrink", "", Declaration.MODULE_INFO), folder.resolve("new.jar"));
        assertRefused("'shrink'", "old.jar", "new.jar");
    }

    @Test
    void aProviderThatCannotBeMadeIsNamedWithItsReason() throws IOException {
        buildJar("angry", "angry", "throw new IllegalStateException(\"no licence\");", Declaration.MODULE_INFO);
        assertRefused("angry.jar", "no licence");
    }

    @Test
    void aDamagedJarIsNamed() throws IOException {
        Files.writeString(folder.resolve("damaged.jar"), "not a zip");
        assertRefused("damaged.jar", "not a readable jar");
    }

    @Test
    void anUnknownNamePointsAtAJarThatDeclaresNothing() throws IOException {
        buildJar("forgot", "shrink", "", Declaration.NONE);

        assertThatExceptionOfType(PluginException.class)
                .isThrownBy(() -> Plugins.installed().withDirectory(folder).flow("shrink"))
                .withMessageContainingAll("surface-diffusion", "forgot.jar declares no plugin");
    }

    private void assertRefused(String... parts) {
        assertThatExceptionOfType(PluginException.class)
                .isThrownBy(() -> Plugins.installed().withDirectory(folder))
                .withMessageContainingAll(parts);
    }

    private Path buildJar(String jar, String flow, String constructor, Declaration declaration) throws IOException {
        Path classes = Files.createDirectories(work.resolve("classes/META-INF/services"))
                .getParent()
                .getParent();
        Path source = Files.writeString(work.resolve("Shrink.java"), """
                package example;
                import org.surfaceflow.flow.*;
                public class Shrink implements FlowProvider {
                    public Shrink() { %s }
                    public String name() { return "%s"; }
                    public String description() { return "Shrinks."; }
                    public Flow create(Arguments arguments) {
                        return Flow.of(Energy.area(), VelocityTerm.of(2, 1, Operators::consistentMassTimes));
                    }
                }
                """.formatted(constructor, flow));
        String api = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.matches(".*(flow-spi|geometry-api|jspecify).*"))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> javac = new ArrayList<>(List.of("-proc:none", "-d", classes.toString(), source.toString()));
        if (declaration == Declaration.MODULE_INFO) {
            Path descriptor = Files.writeString(work.resolve("module-info.java"), """
                    module example {
                        requires org.surfaceflow.flow;
                        provides org.surfaceflow.flow.FlowProvider with example.Shrink;
                    }
                    """);
            javac.addAll(List.of("--module-path", api, descriptor.toString()));
        } else {
            javac.addAll(List.of("--class-path", api));
        }
        if (declaration == Declaration.SERVICE_FILE) {
            Files.writeString(
                    classes.resolve("META-INF/services/org.surfaceflow.flow.FlowProvider"),
                    "# mine\r\nexample.Shrink\r\n");
        }
        Path file = folder.resolve(jar + ".jar");
        run("javac", javac.toArray(String[]::new));
        run("jar", "--create", "--file", file.toString(), "-C", classes.toString(), ".");
        return file;
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
