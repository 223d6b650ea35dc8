package org.surfaceflow.remeshing.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.remeshing.mesh.Clip;

class SpeckTest {
    private static final Wall FLOOR = new Wall(new Vector3(0, 0, 1), 0, 70);

    /** Its ball has a radius of about 1. */
    @ParameterizedTest
    @CsvSource({"0.2, true", "0.2, false", "3, true", "3, false"})
    void aSpeckStandsOnTheWallOnlyIfItsBodyDid(double height, boolean stood) {
        Surface mesh = new Speck(new Vector3(0, 0, height), 4, 0)
                .beside(FLOOR, stood)
                .mesh(FLOOR)
                .surface();

        assertThat(mesh.connectivity().isClosed()).isEqualTo(!stood);
        assertThat(Clip.sunk(mesh, FLOOR).isEmpty()).isTrue();
        assertThat(mesh.volume()).isCloseTo(4, withinPercentage(1e-10));
    }
}
