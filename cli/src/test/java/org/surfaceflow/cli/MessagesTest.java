package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.cli.terminal.OptionHints;

/** What the user is told about a run that went otherwise than planned. */
class MessagesTest {
    private static final String RUN = "run shape:ellipsoid,vertices=162 --flow vpmcf --time 0.01 --out ~/out";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            box,vertices=300 --flow surface-diffusion --time 1 --steps 3 --damping 0 | (--steps);(--grading 2);(--damping 0.25);(leave out --steps)
            sphere,vertices=42 --flow surface-diffusion --time 1 --steps 10 --energy enforce | (--energy auto);(--release-rate)
            torus,vertices=100 --flow willmore --until-equilibrium --remesh off | (--remesh auto)
            torus,vertices=60 --flow willmore --until-equilibrium --max-vertices 60 | (--edge-length);(--max-vertices)
            dumbbell,vertices=600 --flow mcf --time 1 --at-singularity stop | --at-singularity cut)
            """)
    void adviceNamesTheOptions(String arguments, String options) {
        Invocation stopped = Invocation.of(scratch, "run shape:" + arguments + " --frames 0 --out ~/out");

        assertThat(stopped.code()).isEqualTo(3);
        assertThat(stopped.err()).contains(options.split(";", -1));
    }

    @ParameterizedTest
    @EnumSource
    void eachAdviceGetsItsOwnOptionAloneAndTheCommandLineHasThat(Advice advice) {
        String option = OptionHints.optionFor(advice);
        String help = Stream.of("run", "resume", "converge")
                .map(command -> Invocation.of(scratch, command + " --help").out())
                .collect(Collectors.joining());

        assertThat(OptionHints.addTo("so " + advice + "."))
                .isEqualTo(
                        advice == Advice.RESUME
                                ? "so go on from the last checkpoint with: surfaceflow resume."
                                : "so " + advice + " (" + option + ").");
        assertThat(option.split(" ", -1))
                .filteredOn(word -> word.startsWith("--"))
                .allMatch(help::contains);
    }

    @Test
    void anOptionIsNamedOnceEvenIfAStoredMessageHasIt() {
        for (String stored : List.of(Advice.END_TIME.toString(), Advice.END_TIME + " (--time)")) {
            assertThat(OptionHints.addTo(stored)).isEqualTo(Advice.END_TIME + " (--time)");
        }
    }

    @Test
    void theClosingLinesSayWhenTheMeshWasChangedEvenBeforeAResume() {
        assertThat(Invocation.of(scratch, RUN).out()).contains("Results are in").doesNotContain("mesh was changed");
        assertThat(Invocation.of(scratch, RUN + " --edge-length 0.2 --force").out())
                .contains("The mesh was changed once");
        assertThat(Invocation.of(scratch, "resume ~/out --time 0.02").out()).contains("The mesh was changed once");
    }

    @Test
    void resumeNamesAMissingPluginFolderAndDoesNotForgetIt() throws IOException {
        Path plugins = Files.createDirectory(scratch.resolve("plugins"));
        Invocation.of(scratch, RUN + " --plugins ~/plugins");
        Files.delete(plugins);

        for (String time : List.of("0.02", "0.03")) {
            Invocation resumed = Invocation.of(scratch, "resume ~/out --time " + time);
            assertThat(resumed.code()).isZero();
            assertThat(resumed.err()).contains(plugins + " is missing", "--plugins");
        }
    }
}
