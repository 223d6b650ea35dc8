package org.surfaceflow.kernel.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.Loops;

class WindingNumberTest {
    private static WindingNumber of(Surface surface) {
        return new SelfCrossings(
                        surface.connectivity().corners(),
                        new int[surface.vertexCount()],
                        surface.positions(),
                        Loops.SERIAL)
                .winding();
    }

    /** Every one of these lines passes through edges or vertices of the cube. */
    @Test
    void aLineThroughEdgesAndVerticesCountsEachSheetOnce() {
        Surface cube = Shapes.parse("box,size=2x2x2,edge=0.5").surface();
        WindingNumber outward = of(cube);
        WindingNumber inward = of(cube.map(p -> p.times(-1)));
        for (double y = -0.75; y < 1; y += 0.25) {
            for (double z = -0.75; z < 1; z += 0.25) {
                assertThat(outward.spans(y, z, 1)).containsExactly(new double[] {-1, 1}, within(1e-15));
                assertThat(outward.at(0.3, y, z)).isEqualTo(1);
                assertThat(outward.at(1.3, y, z)).isZero();
                assertThat(inward.at(0.3, y, z)).isEqualTo(-1);
                assertThat(inward.spans(y, z, 1)).isEmpty();
                assertThat(outward.at(2, 1, z)).isZero();
            }
        }
    }
}
