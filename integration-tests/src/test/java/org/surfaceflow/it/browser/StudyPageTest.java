package org.surfaceflow.it.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.surfaceflow.geometry.Shapes;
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

    @Test
    void aReproductionShowsItsVerdictsAndThePapersFigures() throws IOException {
        open("reproduction", Reproduction.of("ellipsoid-vpmcf").quick().run());
        assertThat(all(".verdict")).extracting(WebElement::getText).containsOnly("holds", "conditional", "not judged");
        assertThat(find(".claims").getText()).contains("cause or condition", "correction of the volume");
        assertThat(find(".tables").getText()).contains("paper's error", "8.451e-05", "5.330e-03");
    }
}
