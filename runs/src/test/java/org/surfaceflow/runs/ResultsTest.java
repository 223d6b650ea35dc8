package org.surfaceflow.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;

/** The frames, the bodies and the fields of a run folder. */
class ResultsTest {
    private static final Simulation BOX =
            Simulation.of(marked()).flow("surface-diffusion").keepingResolution();

    @TempDir
    Path root;

    private static Surface marked() {
        Surface box = Shapes.parse("box,size=8x1x1,edge=0.3").surface();
        return box.withField(SurfaceField.of("sigma", SurfaceField.Place.VERTEX, box.positions())
                .withComponents(3));
    }

    private static List<Double> frameTimes(RunFolder folder) throws IOException {
        return Pattern.compile("timestep=\"([^\"]+)")
                .matcher(Files.readString(folder.path().resolve("surface.pvd")))
                .results()
                .map(time -> Double.valueOf(time.group(1)))
                .toList();
    }

    private static List<Double> bodyTimes(RunFolder folder) throws IOException {
        return Files.readAllLines(folder.path().resolve("bodies.csv")).stream()
                .skip(1)
                .map(row -> Double.valueOf(row.split(",", 2)[0]))
                .distinct()
                .toList();
    }

    @Test
    void framesAreSpreadByTheChangeOfShapeAndAResumedRunHasTheSame() throws IOException {
        Map<Double, Double> distances = new HashMap<>();
        RunFolder whole = RunFolder.at(root.resolve("whole")).frames(20).format(MeshFormat.PLY);
        Result result =
                whole.run(BOX.observe(step -> distances.put(step.time(), step.distanceMoved())), End.time(0.55));

        List<Double> times = frameTimes(whole);
        assertThat(times).hasSizeBetween(14, 28).isEqualTo(bodyTimes(whole));
        assertThat(times)
                .filteredOn(time -> Math.abs(time - result.events().get(0).time()) < 1e-4)
                .hasSizeLessThan(2);
        for (int frame = 1; frame < times.size() - 1; frame++) {
            assertThat(distances.get(times.get(frame)) - distances.get(times.get(frame - 1)))
                    .isBetween(result.last().distanceMoved() / 40, result.last().distanceMoved() / 8);
        }

        int[] steps = {0};
        RunFolder broken = RunFolder.at(root.resolve("broken")).frames(20).format(MeshFormat.PLY);
        broken.stopWhen(() -> ++steps[0] > 60).run(BOX, End.time(0.55));
        broken.resume();
        for (String name : List.of("final.ply", "bodies.csv", "surface.pvd")) {
            assertThat(broken.path().resolve(name))
                    .hasSameBinaryContentAs(whole.path().resolve(name));
        }
    }

    @Test
    void framesThatWereAskedForHaveTheInputsFields() throws IOException {
        RunFolder folder = RunFolder.at(root).format(MeshFormat.VTP);
        folder.run(BOX.frameTimes(0.001, 0.015), End.time(0.01));
        folder.resume(End.time(0.02));

        assertThat(frameTimes(folder)).containsExactly(0.0, 0.001, 0.015, 0.02).isEqualTo(bodyTimes(folder));
        assertThat(MeshFiles.read(root.resolve("frames/step-000000.vtp"))
                        .field("input_sigma")
                        .orElseThrow()
                        .values())
                .isEqualTo(marked().positions());
        assertThat(MeshFiles.read(root.resolve("final.vtp")).fields())
                .extracting(SurfaceField::name)
                .containsExactly("sigma", "mean_curvature", "distance_from_input");
    }

    @Test
    void theBodiesAreListedEvenWithoutFramesAndALostFieldIsNamed() throws IOException {
        List<String> warnings = new ArrayList<>();
        RunFolder folder = RunFolder.at(root).frames(0).onWarning(warnings::add);
        folder.run(BOX.frameEvery(0.005), End.time(0.01));
        assertThat(bodyTimes(folder)).containsExactly(0.0, 0.005, 0.01);
        assertThat(root.resolve("frames")).doesNotExist();
        assertThat(warnings).anyMatch(warning -> warning.startsWith("this .obj file cannot hold 'sigma'"));
    }

    @Test
    void aUsersOwnTableOfBodiesIsNeitherRefusedNorLost() throws IOException {
        for (boolean replace : new boolean[] {false, true}) {
            Path path = Files.createDirectory(root.resolve("replace-" + replace));
            Files.writeString(path.resolve("bodies.csv"), "my own");
            List<String> warnings = new ArrayList<>();
            RunFolder folder = RunFolder.at(path).replace(replace).onWarning(warnings::add);

            folder.run(BOX, End.time(1e-6));

            assertThat(bodyTimes(folder)).startsWith(0.0);
            String warning = warnings.get(0);
            assertThat(path.resolve(warning.substring(warning.lastIndexOf(' ') + 1)))
                    .hasContent("my own");
        }
    }
}
