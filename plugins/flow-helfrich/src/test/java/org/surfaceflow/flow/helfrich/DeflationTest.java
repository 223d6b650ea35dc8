package org.surfaceflow.flow.helfrich;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

class DeflationTest {
    @ParameterizedTest
    @CsvSource({"sphere, 0.65, 1", "box, 0.3, 1e-6", "torus, 0.5, 1e6"})
    void reachesTheReducedVolumeWithTheSameAreaAndPlace(String shape, double wanted, double scale) {
        Surface input = Shapes.parse(shape)
                .surface()
                .map(p -> p.plus(new Vector3(3, 4, 5)).times(scale));
        Surface deflated = Deflation.of(input, wanted);

        assertThat(deflated.area() / input.area()).isCloseTo(1, within(1e-13));
        assertThat(deflated.volume() / (4 * Math.PI / 3 * Math.pow(input.size(), 3)))
                .isCloseTo(wanted, within(1e-12));
        assertThat(deflated.centroid().minus(input.centroid()).length()).isLessThan(0.01 * scale);
    }

    @Test
    void flattensASphereAlongZAndADiscAlongItsAxis() {
        Surface sphere = Deflation.of(Shapes.parse("sphere").surface(), 0.7);
        Surface disc = Deflation.of(Shapes.parse("ellipsoid,radii=0.8x1x1").surface(), 0.7);

        assertThat(reach(sphere, new Vector3(0, 0, 1))).isLessThan(0.5);
        assertThat(reach(disc, new Vector3(1, 0, 0))).isLessThan(0.5);
    }

    @Test
    void doesNotInflate() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Deflation.of(Shapes.parse("box").surface(), 0.9))
                .withMessageContainingAll("only deflate", "0.48");
    }

    private static double reach(Surface surface, Vector3 direction) {
        return IntStream.range(0, surface.vertexCount())
                .mapToDouble(vertex -> surface.position(vertex).dot(direction))
                .max()
                .orElseThrow();
    }
}
