package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.runs.folder.RunFiles;

/** Finishes the runs that releases began, and compares each with the summary of the release's own finish. */
class ReleasedRunsTest {
    /** Remeshing may change between releases, and on these coarse meshes one remeshing moves the area by up to 0.4%. */
    private static final double AREA_PERCENT = 1;

    private static final double ROUND_OFF_PERCENT = 1e-11;

    @TempDir
    Path scratch;

    static Stream<Path> storedRuns() throws IOException {
        return Fixtures.named("checkpoint.bin").stream().map(Path::getParent);
    }

    @ParameterizedTest
    @MethodSource("storedRuns")
    void aStoredRunGoesOnToItsEnd(Path stored) throws IOException {
        Path release = stored.getParent().getParent();
        Map<String, String> expected = namedFields(release.resolve("resumed/" + stored.getFileName() + ".json"));

        Invocation resumed = Fixtures.resume(stored, scratch);

        assertThat(resumed.err()).doesNotContain("damaged", "has changed", "only the last surface", "not the run's");
        assertThat(scratch.resolve("checkpoint.bin"))
                .as("entries that nothing reads")
                .content(StandardCharsets.ISO_8859_1)
                .doesNotContain("notes.frameStride", "settings.smoothing", "trail.turns");
        assertSummaryIsTheReleases(expected);
        assertHistoryGoesOn(Files.readAllLines(stored.resolve("history.csv")), expected);
        Surface last = Fixtures.read(scratch.resolve("final." + expected.get("settings/format")));
        assertThat(last.volume()).isCloseTo(number(expected, "initialVolume"), withinPercentage(ROUND_OFF_PERCENT));
        assertThat(last.area()).isCloseTo(number(expected, "area"), withinPercentage(AREA_PERCENT));
        if (Files.exists(stored.resolve("bodies.csv"))) {
            assertThat(Files.readAllLines(scratch.resolve("bodies.csv")))
                    .startsWith(Files.readAllLines(stored.resolve("bodies.csv"))
                            .subList(0, 2)
                            .toArray(String[]::new));
        }
        if (Files.exists(stored.resolve("frames"))) {
            String first = "frames/step-000000.vtp";
            assertThat(scratch.resolve(first)).hasSameBinaryContentAs(stored.resolve(first));
            assertThat(scratch.resolve("surface.pvd")).content().contains(first);
        }
    }

    @Test
    void aRunThatAReleaseFinishedWithItsVolumeGoneIsNoLongerASuccess() throws IOException {
        Files.copy(Fixtures.named("lost-volume.bin").get(0), scratch.resolve("checkpoint.bin"));

        Invocation resumed = Invocation.of(scratch, "resume ~/.");

        assertThat(resumed.code()).isEqualTo(3);
        assertThat(resumed.err()).contains("lost its volume");
        assertThat(namedFields(scratch.resolve("summary.json"))).containsEntry("status", "failed");
    }

    private void assertSummaryIsTheReleases(Map<String, String> expected) {
        Map<String, String> summary = namedFields(scratch.resolve("summary.json"));
        assertThat(summary.keySet()).containsAll(expected.keySet());
        String exact = "status|flow|time|components|initial.*|settings/.*|events/\\d+/kind";
        expected.keySet().stream()
                .filter(field -> field.matches(exact))
                .forEach(field -> assertThat(summary.get(field)).as(field).isEqualTo(expected.get(field)));
        assertThat(events(summary)).isEqualTo(events(expected));
    }

    private void assertHistoryGoesOn(List<String> before, Map<String, String> expected) throws IOException {
        List<String> after = Files.readAllLines(scratch.resolve("history.csv"));
        assertThat(after).hasSizeGreaterThan(before.size());
        for (int row = 0; row < before.size(); row++) {
            // A later release may add columns.
            assertThat(after.get(row) + ",").startsWith(before.get(row) + ",");
        }
        assertThat(column(after, "kind").filter("surgery"::equals).count()).isEqualTo(events(expected));
        assertThat(column(after, "time").map(Double::valueOf)).isSorted().endsWith(number(expected, "time"));
        assertThat(column(after, "volume").map(Double::valueOf))
                .allSatisfy(volume -> assertThat(volume)
                        .isCloseTo(number(expected, "initialVolume"), withinPercentage(ROUND_OFF_PERCENT)));
    }

    /** Returns a summary's values, without the items of plain lists such as the warnings. */
    private static Map<String, String> namedFields(Path file) {
        Map<String, String> fields = new HashMap<>(RunFiles.readFields(file));
        fields.keySet().removeIf(field -> field.matches(".*/\\d+"));
        return fields;
    }

    private static Stream<String> column(List<String> rows, String name) {
        int index = List.of(rows.get(0).split(",", -1)).indexOf(name);
        return rows.stream().skip(1).map(row -> row.split(",", -1)[index]);
    }

    private static long events(Map<String, String> summary) {
        return summary.keySet().stream()
                .filter(field -> field.matches("events/\\d+/kind"))
                .count();
    }

    private static double number(Map<String, String> summary, String field) {
        return Double.parseDouble(summary.get(field));
    }
}
