package org.surfaceflow.cli.options;

import picocli.CommandLine.Option;

/** The option of each command that reads a mesh. */
public final class FillHolesOption {
    @Option(names = "--fill-holes", description = "Closes small holes in the input with new triangles.")
    public boolean requested;
}
