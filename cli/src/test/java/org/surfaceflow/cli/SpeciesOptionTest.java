package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.runs.RunFolder;
import org.surfaceflow.runs.Summary;

/** The command line with a plugin whose species has no formula of its own. */
class SpeciesOptionTest {
    private static final String SOURCE = """
            import org.surfaceflow.flow.*;

            public class Dyed implements FlowProvider {
                public String name() { return "dyed"; }
                public String description() { return "Shrinks, with a dye."; }
                public Flow create(Arguments arguments) {
                    return Flow.of(Energy.area(), VelocityTerm.of(2, 1, Operators::massTimes))
                            .carrying(Species.of("dye", 0.1));
                }
            }
            """;
    private static final String SPHERE = "shape:sphere,vertices=92";
    private static final String DYED = " --plugins ~/plugins --flow dyed --time 0.01 --remesh off ";

    @TempDir
    static Path scratch;

    @BeforeAll
    static void buildThePlugin() throws IOException {
        Path classes = scratch.resolve("classes");
        Path services = Files.createDirectories(classes.resolve("META-INF/services"));
        Files.writeString(services.resolve("org.surfaceflow.flow.FlowProvider"), "Dyed");
        Path source = Files.writeString(classes.resolve("Dyed.java"), SOURCE);
        Path jar = Files.createDirectory(scratch.resolve("plugins")).resolve("dyed.jar");
        tool("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString());
        tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    }

    private static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private static Summary summary(String folder) {
        return RunFolder.at(scratch.resolve(folder)).summary().orElseThrow();
    }

    @Test
    void aFormulaStartsARunAndOutlastsAResume() throws IOException {
        Invocation.succeeding(scratch, "run " + SPHERE + DYED + "--species dye=max(2,z) --out ~/one");
        Invocation.succeeding(scratch, "resume ~/one --time 0.02");

        Summary summary = summary("one");
        assertThat(summary.text("settings/species/dye")).contains("max(2,z)");
        for (String total : new String[] {"initialTotal", "total"}) {
            assertThat(summary.number("species/dye/" + total))
                    .isCloseTo(2 * summary.number("initialArea"), withinPercentage(1e-9));
        }
        assertThat(MeshFiles.read(scratch.resolve("one/final.vtp")).field("dye"))
                .isPresent();
    }

    @Test
    void aBatchStartsFromItsInputsFieldsAndKnowsItsFormula() throws IOException {
        Surface sphere = Shapes.parse("sphere,vertices=92").surface();
        double[] threes = new double[sphere.vertexCount()];
        Arrays.fill(threes, 3);
        MeshFiles.write(
                sphere.withField(SurfaceField.of("dye", SurfaceField.Place.VERTEX, threes)), scratch.resolve("a.ply"));
        String batch = "run ~/a.ply --shard 1/1" + DYED + "--out ~/batch";

        Invocation.succeeding(scratch, batch);
        assertThat(Invocation.of(scratch, batch + " --species dye=2*dye").err()).contains("with other options");
        Invocation.succeeding(scratch, batch + " --species dye=2*dye --force");

        assertThat(summary("batch/a").number("species/dye/total")).isCloseTo(6 * sphere.area(), withinPercentage(1e-9));
    }

    @Test
    void aStudyInTimeTakesAFormula() {
        assertThat(Invocation.succeeding(
                                scratch, "converge " + SPHERE + DYED + "--steps 2 --levels 3 --species dye=2+z")
                        .out())
                .containsIgnoringCase("order");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            run      | --out ~/no                                      | to start from (--species)
            run      | --out ~/no --species dye                        | NAME=FORMULA, not 'dye'
            run      | --out ~/no --species dye=1+                     | cannot start from '1+': expected
            run      | --out ~/no --species dye=1 --species dye=2      | given twice
            run      | --out ~/no --species dye=w                      | 'w' is unknown
            run      | --out ~/no --species dye=sqrt(z)                | it is NaN at (
            run      | --out ~/no --species dye=1 --species ink=1      | no species 'ink'; it has dye
            run      | shape:box --out ~/no --species ink=1            | no species 'ink'; it has dye
            run      | --out ~/no --sweep mobility=1,2 --species dye=w | 'w' is unknown
            converge | --steps 2 --species dye=1 --species ink=1       | no species 'ink'; it has dye
            """)
    void refusesBeforeTheRun(String command, String options, String message) {
        Invocation refused = Invocation.of(scratch, command + " " + SPHERE + " " + options + DYED);

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
        assertThat(scratch.resolve("no")).doesNotExist();
    }

    @Test
    void theListOfFlowsNamesTheSpecies() {
        assertThat(Invocation.succeeding(scratch, "flows --plugins ~/plugins").out())
                .containsPattern("with a dye.\\R    --species dye=FORMULA")
                .containsOnlyOnce("--species");
    }
}
