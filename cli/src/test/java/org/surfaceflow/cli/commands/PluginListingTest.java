package org.surfaceflow.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.surfaceflow.cli.terminal.Streams;

class PluginListingTest {
    @Test
    void onlyAPluginsNameStartsALine() {
        StringWriter text = new StringWriter();
        PluginListing listing = new PluginListing.Flows();
        listing.parser(new Streams(new PrintWriter(text), new PrintWriter(text), false));
        listing.plugin("name", "two\nlines");
        assertThat(text.toString().lines()).containsExactly("name", "    two", "    lines");
    }
}
