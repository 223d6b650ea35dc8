package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.it.packaging.Launch.Exit;

/** Follows each tutorial in a fresh checkout, as its reader would. */
@Tag("long")
@DisabledOnOs(OS.WINDOWS)
class TutorialsIT {
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?(e[-+]?\\d+)?");

    /** In a sweep, the input and the swept values come before the warning's own words. */
    private static final Pattern WARNING = Pattern.compile("(?i)warning: (?:\\S+(?: \\S+=\\S+)+: )?([^:,;\\n]+)");

    @TempDir
    static Path scratch;

    private static Clone clone;

    @BeforeAll
    static void checkOut() throws Exception {
        clone = Clone.into(scratch);
    }

    @AfterAll
    static void unlink() throws IOException {
        clone.close();
    }

    static Stream<Path> tutorials() throws IOException {
        return CodeBlock.pages().stream().filter(CodeBlock::isTutorial);
    }

    @ParameterizedTest
    @MethodSource("tutorials")
    void theCommandsDoWhatThePageSays(Path page) throws Exception {
        List<Exit> exits = clone.follow(page, TutorialsIT::assertPrinted);

        assertThat(exits).as("what %s runs", page).isNotEmpty();
        String prose = oneLine(Files.readString(page));
        exits.stream()
                .flatMap(exit -> WARNING.matcher(exit.out() + exit.err()).results())
                .forEach(warning ->
                        assertThat(prose).as("%s explains its warnings", page).contains(warning.group(1)));
    }

    private static void assertPrinted(CodeBlock shown, String printed) {
        assertThat(withoutNumbers(printed)).as("the output at %s", shown).isEqualTo(withoutNumbers(shown.code()));
        double[] expected = numbers(shown.code());
        double[] found = numbers(printed);
        for (int i = 0; i < expected.length; i++) {
            assertThat(found[i])
                    .as("the output at %s, which is now%n%s", shown, printed)
                    .isCloseTo(expected[i], within(0.02 * Math.abs(expected[i]) + 1e-12));
        }
    }

    private static String withoutNumbers(String text) {
        return oneLine(NUMBER.matcher(text).replaceAll("#"));
    }

    private static double[] numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}
