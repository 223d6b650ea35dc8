package org.surfaceflow.geometry.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

class TransferTest {
    private static final Surface PLATE =
            Shapes.parse("box,size=2x2x0.1,edge=0.1").surface();

    /** The vertices slide by three edges, and the other side of the plate is nearer than their ancestors. */
    @Test
    void linearDataIsExactAndStaysOnItsSideOfAThinWall() {
        Surface slid =
                PLATE.map(p -> p.plus(new Vector3(0.3 * Math.max(0, 0.6 - Math.hypot(p.x(), p.y())) / 0.6, 0, 0)));

        Transfer transfer = new Transfer(
                PLATE, slid, IntStream.range(0, PLATE.vertexCount()).toArray());

        assertThat(slid.positions()).isNotEqualTo(PLATE.positions());
        assertThat(transfer.of(PLATE.positions())).containsExactly(slid.positions(), within(1e-14));
    }
}
