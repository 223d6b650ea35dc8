package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.ContactMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Smoothed;
import org.surfaceflow.simulation.Smoother;

/** Noisy images that are cut or torn, by their first seeds. */
class OpenScanTest {
    private static final int SIZE = 14;

    @TempDir
    Path folder;

    /** Lattices of thin plates take too long. */
    static IntStream seeds() {
        return IntStream.range(0, 10).filter(seed -> new NoisyImage(seed, SIZE).kind != NoisyImage.Kind.PLATES);
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("seeds")
    void smoothingKeepsTheRimsAndTheVolume(int seed) throws IOException {
        NoisyImage image = new NoisyImage(seed, SIZE);
        Surface torn = new OpenScan(image.surface(folder), seed).damaged(folder);

        Smoothed smoothed = Smoother.create().length(image.length).smooth(torn);

        Surface smooth = smoothed.surface();
        assertThat(OpenMeshes.points(smooth)).containsAll(OpenMeshes.rimPoints(torn));
        assertThat(smooth.volume()).isCloseTo(torn.volume(), within(1e-13 * Math.pow(torn.area(), 1.5)));
        assertThat(smooth.area()).isLessThan(torn.area());
        assertThat(smoothed.meanDistance()).isLessThan(image.length / 8);
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("seeds")
    void aCutImageRunsOnItsCut(int seed) throws IOException {
        NoisyImage image = new NoisyImage(seed, SIZE);
        Surface cut = new OpenScan(image.surface(folder), seed).cut(folder);
        Simulation simulation = OpenMeshes.onWall(cut, Meshes.DIFFUSION, 20 + 15 * seed)
                .wall(OpenMeshes.UP, 0)
                .atContact(ContactMode.MERGE);

        Result result = OpenMeshes.keepingStructure(simulation, End.time(Math.pow(image.length / (2 * Math.PI), 4)));

        assertThat(result.status().isSuccess()).as(result.message()).isTrue();
        Soundness.assertSound(result.surface());
    }
}
