package org.surfaceflow.remeshing.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.EditableSurface;

class FirstMeshTest {
    /** A box of 4 × 1 × 1 whose long sides are made of slivers. */
    private static final Surface BOX =
            Shapes.parse("box,size=0.25x1x1,edge=0.25").surface().map(p -> new Vector3(16 * p.x(), p.y(), p.z()));

    @Test
    void theCreasesOfABoxAreItsTwelveEdgesAndNoiseHasNone() {
        EditableSurface mesh = new EditableSurface(BOX);
        assertThat(Creases.mark(mesh, BOX.boundingDiagonal()).cardinality()).isEqualTo(8);
        assertThat(creaseLength(mesh)).isCloseTo(4 * (4 + 1 + 1), within(1e-12));

        Random random = new Random(1);
        EditableSurface noisy = new EditableSurface(
                Shapes.parse("sphere,vertices=642").surface().map(p -> p.times(1 + 0.03 * random.nextGaussian())));
        assertThat(IntStream.range(0, noisy.edgeSlots())).anyMatch(edge -> noisy.flatness(edge) < 0.7);
        // As on a scan, the edges are short beside the whole surface.
        Creases.mark(noisy, 40);
        assertThat(creaseLength(noisy)).isZero();
    }

    private static double creaseLength(EditableSurface mesh) {
        return mesh.primaryEdges()
                .filter(mesh::isCrease)
                .mapToDouble(mesh::length)
                .sum();
    }

    @Test
    void aBoxOfSliversStaysTheSameBox() {
        List<String> warnings = new ArrayList<>();
        Surface result = FirstMesh.of(BOX, 0.25, 0, 10_000, warnings::add).surface();
        assertThat(warnings).isEmpty();
        assertThat(result.sigmaMax()).isLessThan(TriangleQuality.POOR);
        assertThat(result.area()).isCloseTo(18, within(1e-9));
        assertThat(result.volume()).isCloseTo(4, within(1e-9));
    }

    @Test
    void aLimitThatCostsTheShapeIsMetWithAWarning() {
        List<String> warnings = new ArrayList<>();
        Surface sphere = Shapes.parse("sphere,vertices=362").surface();
        assertThat(FirstMesh.of(sphere, 0, 0, 60, warnings::add).surface().vertexCount())
                .isBetween(30, 60);
        assertThat(warnings).singleElement().asString().contains("60 vertices");
    }
}
