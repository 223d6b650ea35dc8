package org.surfaceflow.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Simulation;

class SweepTest {
    private static final String EGG = "shape:ellipsoid,vertices=42";

    @TempDir
    Path scratch;

    private static Simulation settings(Simulation simulation, String mobility) {
        return simulation.flow("vpmcf").fixedSteps(2).mobility(Double.parseDouble(mobility));
    }

    private Batch batch(Sweep sweep) {
        return Batch.of(
                sweep,
                values -> Recipe.of(it -> settings(it, values.getOrDefault("mobility", "1")), End.time(0.02)),
                RunFolder.at(scratch.resolve("out")).frames(0));
    }

    @Test
    void eachCombinationGivesWhatItWouldAloneAndIsCharted() throws IOException {
        Batch batch = batch(Sweep.NONE.over("mobility", "1", "3").overShape("vertices", "12", "42"));

        Map<String, Summary> runs = batch.run(List.of("shape:ellipsoid"));

        assertThat(runs).hasSize(4);
        for (String vertices : List.of("12", "42")) {
            Simulation alone = Simulation.of(Shapes.parse("ellipsoid,vertices=" + vertices));
            double slow = settings(alone, "1").runUntil(0.02).last().area();
            double fast = settings(alone, "3").runUntil(0.02).last().area();
            assertThat(runs.get("shape:ellipsoid mobility=3,vertices=" + vertices)
                            .number("area"))
                    .isEqualTo(fast)
                    .isLessThan(slow);
            assertThat(batch.chart().orElseThrow())
                    .content()
                    .contains("{\"label\":\"vertices=%s\",\"x\":[1.0,3.0],\"y\":[%s,%s]}"
                            .formatted(vertices, slow, fast));
        }
    }

    @Test
    void anyValueGetsAFolderOfItsOwnAndStaysText() throws IOException {
        String[] values = {
            "../../up", "..\\..\\up", "a", "A", "x.", "x_", "=1+1", "-1e-3", "\"</script>", "é".repeat(300)
        };
        Batch batch = batch(Sweep.NONE.over("note", values));

        Map<String, Summary> runs = batch.run(List.of(EGG));

        assertThat(runs.values()).hasSize(values.length).allSatisfy(run -> {
            assertThat(run.status().isSuccess()).as(run.message()).isTrue();
            assertThat(run.folder()).hasParent(scratch.resolve("out/ellipsoid,vertices=42"));
            assertThat(run.folder().getFileName().toString())
                    .matches("[\\w.=+-]{1,120}")
                    .doesNotEndWith(".");
        });
        assertThat(runs.values())
                .extracting(run -> run.folder().toString().toLowerCase(Locale.ROOT))
                .doesNotHaveDuplicates();
        assertThat(batch.table())
                .content()
                .contains(",'=1+1,finished", ",-1e-3,finished", ",\"\"\"</script>\",finished");
        assertThat(batch.chart().orElseThrow())
                .content()
                .doesNotContain("\\\"</script>")
                .contains("\\\"\\u003C/script>");
    }

    @Test
    void aValueThatNoInputTakesIsRefusedBeforeAnythingRuns() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> batch(Sweep.NONE.over("note", "a", "b").over("mobility", "1", "-1"))
                        .shard(1, 4)
                        .run(List.of(EGG)))
                .withMessageContainingAll("mobility=-1", "must be positive");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> batch(Sweep.NONE.overShape("radii", "1x1x2")).run(List.of(EGG, "scan.obj")))
                .withMessageContainingAll("radii", "scan.obj is a file");

        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void aBadInputFailsAloneAndGetsNoLine() throws IOException {
        Batch batch = batch(Sweep.NONE.over("mobility", "1", "2"));

        Map<String, Summary> runs = batch.run(List.of("missing.obj", EGG));

        assertThat(runs.values()).extracting(run -> run.status().isSuccess()).containsExactly(false, false, true, true);
        assertThat(Files.readAllLines(batch.table()).get(2)).startsWith("missing.obj,missing/mobility=2,2,error,");
        assertThat(batch.chart().orElseThrow())
                .content()
                .contains("\"label\":\"" + EGG)
                .doesNotContain("\"label\":\"missing");
    }

    @Test
    void aSweepHasAtMostTenThousandCombinations() {
        String[] hundred = IntStream.range(0, 100).mapToObj(Integer::toString).toArray(String[]::new);
        Sweep largest = Sweep.NONE.over("a", hundred).over("b", hundred);

        assertThat(largest.combinations())
                .hasSize(10_000)
                .startsWith(Map.of("a", "0", "b", "0"), Map.of("a", "0", "b", "1"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> largest.over("c", "1", "2"))
                .withMessageContaining("20000 combinations");
    }
}
