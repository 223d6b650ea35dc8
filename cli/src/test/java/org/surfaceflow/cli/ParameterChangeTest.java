package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.runs.RunFolder;
import org.surfaceflow.runs.Summary;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Status;

class ParameterChangeTest {
    private static final String DROP = "run shape:island,size=1x1x1,vertices=150 --flow capillary --boundary wall"
            + " --edge-length 0.18 --frames 0 ";

    @TempDir
    Path scratch;

    private void succeed(String line) {
        Invocation.succeeding(scratch, line);
    }

    private Summary summary(String folder) {
        return RunFolder.at(scratch.resolve(folder)).summary().orElseThrow();
    }

    @Test
    void aDropAtRestSinksToTheRestOfItsNewWeight() {
        succeed(DROP + "--until-equilibrium --param gravity=4 --out ~/heavy");
        succeed(DROP + "--until-equilibrium --out ~/a");
        Summary light = summary("a");

        succeed("resume ~/a --param gravity=4");

        Summary changed = summary("a");
        assertThat(changed.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(changed.number("area"))
                .isGreaterThan(1.02 * light.number("area"))
                .isCloseTo(summary("heavy").number("area"), withinPercentage(0.1));
        assertThat(changed.number("parameterChanges/0/time")).isEqualTo(light.number("time"));
        assertThat(scratch.resolve("a/report.html")).content().contains("gravity from 0 to 4 at t = ");
    }

    @Test
    void aValueLastsUntilItIsChangedAgain() {
        succeed(DROP + "--time 0.01 --out ~/a");

        succeed("resume ~/a --time 0.02 --param gravity=4");
        succeed("resume ~/a --time 0.03");
        succeed("resume ~/a --time 0.04 --param gravity=4");
        succeed("resume ~/a --time 0.05 --param gravity=1");

        Summary run = summary("a");
        assertThat(List.of("0/time", "0/parameter", "0/from", "0/to", "1/time", "1/from", "1/to", "2/time"))
                .map(field -> run.text("parameterChanges/" + field).orElse("none"))
                .containsExactly("0.01", "gravity", "0", "4", "0.04", "4", "1", "none");
        assertThat(run.text("settings/parameters/gravity")).hasValue("1");
    }

    /** A killed run has its last checkpoint but one, and files that have gone beyond that. */
    @ParameterizedTest
    @CsvSource({"1, ''", "1, --param gravity=4", "4, ''"})
    void aRunThatIsKilledAfterAChangeEndsAsOneLeftAlone(int steps, String again) throws IOException {
        succeed(DROP + "--time 0.01 --out ~/a");
        succeed(DROP + "--time 0.01 --out ~/b");
        succeed("resume ~/a --time 0.1 --param gravity=4");
        AtomicInteger taken = new AtomicInteger();
        Path killed = scratch.resolve("b");
        RunFolder.at(killed)
                .whenResumed(simulation -> simulation.parameter("gravity", "4"))
                .checkpointSeconds(steps == 1 ? 1000 : 0)
                .onProgress((step, share) -> taken.incrementAndGet())
                .stopWhen(() -> taken.get() >= steps)
                .resume(End.time(0.1));
        assertThat(summary("b").status()).isEqualTo(Status.INTERRUPTED);
        Files.delete(killed.resolve("summary.json"));
        Files.delete(killed.resolve("checkpoint.bin"));

        succeed("resume ~/b " + again);

        for (String file : List.of("final.obj", "history.csv")) {
            assertThat(killed.resolve(file)).hasSameBinaryContentAs(scratch.resolve("a/" + file));
        }
        assertThat(summary("b").text("parameterChanges/0/time")).hasValue("0.01");
        assertThat(summary("b").text("parameterChanges/1/time")).isEmpty();
    }

    @Test
    void aBatchDoesNotTakeAChangedRunForItsOwn() {
        String line = DROP + "--time 0.01 --sweep gravity=0,1 --out ~/out";
        succeed(line);

        succeed("resume ~/out/island,size=1x1x1,vertices=150/gravity=1 --time 0.02 --param gravity=4");

        Invocation again = Invocation.of(scratch, line);
        assertThat(again.code()).isEqualTo(3);
        assertThat(again.out()).contains("gravity=0: finished (from before)");
        assertThat(again.err()).contains("gravity=1", "other options");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "capillary --time 0.01 | gravty=1 --time 1 | there is no parameter 'gravty'",
                "capillary --time 0.01 | gravity=heavy --time 1 | gravity cannot be 'heavy'",
                "capillary --time 0.01 | gravity --time 1 | takes KEY=VALUE",
                "capillary --time 0.01 | gravity=1 | give a later end",
                "helfrich --time 1e-4 | reduced-volume=0.7 --time 1 | to prepare its input"
            })
    void aChangeThatCannotActIsRefusedAndTouchesNothing(String run, String change, String cause) throws IOException {
        succeed("run shape:ellipsoid,vertices=92 --remesh off --out ~/a --flow " + run);
        byte[] checkpoint = Files.readAllBytes(scratch.resolve("a/checkpoint.bin"));

        Invocation refused = Invocation.of(scratch, "resume ~/a --param " + change);

        assertThat(refused.err()).contains(cause);
        assertThat(refused.code()).isEqualTo(2);
        assertThat(scratch.resolve("a/checkpoint.bin")).hasBinaryContent(checkpoint);
        assertThat(summary("a").text("parameterChanges/0/time")).isEmpty();
    }
}
