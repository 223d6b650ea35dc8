package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.it.packaging.Launch.Exit;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Simulation;

/** Builds the example against an installation's jars, and drops it into the installation's plugins folder. */
@DisabledOnOs(OS.WINDOWS)
class ExamplePluginIT {
    private static final Path SOURCES = BuiltJar.CHECKOUT.resolve("examples/course/src/main");

    @TempDir
    static Path scratch;

    private static Installation installation;

    @BeforeAll
    static void buildAndDropIn() throws IOException {
        installation = Installation.unpack(scratch);
        String classes = scratch.resolve("classes").toString();
        String modulePath = installation.home().resolve("lib").toString();
        List<String> options = new ArrayList<>(List.of("-encoding", "UTF-8", "-p", modulePath, "-d", classes));
        try (Stream<Path> files = Files.walk(SOURCES.resolve("java"))) {
            files.filter(Files::isRegularFile).forEach(file -> options.add(file.toString()));
        }
        tool("javac", options);
        String jar = installation.home().resolve("plugins/course.jar").toString();
        String resources = SOURCES.resolve("resources").toString();
        tool("jar", List.of("--create", "--file", jar, "-C", classes, ".", "-C", resources, "."));
    }

    private static void tool(String name, List<String> arguments) {
        StringWriter said = new StringWriter();
        PrintWriter writer = new PrintWriter(said, true);
        int code = ToolProvider.findFirst(name).orElseThrow().run(writer, writer, arguments.toArray(String[]::new));
        assertThat(code).as(said.toString()).isZero();
    }

    @Tag("long")
    @Test
    void relaxesABoxToASphere() throws Exception {
        installation.succeed(
                "run shape:box --flow mixed --param diffusion=0.1 --until-equilibrium --format off --out box");

        MainJob.assertSphereWithTheBoxVolume(scratch.resolve("box/final.off"));
    }

    static Stream<String> commandsOfTheGuide() throws IOException {
        return Files.readAllLines(BuiltJar.CHECKOUT.resolve("docs/tutorials/own-flow.md")).stream()
                .filter(line -> line.startsWith("./surfaceflow "))
                .map(line -> line.replace("./surfaceflow ", "").replace(" --plugins examples/course/target", ""));
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("commandsOfTheGuide")
    void theGuidesCommandsRun(String command) throws Exception {
        Exit exit = installation.run(command);

        assertThat(exit.code()).as(exit.err()).isZero();
        assertThat(exit.err().lines()).allMatch(line -> line.contains("is driven"));
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion, 2, 0", "vpmcf, 0, 2"})
    void oneTermOfWeightTwoIsTheBuiltInFlowAtTwiceTheSpeed(String flow, int diffusion, int attachment)
            throws Exception {
        installation.succeed("run shape:ellipsoid --flow mixed --param diffusion=" + diffusion + " --param attachment="
                + attachment + " --time 0.01 --format off --out " + flow);

        Simulation builtIn = Simulation.of(Shapes.parse("ellipsoid")).flow(flow);
        double before = Shapes.parse("ellipsoid").surface().area();
        double after = MeshFiles.read(scratch.resolve(flow + "/final.off")).area();
        assertThat(before - after)
                .isCloseTo(before - builtIn.run(End.time(0.02)).last().area(), withinPercentage(0.1));
    }

    @Tag("long")
    @Test
    void aBatchIsNotTakenForDoneOnceThePluginsJarHasChanged() throws Exception {
        String plugin = "run shape:ellipsoid,vertices=92 --shard 1/1 --time 0.01 --flow mixed --out plugin";
        String builtIn = "run shape:ellipsoid,vertices=92 --shard 1/1 --time 0.01 --flow vpmcf --out built-in";
        installation.succeed(plugin);
        installation.succeed(builtIn);
        assertThat(installation.run(plugin).out()).contains("from before");

        Files.writeString(scratch.resolve("news.txt"), "mended");
        String jar = installation.home().resolve("plugins/course.jar").toString();
        tool("jar", List.of("--update", "--file", jar, "-C", scratch.toString(), "news.txt"));

        Exit again = installation.run(plugin);
        assertThat(again.code()).isEqualTo(3);
        assertThat(again.err()).contains("other plugins");
        assertThat(installation.run(builtIn).out()).contains("from before");
    }

    @Test
    void refusesANegativeWeight() throws Exception {
        Exit exit = installation.run("run shape:box --flow mixed --param diffusion=-1 --time 1 --out refused");

        assertThat(exit.code()).isNotZero();
        assertThat(exit.err()).contains("mixed", "diffusion", "zero or more");
    }

    @Tag("long")
    @Test
    void convergesAtSecondOrder() throws Exception {
        Exit exit = installation.run(
                "converge shape:ellipsoid,vertices=92 --flow mixed --time 0.05 --steps 40 --grading 2 --energy monotone");

        assertThat(exit.code()).as(exit.err()).isZero();
        assertThat(Double.parseDouble(exit.out().split("fitted order: ", -1)[1]))
                .isCloseTo(2, within(0.15));
    }
}
