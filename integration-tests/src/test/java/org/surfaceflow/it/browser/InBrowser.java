package org.surfaceflow.it.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.parallel.Isolated;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** Tests that use pages as a reader does. The pages and their screenshots stay in target/pages. */
@Isolated("all subclasses use one static browser")
abstract class InBrowser {
    static final Path PAGES = Path.of("target", "pages");
    static final String MARKUP = "</title></script><!--<script><img src=x onerror=alert(1)> &amp; \"\\ é\u2028😀";

    static ChromeDriver browser;

    @BeforeAll
    static void start() throws IOException {
        Files.createDirectories(PAGES);
        browser = Chromium.start();
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    @AfterEach
    void theConsoleHasNoErrors() {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    }

    static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    static void screenshot(String name) throws IOException {
        Files.write(PAGES.resolve(name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    /** Returns a number that changes with what a canvas shows. */
    static int picture(String canvas) {
        return String.valueOf(browser.executeScript("return arguments[0].toDataURL()", find(canvas)))
                .hashCode();
    }
}
