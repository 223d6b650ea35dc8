package org.surfaceflow.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class PluginListingTest {
    @Test
    void onlyAPluginsNameStartsALine() {
        StringWriter text = new StringWriter();
        new PluginListing(new PrintWriter(text)).plugin("name", "two\nlines");
        assertThat(text.toString().lines()).containsExactly("name", "    two", "    lines");
    }
}
