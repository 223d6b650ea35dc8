package org.surfaceflow.it.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.runs.Batch;
import org.surfaceflow.runs.Recipe;
import org.surfaceflow.runs.RunFolder;
import org.surfaceflow.runs.Sweep;
import org.surfaceflow.simulation.End;
import org.surfaceflow.studies.Comparison;
import org.surfaceflow.studies.Findings;
import org.surfaceflow.studies.Reproduction;

class StudyPageTest extends InBrowser {
    private static void open(String name, Findings findings) throws IOException {
        browser.get(findings.writeTo(PAGES.resolve(name)).toUri().toString());
        find(".pictures img");
        screenshot(name);
    }

    private static List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    @Test
    void aComparisonShowsEachSchemeAndItsSurfacesTurn() throws IOException {
        open(
                "comparison",
                Comparison.of(Shapes.parse("ellipsoid,vertices=92").surface(), 16)
                        .title(MARKUP)
                        .runUntil(0.05));
        assertThat(find("h1").getDomProperty("textContent")).isEqualTo(MARKUP);
        assertThat(all(".plot canvas")).hasSize(4);
        assertThat(all(".pictures img")).as("four schemes at four times").hasSize(16);

        find(".pictures img").click();
        assertThat(find("dialog canvas").isDisplayed()).isTrue();
        int before = picture("dialog canvas");
        new Actions(browser).dragAndDropBy(find("dialog canvas"), 80, 30).perform();
        assertThat(picture("dialog canvas")).isNotEqualTo(before);
        screenshot("comparison-turned");
        find("dialog button").click();
        assertThat(find("dialog").isDisplayed()).isFalse();
    }

    private static void openSweep(String name, Sweep sweep, String... inputs) throws IOException {
        Batch batch = Batch.of(
                sweep,
                values -> Recipe.of(it -> it.flow("mcf").fixedSteps(2), End.time(0.01)),
                RunFolder.at(PAGES.resolve(name)).frames(0).replace(true).stopWhen(() -> name.endsWith("stopped")));
        batch.run(List.of(inputs));
        browser.get(batch.chart().orElseThrow().toUri().toString());
        find("body[data-state=ready]");
        screenshot(name);
    }

    @Test
    void aSweepHasALineForEachCombinationOfItsOtherKeysAndKeepsTextAsText() throws IOException {
        Sweep sweep = Sweep.NONE.overShape("radius", "1", "2", "3").over("note", "a", "b", "c", "d", "e", MARKUP);

        openSweep("sweep", sweep, "shape:sphere,vertices=12");

        assertThat(all(".plot canvas")).hasSize(4);
        List<WebElement> keys = find(".key").findElements(By.tagName("span"));
        assertThat(keys).extracting(key -> key.getCssValue("color")).hasSize(6).doesNotHaveDuplicates();
        assertThat(keys.get(5).getDomProperty("textContent")).endsWith("note=" + MARKUP);
        assertThat(all("tr")).hasSize(1 + 18);
    }

    @Test
    void aSweepWithoutResultsStillListsItsRuns() throws IOException {
        openSweep("sweep-stopped", Sweep.NONE.overShape("size", "1x1x1", "2x1x1"), "shape:box,vertices=50");

        assertThat(find("h3").getText()).contains("size (1 is 1x1x1, 2 is 2x1x1)");
        assertThat(find("table").getText()).contains("2x1x1 interrupted");
    }

    @Test
    void aReproductionShowsItsVerdictsAndThePapersFigures() throws IOException {
        open("reproduction", Reproduction.of("ellipsoid-vpmcf").quick().run());
        assertThat(all(".verdict")).extracting(WebElement::getText).containsOnly("holds", "conditional", "not judged");
        assertThat(find(".claims").getText()).contains("cause or condition", "correction of the volume");
        assertThat(find(".tables").getText()).contains("paper's error", "8.451e-05", "5.330e-03");
    }
}
