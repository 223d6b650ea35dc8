package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class FixturesTest {
    @Test
    void whatReleasesWroteIsUnchanged() throws IOException, NoSuchAlgorithmException {
        List<String> sums = new ArrayList<>();
        for (Path folder : List.of(Fixtures.ROOT.resolve("run-version-1"), Fixtures.RELEASED)) {
            for (Path file : Fixtures.filesUnder(folder)) {
                byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
                String name = Fixtures.ROOT.relativize(file).toString().replace(File.separatorChar, '/');
                sums.add(HexFormat.of().formatHex(digest) + "  " + name);
            }
        }
        assertThat(sums).containsExactlyInAnyOrderElementsOf(Files.readAllLines(Fixtures.ROOT.resolve("SHA256SUMS")));
    }
}
