package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.simulation.Checkpoint;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

class CheckpointTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "'box,size=3x1x1,vertices=200', surface-diffusion, 0.1",
        "'ellipsoid,vertices=162', vpmcf, 30",
        "'ellipsoid,vertices=162', willmore, 0.1",
        "'dumbbell,vertices=500', mcf, 1"
    })
    void aRunResumedAtEveryStepGivesTheSameBits(String shape, String flow, double time) throws IOException {
        Simulation simulation = Simulation.of(Shapes.parse(shape)).flow(flow);
        Result alone = simulation.runUntil(time);

        Path file = folder.resolve("state");
        Result resumed;
        do {
            try (Run run = simulation.start(End.time(time))) {
                run.step();
                run.checkpoint().write(file);
                resumed = run.result();
            }
            simulation = Simulation.resume(Checkpoint.read(file));
        } while (resumed.status() == Status.RUNNING);

        assertThat(resumed).hasToString(alone.toString());
        assertThat(resumed.iterations()).isEqualTo(alone.iterations());
        assertThat(resumed.events()).hasToString(alone.events().toString());
        assertThat(resumed.surface().positions()).isEqualTo(alone.surface().positions());
    }

    @Test
    void anyDamageIsNoticed() throws IOException {
        Path file = folder.resolve("state");
        try (Run run =
                Simulation.of(Shapes.parse("sphere,vertices=12")).flow("mcf").start(End.time(1))) {
            run.checkpoint().write(file);
        }
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(5);
        for (int trial = 0; trial < 400; trial++) {
            byte[] damaged = Arrays.copyOf(whole, trial % 4 == 0 ? random.nextInt(whole.length) : whole.length);
            if (damaged.length == whole.length) {
                damaged[random.nextInt(whole.length)] ^= (byte) (1 + random.nextInt(255));
            }
            Files.write(file, damaged);
            assertThatIOException().isThrownBy(() -> Checkpoint.read(file));
        }
    }
}
