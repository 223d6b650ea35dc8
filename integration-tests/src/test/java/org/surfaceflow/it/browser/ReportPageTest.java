package org.surfaceflow.it.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.report.Report;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Simulation;

class ReportPageTest extends InBrowser {
    private static void open(String name, Report report) throws IOException {
        Path file = PAGES.resolve(name + ".html");
        report.writeTo(file);
        browser.get(file.toUri().toString());
        assertThat(find("body[data-state]").getDomAttribute("data-state")).isEqualTo("ready");
        screenshot(name);
    }

    private static int picture() {
        return picture("#view canvas");
    }

    @Test
    void theSliderMovesTheSurfaceAndTheCharts() throws IOException {
        open("box", Runs.record("box,size=4x1x1,edge=0.25", "surface-diffusion", End.equilibrium()));
        assertThat(browser.findElements(By.cssSelector("#charts canvas"))).hasSize(6);
        String end = find("#time").getText();
        int sphere = picture();
        find("#axis [value=time]").click();
        assertThat(find(".playhead").getDomAttribute("style")).contains("left: 100%");

        find("#slider").sendKeys(Keys.HOME);
        assertThat(find("#time").getText()).isEqualTo("t = 0");
        assertThat(find("#charts output").getText()).as("the box's area").isEqualTo("18");
        assertThat(find(".playhead").getDomAttribute("style")).contains("left: 0%");
        assertThat(picture()).isNotEqualTo(sphere);

        find("#axis [value=step]").click();
        find("#charts .u-over").click();
        assertThat(find("#time").getText()).isNotIn("t = 0", end);

        find("#slider").sendKeys(Keys.END, Keys.LEFT, Keys.LEFT);
        find("#play").click();
        browser.findElement(By.xpath("//*[@id='time'][.='" + end + "']"));
        assertThat(find("#play").getText()).isEqualTo("Play");
        assertThat(picture()).isEqualTo(sphere);
    }

    @Test
    void eachControlChangesThePicture() throws IOException {
        open("torus", Runs.record("torus,vertices=400", "surface-diffusion", End.time(1e-3)));
        List<Integer> pictures = new ArrayList<>(List.of(picture()));
        for (String control : List.of("[value=speed]", "#fixed-range", "[value=quality]", "#wireframe")) {
            find(control).click();
            pictures.add(picture());
        }
        assertThat(find("#legend").getText()).contains("Triangle quality");
        new Actions(browser).dragAndDropBy(find("#view canvas"), 80, 30).perform();
        pictures.add(picture());
        assertThat(pictures).doesNotHaveDuplicates();
    }

    @Test
    void eventsAreListedAndLeadToTheirFrame() throws IOException {
        open("sphere", Runs.record("sphere,vertices=162", "mcf", End.equilibrium()));
        find("#slider").sendKeys(Keys.HOME);
        assertThat(find("#event-list button").getText()).startsWith("vanished at t = ");
        find("#event-list button").click();
        assertThat(find("#nearby").getText()).contains("vanished at t = ");
    }

    @Test
    void aWallIsDrawnUnderTheSurface() throws IOException {
        Simulation island = Simulation.of(
                        Shapes.parse("island,size=2x1x1,edge=0.25").surface())
                .flow("vpmcf");
        List<Integer> pictures = new ArrayList<>();
        for (BoundaryMode mode : List.of(BoundaryMode.PINNED, BoundaryMode.WALL)) {
            open("island-" + mode, Runs.record(island.boundary(mode), End.time(1e-9)));
            find("#slider").sendKeys(Keys.HOME);
            pictures.add(picture());
        }
        assertThat(pictures).doesNotHaveDuplicates();
    }

