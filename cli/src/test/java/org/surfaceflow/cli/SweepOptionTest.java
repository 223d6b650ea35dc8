package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepOptionTest {
    private static final String OPTIONS = " --flow capillary --steps 2 --frames 0 ";
    private static final String RUN = "run shape:sphere,vertices=42" + OPTIONS + "--out ~/out ";

    @TempDir
    Path scratch;

    private long skipped(String line) {
        return Invocation.succeeding(scratch, line)
                .out()
                .lines()
                .filter(row -> row.contains("from before"))
                .count();
    }

    @Test
    void aSweptValueMeansWhatItWouldAlone() throws IOException {
        Invocation.succeeding(
                scratch,
                "run shape:sphere shape:ellipsoid" + OPTIONS
                        + "--sweep time=0.01,0.02 --sweep gravity=-1,2 --sweep vertices=12,42 --out ~/out");
        Invocation.succeeding(
                scratch, "run shape:ellipsoid,vertices=42" + OPTIONS + "--time 0.02 --param gravity=-1 --out ~/alone");

        assertThat(scratch.resolve("out/ellipsoid/gravity=-1,time=0.02,vertices=42/final.obj"))
                .hasSameBinaryContentAs(scratch.resolve("alone/final.obj"));
        List<String> table = Files.readAllLines(scratch.resolve("out/results.csv"));
        assertThat(table).hasSize(1 + 16);
        assertThat(table.get(0)).startsWith("input,folder,sweep.time,sweep.gravity,sweep.vertices,status,time,");
        assertThat(table.get(14)).contains("=42\",0.02,-1,42,finished,0.02,");
        assertThat(scratch.resolve("out/results.html")).content().contains("shape:ellipsoid, gravity=2, vertices=12");
    }

    @Test
    void shardsAndFurtherValuesLeaveFinishedRunsAlone() {
        String line = RUN + "--sweep gravity=0,1 --sweep time=0.01,0.02";

        assertThat(skipped(line + " --shard 1/3")).isZero();
        assertThat(scratch.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("sphere,vertices=42", "results-1-of-3.csv", "results-1-of-3.html");
        assertThat(skipped(line)).isEqualTo(2);
        assertThat(skipped(RUN + "--sweep time=0.02,0.01 --sweep gravity=2,1,0"))
                .isEqualTo(4);
        assertThat(Invocation.of(scratch, line + " --mobility 2").err()).contains("other options", "--force");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--time 1 --sweep gravity | takes KEY=A,B",
                "--time 1 --sweep gravty=1,2 | gravty: it is no parameter of the flow (gravity)",
                "--time 1 --sweep threads=1,2 | no option that can be swept",
                "--time 1 --sweep gravity=1,,2 | gravity has an empty value",
                "--time 1 --sweep gravity=1,1.0 | the same value twice",
                "--time 1 --sweep gravity=1 --sweep gravity=2 | gravity is swept twice",
                "--time 1 --sweep gravity=1,heavy | gravity cannot be 'heavy'",
                "--time 1 --sweep mobility=1,fast | with mobility=fast",
                "--time 1 --sweep mobility=1,-1 | the mobility must be positive",
                "--time 1 --sweep radius=1,-1 | with radius=-1",
                "--time 1 --sweep gravity=1,2 --param gravity=3 | gravity is both swept and set",
                "--time 1 --sweep time=1,2 | time is both swept and set",
                "--time 1 --sweep vertices=12,92 | vertices is given twice",
                "--time 1 --sweep scaled-time=1,2 | exactly one of",
                "--time 1 --sweep contact-angle=60,90 | need --boundary wall",
                "--time 1 --sweep radius=1,2 scan.obj | scan.obj is no built-in shape"
            })
    void aMistakeIsRefusedBeforeAnythingRuns(String options, String cause) {
        Invocation refused = Invocation.of(scratch, RUN + options);

        assertThat(refused.err()).contains(cause).doesNotContain("Exception");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(scratch).isEmptyDirectory();
    }
}
