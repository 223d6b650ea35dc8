package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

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
    void namesTheLicenceOfEachLibrary() throws Exception {
        Path home = Installation.unpack(scratch).home();

        assertThat(home.resolve("THIRD-PARTY.txt"))
                .content()
                .contains(Stream.of(home.resolve("lib").toFile().list())
                        .filter(name -> !name.endsWith("-" + System.getProperty("surfaceflow.version") + ".jar"))
                        .map(name -> name.replaceFirst("-[0-9.]+jar$", ""))
                        .toList());
    }

    @Test
    void runsTheMainJobOutsideTheCheckout() throws Exception {
        Installation.unpack(scratch)
                .succeed("run shape:box --flow surface-diffusion --until-equilibrium --format off --out box");

        MainJob.assertSphereWithTheBoxVolume(scratch.resolve("box/final.off"));
    }
}
