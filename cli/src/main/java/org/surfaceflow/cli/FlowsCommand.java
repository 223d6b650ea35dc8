package org.surfaceflow.cli;

import java.io.PrintWriter;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Parameter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "flows", description = "Lists the flows and their parameters.")
final class FlowsCommand implements Runnable {
    private final PluginListing listing;

    @Mixin
    final PluginOption pluginOption = new PluginOption();

    @Mixin
    final HelpOption help = new HelpOption();

    FlowsCommand(PrintWriter out) {
        listing = new PluginListing(out);
    }

    @Override
    public void run() {
        for (FlowProvider flow : pluginOption.load().flows()) {
            listing.plugin(flow.name(), flow.description());
            for (Parameter<?> parameter : flow.parameters()) {
                listing.detail(
                        "--param " + parameter.name() + "=" + parameter.defaultText() + "  " + parameter.description());
            }
        }
    }
}
