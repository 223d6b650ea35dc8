package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.io.MeshFiles;

class UsageTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --flow vpmcf                                       | exactly one of --time
            --flow vpmcf --time 1 --until-equilibrium          | exactly one of --time
            --flow vpmcf --time 1 --time 2                     | --time
            --time 1                                           | --flow
            --flow nope --time 1                               | surface-diffusion, vpmcf
            --flow vpmcf --time -1                             | --time: the end time must be positive
            --flow vpmcf --time NaN                            | --time: the end time must be positive
            --flow vpmcf --time 0,5                            | '0,5'
            --flow vpmcf --scaled-time Infinity                | --scaled-time:
            --flow vpmcf --until-equilibrium --steps 5         | fixed steps need an end time
            --flow vpmcf --time 1 --steps 0                    | --steps:
            --flow vpmcf --time 1 --steps 5 --grading 0        | --grading:
            --flow vpmcf --time 1 --grading 2                  | --grading needs --steps
            --flow vpmcf --time 1 --steps 5 --accuracy 0.01    | give only one
            --flow vpmcf --time 1 --accuracy 7                 | --accuracy:
            --flow vpmcf --time 1 --alpha -1                   | --alpha:
            --flow vpmcf --time 1 --damping -1                 | --damping:
            --flow vpmcf --time 1 --energy on                  | enforce, auto, monotone
            --flow vpmcf --time 1 --release-rate 1             | enforce
            --flow vpmcf --time 1 --start now                  | crank-nicolson, euler
            --flow vpmcf --time 1 --tolerance 0                | --tolerance:
            --flow vpmcf --time 1 --threads 0                  | --threads:
            --flow vpmcf --time 1 --solver nope                | ojalgo
            --flow vpmcf --time 1 --format xyz                 | obj, off
            --flow vpmcf --time 1 --param a                    | KEY=VALUE
            --flow vpmcf --time 1 --param a=1                  | no parameter 'a'
            --flow vpmcf --time 1 --param a=1 --param a=2      | given twice
            --flow vpmcf --time 1 --reference ~/absent.off     | absent.off: cannot read
            --flow vpmcf --time 1 --reference ~/other.off      | same triangles
            --flow vpmcf --time 1 --alhpa 1                    | Did you mean '--alpha'
            --folw vpmcf --time 1                              | Did you mean '--flow'
            --flow vpmcf --equilibrium                         | Did you mean '--until-equilibrium'
            --flow vpmcf --time 1 --edgelength=1               | Did you mean '--edge-length'
            --flow vpmcf --time 1 --edge-length 1e-9           | a larger edge length (--edge-length)
            """)
    void refusesABadOption(String options, String message) throws IOException {
        MeshFiles.write(Shapes.parse("sphere,vertices=12").surface(), scratch.resolve("other.off"));
        assertRefused("run shape:ellipsoid,vertices=42 --out ~/out " + options, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ~/absent.obj      | absent.obj: cannot read
            ~/open.obj        | open.obj: the mesh is not a valid closed surface
            ~/garbled.obj     | garbled.obj, line 2
            ~/mesh.xyz        | unknown mesh format
            shape:cone        | unknown shape 'cone'
            shape:box,size=1  | size
            box               | write shape:box
            """)
    void refusesABadInput(String input, String message) throws IOException {
        Files.writeString(scratch.resolve("open.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        Files.writeString(scratch.resolve("garbled.obj"), "v 0 0 0\nv 1 x 0\n");
        assertRefused("run " + input + " --flow vpmcf --time 1 --out ~/out", message);
    }

    @Test
    void refusesAMissingOrUnknownCommand() {
        assertRefused("", "surfaceflow --help");
        assertRefused("flow", "Did you mean 'flows'");
        assertRefused("rnu shape:box", "Did you mean 'run'");
        assertThat(Invocation.of(scratch, "evolve").err())
                .contains("Unknown command")
                .doesNotContain("Did you mean");
    }

    private void assertRefused(String line, String message) {
        Invocation refused = Invocation.of(scratch, line);
        assertThat(refused.err()).contains(message).doesNotContain("\tat ", "Exception");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(scratch.resolve("out")).doesNotExist();
    }

    @Test
    void helpListsCommandsOptionsShapesAndExamples() {
        assertThat(Invocation.of(scratch, "--help").out()).contains("  run ", "  flows ", "  solvers ", "Examples:");
        Invocation help = Invocation.of(scratch, "run --help");
        assertThat(help.code()).isZero();
        assertThat(help.out()).contains("--scaled-time", "--alpha", "Examples:").contains(Shapes.names());
    }

    @Test
    void printsTheVersion() {
        assertThat(Invocation.of(scratch, "--version").out()).matches("surfaceflow \\d+\\.\\d+\\.\\d+.*\\R");
    }

    @Test
    void convergeTakesTheOptionsOfAdaptiveStepsOnlyInSpace() {
        assertThat(Invocation.of(scratch, "converge --help").out())
                .contains("--grading", "--reference", "--space", "--accuracy");
        for (String option : List.of(
                "--accuracy 1e-4", "--edge-length 0.1", "--max-vertices 900", "--json", "--until-equilibrium")) {
            assertThat(Invocation.of(
                                    scratch,
                                    "converge shape:sphere,vertices=42 --flow mcf --time 0.1 --steps 4 " + option)
                            .code())
                    .as(option)
                    .isEqualTo(2);
        }
    }

    @Test
    void convergeInSpaceGivesATableOrJson() {
        String line = "converge shape:sphere,vertices=42 --flow mcf --time 0.1 --space";
        assertThat(Invocation.succeeding(scratch, line).out()).contains("extrapolated", "error bar", "area", "642");
        String json = Invocation.succeeding(scratch, line + " --json").out();
        Matcher area = Pattern.compile("(?s)\"area\".*?\"extrapolated\": (\\S+),\\s*\"error\": (\\S+)")
                .matcher(json);
        assertThat(area.find()).as(json).isTrue();
        // The sphere shrinks by R² = 1 - 4 t.
        assertThat(Double.parseDouble(area.group(1)))
                .isCloseTo(4 * Math.PI * 0.6, within(Double.parseDouble(area.group(2))));
    }

    @Test
    void framesThatCannotBeKeptAreRefused() {
        Map<String, String> causes = Map.of(
                "--frame-times 0.1,-1",
                "not negative",
                "--frame-times 0.1,x",
                "'x'",
                "--frame-every 0",
                "positive",
                "--frame-every 1e-9",
                "longer interval",
                "--frame-every 0.1 --frames 5",
                "--frames");
        causes.forEach((option, cause) -> assertThat(
                        Invocation.of(scratch, "run shape:sphere --flow mcf --time 0.2 --out ~/out " + option))
                .returns(2, Invocation::code)
                .extracting(Invocation::err)
                .asString()
                .contains(cause));
    }
}
