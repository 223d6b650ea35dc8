package org.surfaceflow.cli.commands;

import org.surfaceflow.cli.options.PluginOption;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Parameter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "flows", description = "Lists the flows and their parameters.")
final class FlowsCommand extends Subcommand {
    @Mixin
    final PluginOption pluginOption = new PluginOption();

    @Override
    public Integer call() {
        PluginListing listing = new PluginListing(out());
        for (FlowProvider flow : pluginOption.load().flows()) {
            listing.plugin(flow.name(), flow.description());
            for (Parameter<?> parameter : flow.parameters()) {
                listing.detail(
                        "--param " + parameter.name() + "=" + parameter.defaultText() + "  " + parameter.description());
            }
        }
        return ExitCode.SUCCESS;
    }
}