    @Test
    void theInputsFieldsColourTheSurfaceAndBodiesGetAChart() throws IOException {
        Surface box = Shapes.parse("box,size=8x1x1,edge=0.3").surface();
        int[] sides = IntStream.range(0, box.vertexCount())
                .map(vertex -> box.position(vertex).x() > 0 ? 7 : 2)
                .toArray();
        double[] bytes =
                Arrays.stream(box.positions()).map(x -> x > 0 ? 255 : 0).toArray();
        Surface marked = box.withFields(List.of(
                SurfaceField.of("RGB", Place.VERTEX, bytes).withComponents(3).storedAs(SurfaceField.Storage.BYTE),
                SurfaceField.of("place", Place.VERTEX, box.positions()).withComponents(3),
                SurfaceField.ofLabels(MARKUP, Place.VERTEX, sides).asLabels(Map.of(7, MARKUP))));
        open(
                "fields",
                Runs.record(Simulation.of(marked).flow("surface-diffusion").keepingResolution(), End.time(0.6)));

        List<Integer> pictures = new ArrayList<>(List.of(picture()));
        for (int field = 0; field < 3; field++) {
            find("[value=input-" + field + "]").click();
            screenshot("fields-" + field);
            pictures.add(picture());
        }
        assertThat(pictures).doesNotHaveDuplicates();
        assertThat(find("#legend").getDomProperty("textContent")).isEqualTo(MARKUP + "2" + MARKUP);
        assertThat(find("#charts .wide output").getText()).isEqualTo("2 shown");
        new Actions(browser).moveToElement(find("#charts .wide .u-over")).perform();
        browser.findElement(By.xpath("//output[.='body 0: 8']"));
        assertThat(find("#warning-list").getText()).contains("too coarse");
        assertThat(browser.executeScript("return document.images.length")).isEqualTo(0L);
    }

    @Test
    void axesHaveLabelsAtAnyScale() throws IOException {
        open("axes", Runs.bare());
        for (double scale : new double[] {1e-40, 1e-16, 0.37, 1e30}) {
            for (boolean logarithmic : new boolean[] {false, true}) {
                Object fewest = browser.executeScript("""
                        const { linePlot } = await import("plot.js");
                        const [scale, log] = arguments;
                        const values = [1, 20, 300].map((value) => value * scale);
                        const box = document.querySelector(".plot");
                        const plot = linePlot(box, values, [{ values }], { logX: log, logY: log });
                        await new Promise(requestAnimationFrame);
                        return Math.min(...plot.axes.map((axis) => new Set(axis._values).size));
                        """, scale, logarithmic);
                assertThat((Long) fewest).as("labels at %s", scale).isGreaterThan(1);
            }
        }
    }

    @Test
    void namesStayText() throws IOException {
        open("names", Runs.failedWith(MARKUP).title(MARKUP).details(Map.of(MARKUP, MARKUP)));
        assertThat(find("#message").getDomProperty("textContent")).contains(MARKUP);
        for (String place : List.of("#title", "#settings dt", "#settings dd")) {
            assertThat(find(place).getDomProperty("textContent")).isEqualTo(MARKUP);
        }
        assertThat(browser.executeScript("return document.images.length")).isEqualTo(0L);
    }

    @Test
    void meshesOfAnySizeAndTimesInAnyUnitsAreShown() throws IOException {
        Report report = Runs.bare();
        List<Report.Row> rows = new ArrayList<>();
        for (int vertices : new int[] {42, 70_000, 160_000}) {
            Surface sphere = Shapes.parse("sphere,vertices=" + vertices).surface();
            double time = vertices * 1e-40;
            double[] zeros = new double[sphere.vertexCount()];
            report.frame(time, sphere.vertexCount(), () -> Report.Frame.of(sphere, zeros, zeros));
            rows.add(Report.Row.parse(
                    "%s,remesh,%2$s,%2$s,1,1,%2$s,1,1,2,%3$s,1".formatted(rows.size(), time, vertices)));
        }
        open("sizes", report.history(rows));
        assertThat(find("#notes").getText()).contains("shown simplified");
        assertThat(find(".playhead").getDomAttribute("style")).contains("left: 100%");
        for (int frame = 1; frame < 3; frame++) {
            Object area = browser.executeScript("""
                    const [{ run }, { unpackSurface }] = [await import("run.js"), await import("surface.js")];
                    const { axes, corners } = unpackSurface(run.frames[arguments[0]]);
                    const { Triangle, Vector3 } = await import("three");
                    const at = (i) => new Vector3(...axes.map((axis) => axis[corners[i]]));
                    let area = 0;
                    for (let i = 0; i < corners.length; i += 3) area += new Triangle(at(i), at(i + 1), at(i + 2)).getArea();
                    return area;
                    """, frame);
            assertThat((Double) area).isCloseTo(4 * Math.PI, within(0.1));
        }
    }
}
