package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverException;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

class StudyCommandsTest {
    private static final String ELLIPSOID = "shape:ellipsoid,vertices=92";

    @TempDir
    Path scratch;

    @Test
    void convergeFindsSecondOrder() {
        Invocation study = Invocation.of(
                scratch, "converge " + ELLIPSOID + " --flow vpmcf --time 0.2 --steps 20 --levels 4 --energy monotone");
        assertThat(study.code()).as(study.err()).isZero();
        assertThat(study.out().lines()).hasSize(5);
        assertThat(Double.parseDouble(study.out().split("fitted order: ", -1)[1]))
                .isCloseTo(2, within(0.15));
    }

    @Test
    void convergeGivesNoOrderForRunsThatEndEarly() {
        Invocation study =
                Invocation.of(scratch, "converge " + ELLIPSOID + " --flow mcf --time 5 --steps 10 --levels 3");
        assertThat(study.code()).isEqualTo(3);
        assertThat(study.out()).contains("fitted order: -").doesNotContain("NaN");
        assertThat(study.err()).contains("the run of 10 steps ended early");
    }

    @Test
    void compareShowsThatOnlyBgnLosesVolume() throws IOException {
        Invocation study = Invocation.of(scratch, "compare " + ELLIPSOID + " --time 0.05 --steps 10 --out ~/out");
        assertThat(study.code()).as(study.out() + study.err()).isZero();
        List<String> runs = Files.readAllLines(scratch.resolve("out/comparison-runs.csv"));
        assertThat(runs.stream().skip(1).map(line -> line.split(",", -1)))
                .hasSize(4)
                .allMatch(run -> (Double.parseDouble(run[3]) > 1e-12) == run[0].equals("BGN"))
                .allMatch(run -> Integer.parseInt(run[8]) >= 10 && Integer.parseInt(run[9]) >= 1);
        assertThat(Files.readAllLines(scratch.resolve("out/comparison-history.csv")))
                .hasSize(1 + 4 * 11);
        assertThat(scratch.resolve("out/index.html")).content().contains("SP-CN");
    }

    @Test
    @Tag("long")
    void aQuickReproductionJudgesOnlyWhatItCan() throws IOException {
        Invocation study = Invocation.of(scratch, "reproduce long-box --quick --out ~/out");
        assertThat(study.code()).as(study.out() + study.err()).isZero();
        assertThat(Files.readAllLines(scratch.resolve("out/claims.csv")))
                .anyMatch(line -> line.contains("runs reach the end") && line.endsWith(",holds,"))
                .anyMatch(line -> line.matches(".*volume is preserved.*,conditional,.*correction.*"))
                .anyMatch(line -> line.matches(".*area never rises.*,known miss,.*without the multiplier.*"))
                .anyMatch(line -> line.contains("Alpha hardly") && line.endsWith(",not judged,"));
    }

    @Test
    @Tag("long")
    void theTablesOfSurfaceDiffusionHaveNoNewMissAtThePapersSize() {
        Invocation study = Invocation.of(scratch, "reproduce ellipsoid-diffusion --out ~/out");

        assertThat(study.code()).as(study.out() + study.err()).isZero();
        assertThat(scratch.resolve("out/ellipsoid-diffusion-time-shaken.csv"))
                .content()
                .startsWith("mesh,tau0/1,");
    }

    /** A back end that takes the place of the default, and can solve nothing. */
    public static final class BrokenBackEnd implements SolverProvider {
        @Override
        public String name() {
            return "broken";
        }

        @Override
        public String description() {
            return "Refuses every matrix.";
        }

        @Override
        public int priority() {
            return Integer.MAX_VALUE;
        }

        @Override
        public Analysis analyse(SolverRequest request) {
            return () -> new Factorization() {
                @Override
                public void factor(double[] values) {
                    throw new SolverException("singular");
                }

                @Override
                public void solve(double[] sides, int count) {
                    throw new SolverException("singular");
                }
            };
        }
    }

    @Test
    void aNewMissExitsWith4() throws IOException {
        Path services = Files.createDirectories(scratch.resolve("META-INF/services"));
        Files.writeString(services.resolve(SolverProvider.class.getName()), BrokenBackEnd.class.getName());
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        try (URLClassLoader withBroken =
                new URLClassLoader(new URL[] {scratch.toUri().toURL()}, usual)) {
            thread.setContextClassLoader(withBroken);
            Invocation study = Invocation.of(scratch, "reproduce long-box --quick --out ~/out");
            assertThat(study.code()).as(study.out() + study.err()).isEqualTo(4);
        } finally {
            thread.setContextClassLoader(usual);
        }
        assertThat(Files.readAllLines(scratch.resolve("out/claims.csv")))
                .anyMatch(line -> line.contains("published scheme reaches") && line.contains(",fails,"));
    }

    @Test
    void badUsageIsRefusedWithItsCause() throws IOException {
        Files.writeString(Files.createDirectory(scratch.resolve("full")).resolve("index.html"), "mine");
        String converge = "converge " + ELLIPSOID + " --time 1 --flow ";
        Map.of(
                        "reproduce cube --out ~/out",
                        "h-shape",
                        "reproduce box --out ~/full",
                        "--force",
                        "compare " + ELLIPSOID + " --time -1 --steps 2 --out ~/out",
                        "time",
                        "compare " + ELLIPSOID + " --time 1 --steps 0 --out ~/out",
                        "steps",
                        converge + "vpmcf",
                        "--steps",
                        converge + "vpmcf --steps 2 --levels 2",
                        "at least 3",
                        converge + "vpmcf --steps 2 --levels 40",
                        "billion",
                        converge + "nothing --steps 2",
                        "vpmcf")
                .forEach((line, cause) -> {
                    Invocation refused = Invocation.of(scratch, line);
                    assertThat(refused.code()).as(line).isEqualTo(2);
                    assertThat(refused.err()).as(line).contains(cause);
                });
        assertThat(scratch.resolve("full/index.html")).hasContent("mine");
    }
}
