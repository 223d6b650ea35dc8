package org.surfaceflow.guard;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One of our jars that exports a package to everyone. */
record ApiModule(Path jar, ModuleDescriptor descriptor) {
    static List<ApiModule> among(List<Path> jars) {
        return jars.stream()
                .flatMap(jar ->
                        ModuleFinder.of(jar).findAll().stream().map(found -> new ApiModule(jar, found.descriptor())))
                .filter(module -> module.descriptor.name().startsWith("org.surfaceflow."))
                .filter(module -> module.packages().findAny().isPresent())
                .toList();
    }

    Stream<String> packages() {
        return descriptor.exports().stream()
                .filter(export -> !export.isQualified())
                .map(Exports::source);
    }

    /** Returns what a user's pom.xml and module-info.java rely on. */
    Stream<String> declarations() {
        String artifact = jar.getFileName().toString().replaceFirst("-\\d.*", "");
        Stream<String> passedOn = descriptor.requires().stream()
                .filter(required -> required.modifiers().contains(Requires.Modifier.TRANSITIVE))
                .map(required -> "requires transitive " + required.name());
        return Stream.of(Stream.of("is the artifact " + artifact), packages().map(name -> "exports " + name), passedOn)
                .flatMap(statements -> statements)
                .map(statement -> descriptor.name() + " " + statement);
    }
}
