package org.surfaceflow.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

class PackingTest {
    @Test
    void valuesComeBackWithinHalfAQuantumAtAnyScale() {
        Random random = new Random(4);
        for (int exponent = -40; exponent <= 40; exponent += 5) {
            double scale = Math.pow(10, exponent);
            double[] values = random.doubles(100, 1000 * scale, 1001 * scale).toArray();
            values[0] = exponent % 2 == 0 ? Double.NaN : Double.POSITIVE_INFINITY;
            Quantiser quantiser = new Quantiser(1, values.length);
            quantiser.addColumn(values, 0, 1);

            ByteBuffer bytes = ByteBuffer.wrap(quantiser.bytes()).order(ByteOrder.LITTLE_ENDIAN);
            double least = bytes.getDouble();
            double quantum = (bytes.getDouble() - least) / 65_534;
            assertThat((int) bytes.getChar()).isEqualTo(65_535);
            for (int i = 1; i < values.length; i++) {
                assertThat(least + bytes.getChar() * quantum).isCloseTo(values[i], within(0.501 * scale / 65_534));
            }
        }
    }

    @Test
    void qualityIsTwiceTheRatioOfTheRadii() {
        Surface corner = Surface.of(
                new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}, new int[] {1, 2, 3, 0, 2, 1, 0, 1, 3, 0, 3, 2});
        double right = 2 * (Math.sqrt(2) - 1);
        assertThat(DisplayMesh.of(corner, new double[0][], new double[0][]).quality())
                .containsExactly(new double[] {1, right, right, right}, within(1e-14));
    }

    @Test
    void clusteringKeepsTheShapeItsFieldsAndItsWorstTriangle() {
        Surface sphere = Shapes.parse("sphere,vertices=20000").surface();
        double[] height = new double[sphere.vertexCount()];
        Arrays.setAll(height, v -> sphere.position(v).z());
        DisplayMesh full = DisplayMesh.of(sphere, new double[][] {height}, new double[0][]);
        full.quality()[1234] = 0.01;

        DisplayMesh merged = VertexClustering.simplify(full, sphere.area(), 2000);

        assertThat(merged.vertexCount()).isBetween(1000, 2000);
        for (int v = 0; v < merged.vertexCount(); v++) {
            assertThat(merged.fields()[0][v]).isCloseTo(merged.positions()[3 * v + 2], within(1e-12));
        }
        double volume = 0;
        for (int i = 0; i < merged.corners().length; i += 3) {
            volume += Vector3.at(merged.positions(), merged.corners()[i])
                            .cross(Vector3.at(merged.positions(), merged.corners()[i + 1]))
                            .dot(Vector3.at(merged.positions(), merged.corners()[i + 2]))
                    / 6;
        }
        assertThat(volume).isCloseTo(4 * Math.PI / 3, within(0.05));
        assertThat(merged.quality()).contains(0.01);
    }
}
