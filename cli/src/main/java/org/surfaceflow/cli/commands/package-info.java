/** A class for each command. {@code RootCommand} lists them, and hands the arguments to one. */
package org.surfaceflow.cli.commands;
