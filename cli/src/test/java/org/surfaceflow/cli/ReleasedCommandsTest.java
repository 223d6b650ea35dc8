package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Gives today's program the command lines that were recorded with each release. It may show more, but not less. */
class ReleasedCommandsTest {
    /** These lines take seconds, and neither read nor write the files of another. */
    private static final String SLOW = "reproduce .*--quick.*";

    @TempDir
    Path scratch;

    @TestFactory
    List<DynamicTest> quickCommandsDoWhatTheyDid() throws IOException {
        return replays("commands.txt", line -> !line.matches(SLOW));
    }

    @TestFactory
    @Tag("long")
    List<DynamicTest> reproductionsDoWhatTheyDid() throws IOException {
        return replays("commands.txt", line -> line.matches(SLOW));
    }

    @TestFactory
    @Tag("long")
    List<DynamicTest> longCommandsDoWhatTheyDid() throws IOException {
        return replays("long-commands.txt", line -> true);
    }

    /** The lines of a file run in order in one folder, since later ones read what earlier ones wrote. */
    private List<DynamicTest> replays(String name, Predicate<String> chosen) throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path file : Fixtures.named(name)) {
            Path folder = Files.createTempDirectory(scratch, "release");
            for (CommandRecord record : CommandRecord.readAll(file)) {
                if (!chosen.test(record.line())) {
                    continue;
                }
                tests.add(dynamicTest(record.line(), () -> {
                    List<String> today = record.replay(folder);
                    assertThat(record.facts()).isNotEmpty();
                    assertThat(record.facts().stream().filter(fact -> !today.contains(fact)))
                            .as("what '%s' of %s has lost, with %s", record.line(), file, today.get(0))
                            .isEmpty();
                }));
            }
        }
        return tests;
    }
}
