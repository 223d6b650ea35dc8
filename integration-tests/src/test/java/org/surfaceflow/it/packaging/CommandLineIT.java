package org.surfaceflow.it.packaging;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.it.packaging.Launch.Exit;

/** Runs the built jars in a JVM of their own. */
class CommandLineIT {
    private static final String MAIN = "org.surfaceflow.cli.Main";
    private static final String SHORT_RUN =
            "run shape:ellipsoid --flow vpmcf --time 0.01 --steps 3 --format off --out ";

    enum Jars {
        ON_MODULE_PATH,
        ON_CLASS_PATH
    }

    @TempDir
    Path scratch;

    private Launch start(Jars jars, String arguments, String... javaOptions) throws IOException {
        String path = BuiltJar.modulePath().stream().map(Path::toString).collect(joining(File.pathSeparator));
        List<String> options = new ArrayList<>(List.of(javaOptions));
        options.addAll(
                switch (jars) {
                    case ON_MODULE_PATH -> List.of("--module-path", path, "--module", "org.surfaceflow.cli/" + MAIN);
                    case ON_CLASS_PATH -> List.of("--class-path", path, MAIN);
                });
        return Launch.java(scratch, options, arguments);
    }

    @ParameterizedTest
    @EnumSource
    void findsEveryPlugin(Jars jars) throws Exception {
        assertThat(names(start(jars, "flows").await())).containsExactlyInAnyOrderElementsOf(built(BuiltJar::isFlow));
        assertThat(names(start(jars, "solvers").await()))
                .containsExactlyInAnyOrderElementsOf(built(BuiltJar::isBackEnd));
    }

    private static List<String> names(Exit listing) {
        assertThat(listing.code()).as(listing.err()).isZero();
        return listing.out()
                .lines()
                .filter(line -> line.matches("[a-z].*"))
                .map(line -> line.replaceFirst(" .*", ""))
                .toList();
    }

    private static List<String> built(Predicate<BuiltJar> kind) {
        return BuiltJar.all().stream().filter(kind).map(BuiltJar::pluginName).toList();
    }

    @Test
    void writesTheSameBytesOnEitherPathAndInAnyLocale() throws Exception {
        Exit modular = start(Jars.ON_MODULE_PATH, SHORT_RUN + "a --quiet").await();
        Exit turkish = start(Jars.ON_CLASS_PATH, SHORT_RUN + "b --quiet", "-Duser.language=tr", "-Duser.country=TR")
                .await();

        assertThat(List.of(modular, turkish)).containsOnly(new Exit(0, "", ""));
        for (String file : List.of("final.off", "history.csv")) {
            assertThat(scratch.resolve("b/" + file)).hasSameBinaryContentAs(scratch.resolve("a/" + file));
        }
        assertThat(untimedSummary("b")).isEqualTo(untimedSummary("a"));
    }

    private String untimedSummary(String folder) throws IOException {
        return Files.readString(scratch.resolve(folder).resolve("summary.json")).replaceAll(".*Seconds.*", "");
    }

    @Test
    void loadsNoTerminalClassesWithoutATerminal() throws Exception {
        Exit exit =
                start(Jars.ON_MODULE_PATH, SHORT_RUN + "out", "-verbose:class").await();

        assertThat(exit.code()).isZero();
        assertThat(exit.out().lines())
                .anyMatch(line -> line.contains("org.surfaceflow.cli.commands.RunCommand"))
                .noneMatch(line -> line.matches(".* org\\.surfaceflow\\.cli\\.\\w+\\.(ProgressLine|PluginListing).*"));
    }

    @Test
    void badUsageIsTheExitCodeOfTheProcess() throws Exception {
        Exit exit = start(Jars.ON_MODULE_PATH, "run").await();

        assertThat(exit.code()).isEqualTo(2);
        assertThat(exit.err()).contains("--flow").doesNotContain("\tat ");
    }

    @Test
    @Timeout(120)
    @DisabledOnOs(OS.WINDOWS)
    void historyGrowsDuringARunAndASignalKeepsTheResult() throws Exception {
        Path history = scratch.resolve("out/history.csv");
        String endless = "run shape:ellipsoid --flow vpmcf --time 1 --steps 1000000 --format off --out out";
        try (Launch launch = start(Jars.ON_MODULE_PATH, endless)) {
            while (!Files.exists(history) || Files.readAllLines(history).size() < 5) {
                assertThat(launch.process().isAlive()).isTrue();
                Thread.sleep(20);
            }
            launch.process().destroy();
            Exit exit = launch.await();
            assertThat(exit.code()).isEqualTo(128 + 15);
            assertThat(exit.err()).contains("surfaceflow resume out");
        }
        int steps = Files.readAllLines(history).size() - 2;
        assertThat(scratch.resolve("out/summary.json"))
                .content()
                .contains("\"status\": \"interrupted\"", "\"steps\": " + steps + ",");
        assertThat(MeshFiles.read(scratch.resolve("out/final.off")).volume()).isPositive();
    }

    @Test
    @Timeout(180)
    void aRunThatIsKilledEndsWithTheSameBytes() throws Exception {
        assertKillingChangesNothing("ellipsoid,vertices=92 --steps 300 --flow vpmcf --time 1", 1);
    }

    @Tag("long")
    @Test
    @Timeout(180)
    void soDoesAnIslandThatBreaksOnAWall() throws Exception {
        assertKillingChangesNothing(
                "island,edge=0.25 --flow surface-diffusion --boundary wall --contact-angle 135 --time 2", 1, 40, 110);
        assertThat(scratch.resolve("killed/history.csv")).content().contains("surgery");
    }

    @Tag("long")
    @Test
    @Timeout(180)
    void aRunThatIsKilledAgainAndAgainEndsWithTheSameBytes() throws Exception {
        assertKillingChangesNothing("ellipsoid --steps 600 --flow vpmcf --time 1", 1, 100, 250);
    }

    private void assertKillingChangesNothing(String shapeAndOptions, int... rowsAtKills) throws Exception {
        String run = "run shape:" + shapeAndOptions + " --checkpoint-seconds 0.02 --quiet --out ";
        assertThat(start(Jars.ON_MODULE_PATH, run + "alone").await().code()).isZero();

        Path history = scratch.resolve("killed/history.csv");
        for (int rows : rowsAtKills) {
            try (Launch launch = start(Jars.ON_MODULE_PATH, rows == 1 ? run + "killed" : "resume killed")) {
                while (launch.process().isAlive()
                        && (!Files.exists(history)
                                || Files.readAllLines(history).size() <= rows)) {
                    Thread.sleep(2);
                }
                launch.process().destroyForcibly().waitFor();
            }
        }

        assertThat(start(Jars.ON_MODULE_PATH, "resume killed").await().code()).isZero();
        for (String file : List.of("final.obj", "history.csv")) {
            assertThat(scratch.resolve("killed/" + file)).hasSameBinaryContentAs(scratch.resolve("alone/" + file));
        }
    }
}
