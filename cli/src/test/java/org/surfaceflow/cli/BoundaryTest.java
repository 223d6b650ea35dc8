package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.MeshReader;

class BoundaryTest {
    private static final String ISLAND = "shape:island,size=2x1x1,edge=0.25";
    private static final String RUN = " --flow surface-diffusion --time 0.001 --out ~/out ";

    @TempDir
    Path scratch;

    private Invocation succeeding(String arguments) {
        return Invocation.succeeding(scratch, arguments);
    }

    private Surface read(String file) throws IOException {
        return MeshReader.create()
                .allowRims(true)
                .inspect(scratch.resolve(file))
                .requireSurface();
    }

    private static List<Vector3> points(Surface surface) {
        return IntStream.range(0, surface.vertexCount())
                .mapToObj(surface::position)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "'', --boundary wall",
        "--boundary open, pinned",
        "--contact-angle 60, need --boundary wall",
        "--boundary wall --contact-angle 180, above 0 and below 180",
        "--boundary wall --contact-angle NaN, --contact-angle",
        "--boundary wall --wall floor, not a plane",
        "--boundary wall --wall z=-1, off the wall",
        "--boundary pinned --pin held, no field 'held'",
        "--boundary pinned --pin ~/absent.txt, no such file"
    })
    void refusesBeforeItWrites(String options, String reason) {
        Invocation refused = Invocation.of(scratch, ("run " + ISLAND + RUN + options).strip());

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains(reason);
        assertThat(scratch.resolve("out")).doesNotExist();
    }

    @Test
    void checkAndConvertSeeAClosedIslandAsARunWould() throws IOException {
        succeeding("convert shape:box,size=2x1x1,edge=0.25 ~/box.stl");
        succeeding("convert ~/box.stl ~/open.ply --boundary wall --wall x=1 --remesh --edge-length 0.2");

        assertThat(read("open.ply").area()).isCloseTo(9, within(1e-9));
        assertThat(succeeding("check ~/open.ply --boundary wall --json").out()).contains("\"rims\": 1");
        assertThat(Invocation.of(scratch, "check ~/open.ply").code()).isEqualTo(2);
        assertThat(Invocation.of(scratch, "check " + ISLAND).code()).isEqualTo(2);
    }

    @Test
    void aBatchStandsEachInputOnItsOwnWall() throws IOException {
        succeeding("convert shape:box,size=2x1x1,edge=0.25 ~/box.ply");
        succeeding("convert " + ISLAND + " ~/island.ply --boundary wall");

        succeeding("run ~/box.ply ~/island.ply" + RUN + "--boundary wall --contact-angle 60");

        Surface lower = read("out/box/final.ply");
        assertThat(lower.area()).isCloseTo(read("out/island/final.ply").area(), within(1e-6));
        assertThat(lower.position(lower.connectivity().rims().get(0)[0]).z()).isEqualTo(-0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3 40\n", "\"3\";\"40\"", "\uFEFF# held\r\n3,\r\n40", "3.0e+00\n4.0e+01\n"})
    void listedVerticesStayInARunAndAfterItIsResumed(String list) throws IOException {
        succeeding("convert shape:box,size=2x1x1,edge=0.25 ~/box.ply");
        Files.writeString(scratch.resolve("pins.txt"), list);
        List<Vector3> before = points(read("box.ply"));

        succeeding("run ~/box.ply" + RUN + "--pin ~/pins.txt");
        succeeding("resume ~/out --time 0.002");

        assertThat(points(read("out/final.ply")).stream().filter(before::contains))
                .containsExactlyInAnyOrder(before.get(3), before.get(40));
    }

    @ParameterizedTest
    @CsvSource({"#REF!, line 2", "1.5, line 2", "-1, no vertex -1"})
    void aListWithAWrongEntryIsRefused(String entry, String reason) throws IOException {
        Files.writeString(scratch.resolve("pins.txt"), "3\n" + entry);

        Invocation refused = Invocation.of(scratch, "run shape:box" + RUN + "--pin ~/pins.txt");

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains(reason);
    }

    @Test
    void smoothPinsRimsByItself() throws IOException {
        succeeding("convert " + ISLAND + " ~/island.ply --boundary pinned");

        assertThat(succeeding("smooth ~/island.ply ~/smooth.ply --length 1").out())
                .contains("1, pinned");

        Surface smooth = read("smooth.ply");
        assertThat(points(smooth))
                .containsAll(points(read("island.ply")).stream()
                        .filter(point -> point.z() == 0)
                        .toList());
        assertThat(smooth.volume()).isCloseTo(2, within(1e-13));
        assertThat(smooth.area()).isLessThan(7.6);
    }
}
