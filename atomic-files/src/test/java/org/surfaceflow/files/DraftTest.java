package org.surfaceflow.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;

class DraftTest {
    @TempDir
    Path folder;

    @Test
    void theDestinationChangesOnlyWhenTheDraftIsPublished() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        try (Draft abandoned = Draft.withUniqueName(file)) {
            abandoned.bytes().write('x');
            abandoned.sync();
        }
        assertThat(file).hasContent("old");
        Draft.writeText(file, "new");
        assertThat(file).hasContent("new");
        assertThat(folder.toFile().list()).containsExactly("file");
    }

    @Test
    @DisabledOnOs(WINDOWS)
    void aLinkStaysALinkAndThePermissionsAreThoseOfAnyNewFile() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        var usual = Files.getPosixFilePermissions(file);
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        Draft.writeText(link, "new");
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(usual);
    }

    @Test
    @DisabledOnOs(WINDOWS)
    void aFileThatIsReplacedKeepsItsMode() throws IOException {
        var mode = PosixFilePermissions.fromString("rw-r-----");
        Path file = Files.setPosixFilePermissions(Files.createFile(folder.resolve("file")), mode);
        Draft.writeText(file, "new");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(mode);
    }

    /** Says when it has begun a draft, and then waits to be killed. */
    public static final class Writer {
        public static void main(String[] arguments) throws IOException {
            try (Draft draft = Draft.withUniqueName(Path.of(arguments[0]))) {
                draft.sync();
                System.out.println();
                System.in.readAllBytes();
            }
        }
    }

    @Test
    void aSweepTakesADraftOnlyOnceItsWriterIsDead() throws IOException, InterruptedException {
        Files.createFile(folder.resolve("notes.tmp"));
        Process writer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        "target/classes" + File.pathSeparator + "target/test-classes",
                        Writer.class.getName(),
                        folder.resolve("file").toString())
                .start();
        try {
            assertThat(writer.getInputStream().read()).isPositive();
            Draft.sweep(folder);
            assertThat(folder.toFile().list()).hasSize(2);
        } finally {
            writer.destroyForcibly().waitFor();
        }
        Draft.sweep(folder);
        assertThat(folder.toFile().list()).containsExactly("notes.tmp");
    }

    @Test
    void draftsOfBothKindsAreRecognised() throws IOException {
        try (Draft unique = Draft.withUniqueName(folder.resolve("a"));
                Draft fixed = Draft.withFixedName(folder.resolve("b"));
                Stream<Path> files = Files.list(folder)) {
            unique.sync();
            fixed.sync();
            assertThat(files).hasSize(2).allMatch(file -> Draft.isDraft(file, "b"));
        }
        assertThat(Draft.isDraft(Files.createFile(folder.resolve("c.tmp")), "b"))
                .isFalse();
    }
}
