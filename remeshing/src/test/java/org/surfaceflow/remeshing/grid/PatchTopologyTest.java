package org.surfaceflow.remeshing.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.topology.TopologyChange.Kind;

class PatchTopologyTest {
    /** A handle and a bead together leave the Euler characteristic as it was. */
    @ParameterizedTest
    @CsvSource({"sphere,", "torus, PUNCTURE", "sphere sphere, PINCH_OFF", "torus sphere, PUNCTURE PINCH_OFF"})
    void aBallThatIsRebuiltHasAnEventForEachChange(String bodies, String events) {
        Surface ball = Shapes.parse("sphere,vertices=42").surface();
        List<Remeshed> parts = Arrays.stream(bodies.split(" "))
                .map(name -> Shapes.parse(name + ",vertices=162").surface())
                .map(part -> new Remeshed(part, new int[part.vertexCount()]))
                .toList();
        BitSet all = Bodies.verticesOf(ball, body -> true);

        assertThat(PatchTopology.changes(ball, Remeshed.join(parts), all, vertex -> -1, vertex -> 0, new BitSet()))
                .extracting(change -> change.kind())
                .isEqualTo(
                        events == null
                                ? List.of()
                                : Arrays.stream(events.split(" "))
                                        .map(Kind::valueOf)
                                        .toList());
    }
}
