package org.surfaceflow.it.packaging;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One of our jars on the command line's module path. */
record BuiltJar(String artifact, Path path, ModuleDescriptor descriptor) {
    static final Path CHECKOUT = Path.of("").toAbsolutePath().getParent();
    static final Path LIB = CHECKOUT.resolve("cli/target/lib");

    static List<BuiltJar> all() {
        return modulePath().stream()
                .map(BuiltJar::read)
                .filter(jar -> jar.descriptor.name().startsWith("org.surfaceflow."))
                .toList();
    }

    /** Returns our jars and their libraries. */
    static List<Path> modulePath() {
        try (Stream<Path> jars = Files.list(LIB)) {
            return jars.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static BuiltJar read(Path jar) {
        String artifact = jar.getFileName().toString().replaceFirst("-\\d.*", "");
        return new BuiltJar(
                artifact, jar, ModuleFinder.of(jar).findAll().iterator().next().descriptor());
    }

    /** Returns the folder of each module in a checkout. Optional plugins and what only builds lie one level down. */
    static List<Path> modulesOf(Path checkout) {
        return Stream.of(checkout, checkout.resolve("plugins"), checkout.resolve("tooling"))
                .filter(Files::isDirectory)
                .flatMap(group -> Stream.of(group.toFile().listFiles()))
                .map(File::toPath)
                .filter(folder -> Files.exists(folder.resolve("pom.xml")))
                .sorted()
                .toList();
    }

    static Path folderOf(String artifact) {
        return modulesOf(CHECKOUT).stream()
                .filter(folder -> folder.endsWith(artifact))
                .findFirst()
                .orElseThrow();
    }

    boolean isFlow() {
        return artifact.startsWith("flow-") && !artifact.equals("flow-spi");
    }

    boolean isBackEnd() {
        return artifact.startsWith("solvers-");
    }

    boolean isPlugin() {
        return isFlow() || isBackEnd();
    }

    /** Returns the name that users choose this plugin by. */
    String pluginName() {
        return artifact.substring(artifact.indexOf('-') + 1);
    }

    @Override
    public String toString() {
        return artifact;
    }
}
