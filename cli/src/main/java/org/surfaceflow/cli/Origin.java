package org.surfaceflow.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.surfaceflow.io.MeshFormat;

/** The settings of a run that only the command line knows. */
record Origin(String input, Optional<Path> reference, MeshFormat format) {}
