package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.cli.terminal.OptionHints;
import org.surfaceflow.geometry.Shape;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.FirstStep;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;

class RunCommandTest {
    private static final Shape SHAPE = Shapes.parse("ellipsoid,vertices=92");
    private static final String RUN = "run shape:ellipsoid,vertices=92 --flow vpmcf --out ~/out ";

    @TempDir
    Path scratch;

    /** Returns the summary's values by their JSON pointers. */
    private Map<String, String> summary() throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser json = new JsonFactory()
                .createParser(scratch.resolve("out/summary.json").toFile())) {
            while (json.nextToken() != null) {
                values.put(json.getParsingContext().pathAsPointer().toString(), json.getText());
            }
        }
        return values;
    }

    private double figure(String name) throws IOException {
        return Double.parseDouble(summary().get("/" + name));
    }

    @Test
    void givesTheLibrarysResultForEveryOption() throws IOException {
        MeshFiles.write(SHAPE.surface(), scratch.resolve("start.off"));
        MeshFiles.write(SHAPE.reference(), scratch.resolve("reference.obj"));
        Invocation run = Invocation.of(
                scratch,
                "run ~/start.off --reference ~/reference.obj --flow surface-diffusion --time 0.01 --steps 4"
                        + " --grading 2 --alpha 3 --damping 0.1 --energy enforce --release-rate 1e-3 --start euler"
                        + " --tolerance 1e-11 --solver ojalgo --threads 1 --quiet --out ~/out");
        Result expected = Simulation.of(SHAPE)
                .flow("surface-diffusion")
                .fixedSteps(4, 2)
                .alpha(3)
                .damping(0.1)
                .energy(EnergyMode.ENFORCE)
                .releaseRate(1e-3)
                .firstStep(FirstStep.EULER)
                .tolerance(1e-11)
                .solver("ojalgo")
                .runUntil(0.01);

        assertThat(run.butForCoarseness()).isEqualTo(new Invocation(0, "", ""));
        assertThat(MeshFiles.read(scratch.resolve("out/final.off")).positions())
                .isEqualTo(expected.surface().positions());
        Map<String, String> summary = summary();
        expected.settings().forEach((key, value) -> assertThat(summary).containsEntry("/settings/" + key, "" + value));
        assertThat(summary)
                .containsEntry("/settings/input", scratch.resolve("start.off").toString());
    }

    @Test
    void theThreeFilesAgree() throws IOException {
        Invocation run = Invocation.of(scratch, RUN + "--time 0.2 --accuracy 1e-2");
        Surface last = MeshFiles.read(scratch.resolve("out/final.obj"));
        List<String> rows = Files.readAllLines(scratch.resolve("out/history.csv"));
        Map<String, String> summary = summary();

        assertThat(run.code()).isZero();
        assertThat(run.out()).contains("Reached t = 0.2", "Results are in").doesNotContain("%");
        assertThat(scratch.resolve("out").toFile().list())
                .containsExactlyInAnyOrder(
                        "final.obj",
                        "bodies.csv",
                        "history.csv",
                        "summary.json",
                        "report.html",
                        "surface.pvd",
                        "frames",
                        "checkpoint.bin",
                        "checkpoint-previous.bin",
                        ".lock");
        assertThat(summary)
                .containsKeys("/message", "/events", "/version", "/steppingSeconds", "/settings/parameters")
                .containsAllEntriesOf(Map.of(
                        "/status", "finished",
                        "/flow", "vpmcf",
                        "/solver", "supernodal",
                        "/time", "0.2",
                        "/vertices", "92",
                        "/triangles", "180",
                        "/components", "1",
                        "/settings/accuracy", "0.01"));
        assertThat(figure("initialArea")).isCloseTo(SHAPE.surface().area(), withinPercentage(1e-10));
        assertThat(figure("initialVolume")).isCloseTo(SHAPE.surface().volume(), withinPercentage(1e-10));
        assertThat(figure("area")).isCloseTo(last.area(), withinPercentage(1e-10));
        assertThat(figure("volume")).isCloseTo(last.volume(), withinPercentage(1e-10));
        assertThat(figure("sigmaMax")).isCloseTo(last.sigmaMax(), withinPercentage(1e-10));

        assertThat(rows).hasSize((int) figure("steps") + 2);
        assertThat(rows.get(0))
                .isEqualTo("step,kind,time,tau,area,volume,energy,multiplier,iterations,sigma_max,vertices,components");
        assertThat(rows.get(1)).startsWith("0,start,0.0,0.0," + summary.get("/initialArea"));
        assertThat(rows.get(rows.size() - 1))
                .startsWith(summary.get("/steps") + ",step,0.2,")
                .contains(String.join(
                        ",",
                        summary.get("/area"),
                        summary.get("/volume"),
                        summary.get("/energy"),
                        summary.get("/multiplier")))
                .endsWith(summary.get("/sigmaMax") + ",92,1");
        assertThat(rows.stream()
                        .skip(1)
                        .mapToInt(row -> Integer.parseInt(row.split(",", -1)[8]))
                        .sum())
                .isEqualTo((int) figure("iterations"));
    }

    @Test
    void aScaledTimeGrowsWithTheArea() throws IOException {
        assertThat(Invocation.of(scratch, RUN + "--scaled-time 0.01").code()).isZero();
        assertThat(figure("time")).isCloseTo(0.01 * SHAPE.surface().area() / (4 * Math.PI), withinPercentage(1e-10));
    }

    @Test
    void aTerminalGetsABarThatIsWipedBeforeTheClosingLine() throws IOException {
        Invocation run = Invocation.of(scratch, RUN + "--time 0.2", true);
        assertThat(run.out()).contains("100%", " \rReached t = 0.2");

        run = Invocation.of(scratch, RUN + "--until-equilibrium --force", true);
        assertThat(run.out()).contains("energy", " \rThe surface came to rest");
        assertThat(summary()).containsEntry("/status", "equilibrium");

        assertThat(Invocation.of(scratch, RUN + "--time 0.01 --force --quiet", true)
                        .out())
                .isEmpty();
    }

    @Test
    void aRunThatCannotGoOnExitsWithThreeAndKeepsItsSurface() throws IOException {
        Invocation run = Invocation.of(scratch, RUN + "--time 1 --steps 2 --tolerance 1e-300 --quiet");

        assertThat(run.code()).isEqualTo(3);
        assertThat(summary()).containsEntry("/status", "failed");
        assertThat(run.err()).contains(OptionHints.addTo(summary().get("/message")), "--steps", "last good surface");
        assertThat(MeshFiles.read(scratch.resolve("out/final.obj")).area())
                .isCloseTo(figure("area"), withinPercentage(1e-10));
    }
}
