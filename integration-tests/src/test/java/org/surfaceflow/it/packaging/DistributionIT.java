package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.it.packaging.Launch.Exit;

@DisabledOnOs(OS.WINDOWS)
class DistributionIT {
    @TempDir
    Path scratch;

    @Test
    void holdsTheCommandLinesJarsBothScriptsAndTheLicence() throws Exception {
        Path home = Installation.unpack(scratch).home();

        assertThat(home.resolve("lib").toFile().list())
                .filteredOn(name -> !name.startsWith("jspecify-"))
                .containsExactlyInAnyOrder(BuiltJar.LIB.toFile().list());
        assertThat(home.resolve("LICENSE")).hasSameTextualContentAs(BuiltJar.CHECKOUT.resolve("LICENSE"));
        assertThat(home.resolve("bin/surfaceflow.bat")).content().startsWith("@echo off\r\n");
        assertThat(home.resolve("plugins")).isDirectory();
    }

    @Test
    void namesEachLibraryAndHoldsItsLicence() throws Exception {
        Path home = Installation.unpack(scratch).home();
        Stream<String> jars = Stream.of(home.resolve("lib").toFile().list())
                .filter(name -> !name.endsWith("-" + System.getProperty("surfaceflow.version") + ".jar"))
                .map(name -> name.replaceFirst("-[0-9.]+jar$", ""));

        for (String library : Stream.concat(jars, Stream.of("three", "uplot")).toList()) {
            assertThat(home.resolve("THIRD-PARTY.txt")).content().contains(library);
            try (Stream<Path> files = Files.walk(home.resolve("licenses").resolve(library))) {
                assertThat(files.filter(file -> file.getFileName().toString().startsWith("LICENSE")))
                        .as(library)
                        .singleElement(InstanceOfAssertFactories.PATH)
                        .content(StandardCharsets.ISO_8859_1)
                        .containsPattern("END OF TERMS AND CONDITIONS|Permission is hereby granted");
            }
        }
    }

    /** The shell makes the name, since this JVM may itself run under an ASCII locale. */
    @ParameterizedTest
    @ValueSource(strings = {"C", "xx_XX.UTF-8"})
    void opensPathsWithAnyLettersUnderAnAsciiLocaleOrAMissingOne(String locale) throws Exception {
        Path launcher = Installation.unpack(scratch).home().resolve("bin/surfaceflow");
        String script = """
                name=$(printf 'z\\303\\244-\\347\\273\\206.off')
                "$0" convert shape:sphere,vertices=12 "$name" && test -f "$name" && rm "$name"
                """;
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", script, launcher.toString());
        builder.environment().putAll(Map.of("LC_ALL", locale, "JAVA_HOME", System.getProperty("java.home")));

        Exit exit = Launch.of(builder.directory(scratch.toFile()), scratch).await();

        assertThat(exit.code()).as(exit.err()).isZero();
        assertThat(exit.out()).contains("z\u00e4-\u7ec6.off");
    }

    @Test
    void takesTheUsersCollectorAndRefusesAMistypedJvmOption() throws Exception {
        Installation installation = Installation.unpack(scratch);

        assertThat(installation
                        .run("--version", Map.of("_JAVA_OPTIONS", "-XX:+UseSerialGC"))
                        .code())
                .isZero();
        Exit mistyped = installation.run("--version", Map.of("SURFACEFLOW_JAVA_OPTS", "-XX:MaxRamPercentage=50"));
        assertThat(mistyped.code()).isNotZero();
        assertThat(mistyped.err()).contains("MaxRamPercentage");
    }

    @Test
    void theFirstStartLeavesAnArchiveThatLaterOnesLoadFrom() throws Exception {
        Installation installation = Installation.unpack(scratch);
        assertThat(installation.run("--version", Map.of()).err()).isEmpty();

        Exit later = installation.run("--version", Map.of("SURFACEFLOW_JAVA_OPTS", "-Xlog:class+load"));

        // The JDK's own archive lacks this class. Ours would be there too, but for the space in the folder's name.
        assertThat(later.out()).contains("java.lang.reflect.ProxyGenerator source: shared objects file");
    }

    @Test
    void runsTheMainJobOutsideTheCheckout() throws Exception {
        Installation.unpack(scratch)
                .succeed("run shape:box --flow surface-diffusion --until-equilibrium --format off --out box");

        MainJob.assertSphereWithTheBoxVolume(scratch.resolve("box/final.off"));
    }
}
