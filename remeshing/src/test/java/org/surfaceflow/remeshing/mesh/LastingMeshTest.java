package org.surfaceflow.remeshing.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;

class LastingMeshTest {
    private static final Surface TORUS = Shapes.parse("torus,vertices=2000").surface();

    private static BitSet scattered(LastingMesh mesh, Random random) {
        BitSet seeds = new BitSet();
        random.ints(1 + random.nextInt(25), 0, mesh.surface().vertexCount()).forEach(seeds::set);
        return mesh.edges().around(seeds, random.nextInt(3));
    }

    /** Halves, flips and collapses at random, as far as the pins allow. */
    private static Remeshed shaken(Surface patch, Random random) {
        EditableSurface mesh = new EditableSurface(patch);
        for (int edge :
                random.ints(patch.triangleCount() / 4, 0, mesh.edgeSlots()).toArray()) {
            if (mesh.hasEdge(edge) && mesh.isFree(mesh.origin(edge))) {
                switch (random.nextInt(3)) {
                    case 0 -> mesh.halve(edge);
                    case 1 -> {
                        if (mesh.canFlip(edge)) {
                            mesh.flip(edge);
                        }
                    }
                    default -> {
                        if (mesh.isFree(mesh.target(edge)) && mesh.canCollapse(edge)) {
                            mesh.collapse(edge);
                        }
                    }
                }
            }
        }
        return mesh.result();
    }

    /** A run that is resumed builds its half-edges anew, and must go on to the same bits. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void afterAnyGraftsItIsTheMeshThatItsSurfaceWouldGive(int seed) {
        Random random = new Random(seed);
        LastingMesh mesh = new LastingMesh(TORUS.pinning(vertex -> vertex % 97 == 0));
        for (int round = 0; round < 5; round++) {
            mesh.patchesAt(scattered(mesh, random))
                    .forEach(patch -> mesh.graft(patch, shaken(patch.surface(), random)));
            Surface surface = mesh.commit().surface();

            EditableSurface anew = new EditableSurface(surface);
            assertThat(surface.connectivity().isClosed()).isTrue();
            assertThat(surface.connectivity().componentGenus()).containsExactly(1);
            assertThat(anew.pinned().stream().mapToObj(anew::position))
                    .containsExactlyElementsOf(IntStream.range(0, TORUS.vertexCount())
                            .filter(vertex -> vertex % 97 == 0)
                            .mapToObj(TORUS::position)
                            .toList());
            assertThat(IntStream.range(0, anew.vertexSlots()))
                    .allMatch(vertex ->
                            Arrays.equals(anew.fan(vertex), mesh.edges().fan(vertex)));
        }
    }

    @Test
    void aPatchIsAsSmallAsItsDefectAndOneThatIsNotTakenBackChangesNothing() {
        LastingMesh mesh = new LastingMesh(TORUS);
        BitSet one = new BitSet();
        one.set(7);

        Patch patch = mesh.patchAt(one);
        shaken(patch.surface(), new Random(1));

        assertThat(patch.surface().vertexCount()).isLessThan(25);
        assertThat(patch.border().cardinality()).isEqualTo(patch.surface().vertexCount() - 1);
        assertThat(mesh.commit().surface().positions()).isEqualTo(TORUS.positions());
    }

    /** The pins of a border would not hold such an edge. */
    @Test
    void noEdgeSpansAPatchFromRimToRim() {
        LastingMesh mesh = new LastingMesh(TORUS);
        for (int other = 1; other < TORUS.vertexCount(); other++) {
            EditableSurface patch = new EditableSurface(
                    mesh.patchAt(Bits.of(IntStream.of(0, other))).surface());

            assertThat(patch.primaryEdges())
                    .allMatch(edge -> patch.isHeld(edge)
                            || !patch.isOnRim(patch.origin(edge))
                            || !patch.isOnRim(patch.target(edge)));
        }
    }

    @Test
    void aVertexThatHalvesAnEdgeIsPinnedOnlyBetweenTruePins() {
        EditableSurface whole = new EditableSurface(TORUS);
        int[] ring = whole.neighbours(7);
        LastingMesh mesh = new LastingMesh(TORUS.pinning(vertex -> vertex == ring[0] || vertex == ring[1]));
        BitSet one = new BitSet();
        one.set(7);
        Patch patch = mesh.patchAt(one);
        EditableSurface copy = new EditableSurface(patch.surface());
        for (int k = 0; k < 2; k++) {
            copy.halve(copy.find(
                    Arrays.binarySearch(patch.vertices(), ring[k]),
                    Arrays.binarySearch(patch.vertices(), ring[k + 1])));
        }

        mesh.graft(patch, copy.result());

        assertThat(mesh.edges().pinned().stream().mapToObj(mesh.edges()::position))
                .containsExactlyInAnyOrder(
                        TORUS.position(ring[0]), TORUS.position(ring[1]), whole.middle(whole.find(ring[0], ring[1])));
    }
}
