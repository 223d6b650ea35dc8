package org.surfaceflow.cli;

import picocli.CommandLine.Option;

/** The option of each command that reads a mesh. */
final class FillHolesOption {
    @Option(names = "--fill-holes", description = "Closes small holes in the input with new triangles.")
    boolean requested;
}
