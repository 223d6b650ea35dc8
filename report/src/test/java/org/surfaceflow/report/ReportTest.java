package org.surfaceflow.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.Result;

class ReportTest {
    @TempDir
    Path folder;

    private String write(Report report) throws IOException {
        Path file = folder.resolve("report.html");
        report.writeTo(file);
        return Files.readString(file);
    }

    private static long count(String page, String text) {
        return Pattern.compile(text, Pattern.LITERAL).matcher(page).results().count();
    }

    private static Report.Row row(int step, double sigmaMax) {
        return Report.Row.parse(step + ",step," + step + ",1,1,1,1,1,3," + sigmaMax + ",42,1");
    }

    @Test
    void carriesItsLibrariesAndTheirLicences() throws IOException {
        assertThat(write(Runs.bare()))
                .contains("three.js authors", "Leon Sorokin", "Permission is hereby granted")
                .doesNotContain("<script src");
    }

    @Test
    void namesAddNoMarkup() throws IOException {
        long plain = count(write(Runs.bare()), "<");
        Report named = Runs.failedWith(Runs.MARKUP).title(Runs.MARKUP).details(Map.of(Runs.MARKUP, Runs.MARKUP));
        assertThat(count(write(named), "<")).isEqualTo(plain);
    }

    @Test
    void isTheSameInAnyLocale() throws IOException {
        Report report = Runs.bare();
        String expected = write(report);
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            assertThat(write(report).equals(expected)).isTrue();
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thinsFramesToFitAndLoadsOnlyThoseKept(boolean meshChangesUnannounced) throws IOException {
        Surface sphere = Shapes.parse("sphere,vertices=10000").surface();
        int[] corners = sphere.connectivity().corners();
        Surface renumbered = Surface.of(
                sphere.positions(),
                IntStream.range(0, corners.length)
                        .map(i -> corners[(i + 3) % corners.length])
                        .toArray());
        Report report = Runs.bare()
                .history(IntStream.range(0, 50_000).mapToObj(i -> row(i, 2)).toList());
        List<Integer> loaded = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            int number = i;
            report.frame(i, sphere.vertexCount(), () -> {
                loaded.add(number);
                return Runs.plainFrame(meshChangesUnannounced && loaded.size() % 2 == 0 ? renumbered : sphere);
            });
        }
        String page = write(report);
        assertThat(page.length()).isBetween(15_000_000, 20_000_000);
        assertThat(loaded).startsWith(0).endsWith(499).isSorted().doesNotHaveDuplicates();
        assertThat(count(page, "shows " + loaded.size() + " of 500 frames")).isOne();
        assertThat(count(page, " of 50000 rows")).isOne();
    }

    @Test
    void aThinnedHistoryKeepsItsEndsAndItsSpikes() {
        List<Report.Row> rows = IntStream.range(0, 100_000)
                .mapToObj(i -> row(i, i == 54_321 ? 90 : 2))
                .toList();
        assertThat(HistoryTable.thin(rows))
                .hasSizeLessThanOrEqualTo(HistoryTable.MOST_ROWS)
                .extracting(row -> (int) row.values[0])
                .isSorted()
                .contains(0, 54_321, 99_999);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 50, 51, 65, 128, 300})
    void theRecorderKeepsABoundedNumberOfFrames(int steps) throws IOException {
        Recorder recorder = new Recorder();
        Result result = Runs.small().fixedSteps(steps).observe(recorder).runUntil(0.01);
        String page = write(recorder.report(result));
        assertThat(count(page, "\"vertexCount\":")).isBetween(Math.min(steps + 1L, 33), Math.min(steps + 1L, 73));
        assertThat(count(page, "\"time\":0.0,")).isOne();
        assertThat(count(page, "\"time\":0.01,")).isOne();
    }

    @Test
    void aFailureLeavesTheEarlierPageAndNoDraft() throws IOException {
        String earlier = write(Runs.bare());
        Report failing = Runs.bare().frame(0, 42, () -> {
            throw new IllegalStateException("unreadable frame");
        });
        assertThatIllegalStateException().isThrownBy(() -> write(failing)).withMessage("unreadable frame");
        assertThat(folder.toFile().list()).containsExactly("report.html");
        assertThat(Files.readString(folder.resolve("report.html")).equals(earlier))
                .isTrue();
    }

    @Test
    void refusesWhatItCannotShow() {
        Surface sphere = Shapes.parse("sphere,vertices=42").surface();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Report.Frame.of(sphere, new double[42], new double[7]))
                .withMessage("the normal velocity has 7 values, but the surface has 42 vertices");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Report.Row.parse("0,start,0.0"))
                .withMessageContaining("12 cells");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Runs.bare().history(List.of(row(2, 2), row(1, 2))))
                .withMessageContaining("row 1 is at t = 1.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Runs.bare().frame(Double.NaN, 42, () -> Runs.plainFrame(sphere)))
                .withMessageContaining("NaN");
    }
}
