package org.surfaceflow.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Species;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;

/** How species get into a run's folder, and out of it. */
class SpeciesRunTest {
    private static final String SPHERE = "shape:sphere,vertices=162";
    private static final Surface FAR =
            Shapes.parse("sphere,vertices=162").surface().map(p -> p.times(3).plus(new Vector3(100, -20, 7)));
    private static final End END = End.time(0.01);
    private static final FlowProvider DYED = new FlowProvider() {
        @Override
        public String name() {
            return "dyed";
        }

        @Override
        public String description() {
            return "Shrinks, with a dye.";
        }

        @Override
        public Flow create(Arguments arguments) {
            return Flow.of(Energy.area(), VelocityTerm.of(2, 1, Operators::massTimes))
                    .carrying(Species.of("dye", 0.1).startingAt(place -> 7));
        }
    };
    private static final Recipe PLAIN = Recipe.of(it -> it.flow(DYED).keepingResolution(), END);

    @TempDir
    Path scratch;

    private RunFolder folder() {
        return RunFolder.at(scratch.resolve("out"));
    }

    private String file(Surface surface, String name) throws IOException {
        MeshFiles.write(surface, scratch.resolve(name));
        return scratch.resolve(name).toString();
    }

    private static SurfaceField field(String name, ToDoubleFunction<Vector3> value) {
        return SurfaceField.of(name, Place.VERTEX, values(FAR, value));
    }

    private static double[] values(Surface surface, ToDoubleFunction<Vector3> value) {
        return IntStream.range(0, surface.vertexCount())
                .mapToObj(surface::position)
                .mapToDouble(value)
                .toArray();
    }

    private void assertStartsAs(Recipe recipe, String input, ToDoubleFunction<Vector3> expected) throws IOException {
        Surface start = folder().stopWhen(() -> true).run(recipe, input).surface();
        assertThat(start.field("dye").orElseThrow().values()).containsExactly(values(start, expected), within(1e-9));
    }

    @Test
    void aFormulaReadsTheUsersCoordinatesAndFields() throws IOException {
        Surface input = FAR.withFields(
                List.of(field("cover", Vector3::y), field("wet part", Vector3::z), field("dye", place -> 5)));

        assertStartsAs(
                PLAIN.species("dye", "x + cover*[wet part] + dye*y/z"),
                file(input, "far.vtp"),
                p -> p.x() + p.y() * p.z() + 5 * p.y() / p.z());
    }

    @Test
    void aFormulaHoldsOnAWallToo() throws IOException {
        Recipe onWall = Recipe.of(it -> it.flow(DYED).boundary(BoundaryMode.WALL), END);

        assertStartsAs(onWall.allowRims(true).species("dye", "9+x+z"), "shape:island", p -> 9 + p.x() + p.z());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dye | q          | 'q' is unknown; the names are x, y, z, pi, hole
            dye | side       | 'side' is not one number at each vertex
            dye | log(x-x)   | it is -Infinity at (
            dye | step(hole) | it is NaN at (
            ink | 1          | flow 'dyed' carries no species 'ink'; it has dye
            """, quoteCharacter = '"')
    void whatCannotStartIsRefusedBeforeAnyFile(String name, String formula, String message) throws IOException {
        String input = file(
                FAR.withField(field("hole", place -> Double.NaN))
                        .withField(SurfaceField.of("side", Place.TRIANGLE, new double[FAR.triangleCount()])),
                "far.vtp");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> folder().run(PLAIN.species(name, formula), input))
                .withMessageContaining(message);
        assertThat(folder().path()).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"obj, vtp", "off, vtp", "stl, vtp", "ply, ply", "msh, msh"})
    void theLastSurfaceKeepsItsSpeciesByDefault(String from, String to) throws IOException {
        Result result = folder().run(PLAIN, file(FAR, "far." + from));

        assertThat(MeshFiles.read(folder().path().resolve("final." + to))
                        .field("dye")
                        .orElseThrow()
                        .values())
                .isEqualTo(result.surface().field("dye").orElseThrow().values());
    }

    @Test
    void aChosenFormatStandsAndTheDefaultOneReplacesIt() throws IOException {
        Simulation simulation = Simulation.of(FAR).flow(DYED).keepingResolution();
        StringBuilder warnings = new StringBuilder();

        folder().format(MeshFormat.OBJ).onWarning(warnings::append).run(simulation, END);
        assertThat(folder().path().resolve("final.obj")).exists();
        assertThat(warnings).contains("'dye'");

        folder().replace(true).run(simulation, END);
        assertThat(folder().path().resolve("final.obj")).doesNotExist();
        assertThat(folder().path().resolve("final.vtp")).exists();
    }

    @Test
    void aResumedRunStillShowsItsSpeciesAndHowTheyBegan() throws IOException {
        List<SurfaceField> crowd = IntStream.range(0, 9)
                .mapToObj(i -> field("other" + i, Vector3::x))
                .toList();
        folder().run(PLAIN.species("dye", "z - 3"), file(FAR.withFields(crowd), "far.vtp"));

        Result result = folder().whenResumed(it -> it.flow(DYED)).resume(End.time(0.1));

        Summary summary = folder().summary().orElseThrow();
        assertThat(summary.text("settings/species/dye")).contains("z - 3");
        assertThat(summary.number("species/dye/initialTotal")).isCloseTo(4 * FAR.area(), withinPercentage(0.1));
        assertThat(summary.number("species/dye/total"))
                .isEqualTo(result.last().speciesTotals().get("dye"));
        assertThat(Files.readString(folder().path().resolve("report.html"))
                        .replaceFirst("(?s).*id=\"data\">", "")
                        .replace(" ", ""))
                .contains("\"name\":\"dye\"", "z-3");
        try (Stream<Path> frames = Files.list(folder().path().resolve("frames"))) {
            assertThat(frames)
                    .hasSizeGreaterThan(2)
                    .allSatisfy(frame -> assertThat(frame).content().contains("Name=\"dye\""));
        }
    }

    @Test
    void aBatchKnowsARunByItsFormula() throws IOException {
        for (String formula : List.of("2+z", "2+z", "2+x")) {
            Summary run = Batch.of(PLAIN.species("dye", formula), folder())
                    .run(List.of(SPHERE))
                    .get(SPHERE);

            assertThat(run.message().contains("with other options")).isEqualTo(formula.equals("2+x"));
            assertThat(run.status().isSuccess()).isEqualTo(formula.equals("2+z"));
        }
    }
}
