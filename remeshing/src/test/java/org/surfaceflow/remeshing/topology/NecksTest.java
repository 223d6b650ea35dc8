package org.surfaceflow.remeshing.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.contact.Nearness;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.LastingMesh;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;

class NecksTest {
    private static final Scales SCALES = new Scales(0.2, 0.05, 100_000);

    /** Its waist, at the origin, has a radius of 0.04. */
    private static final Surface DUMBBELL =
            Shapes.parse("dumbbell,neck=0.04,vertices=4000").surface();

    private static List<Necks.Loop> find(Surface surface, double girth) {
        return Necks.find(new Survey(surface, SCALES), new EditableSurface(surface), girth);
    }

    @Test
    void aNeckIsFoundWithItsGirthAndOnlyBelowTheLimit() {
        double girth = 2 * Math.PI * 0.04;
        List<Necks.Loop> necks = find(DUMBBELL, 1.3 * girth);
        assertThat(necks.get(0).centre().length()).isLessThan(0.04);
        assertThat(necks.get(0).girth()).isCloseTo(girth, withinPercentage(10));
        assertThat(find(DUMBBELL, 0.9 * girth)).isEmpty();
        assertThat(new NeckWatch().findsNeck(new Survey(DUMBBELL, SCALES), new LastingMesh(DUMBBELL), 1.3 * girth))
                .isTrue();
        assertThat(Necks.isTube(new EditableSurface(DUMBBELL), Vector3.ZERO, 0.15))
                .isTrue();
        assertThat(Necks.isTube(new EditableSurface(DUMBBELL), new Vector3(1, 0, 0), 0.15))
                .isFalse();
    }

    /** Sliding the vertices at the waist to and fro along the axis makes the paths round it zigzag. */
    @Test
    void aNeckIsCutAtItsWaistThoughPathsBesideItAreShorter() {
        Surface drawn = DUMBBELL.map(p -> p.plus(new Vector3(
                0.07 * Math.exp(-Math.pow(p.x() / 0.1, 2)) * Math.cos(3 * Math.atan2(p.z(), p.y())), 0, 0)));

        Necks.Loop shortest = find(drawn, 0.45).get(0);
        Necks.Loop waist = cut(drawn, 0.45, new EditableSurface(drawn)).get(0);
        assertThat(shortest.section()).isGreaterThan(1.2 * waist.section());
        assertThat(waist.section()).isLessThan(Math.PI * 0.045 * 0.045);
    }

    @Test
    void aSharpTipOrASmallBallIsNoNeck() {
        assertThat(find(Shapes.parse("ellipsoid,radii=1x0.3x0.3,vertices=600").surface(), 1))
                .isEmpty();
        assertThat(find(Shapes.parse("sphere,radius=0.1,vertices=162").surface(), 1))
                .isEmpty();
    }

    @Test
    void cuttingANeckLeavesTwoSpheresThatDoNotTouch() {
        Remeshed cut = cut(DUMBBELL, 0.33, 1);
        assertThat(cut.surface().connectivity().componentGenus()).containsExactly(0, 0);
        assertThat(cut.parents(DUMBBELL)).containsOnly(0);
        assertThat(cut.surface().volume()).isCloseTo(DUMBBELL.volume(), withinPercentage(0.5));
        assertThat(Nearness.meetingTriangles(cut.surface(), true)).isEmpty();
    }

    @Test
    void cuttingAClosingHoleRemovesTheHandle() {
        Surface torus = Shapes.parse("torus,major=1,minor=0.92,vertices=3000").surface();
        assertThat(cut(torus, 1, 1).surface().connectivity().componentGenus()).containsExactly(0);
    }

    /** A tube of girth 0.63 and length 6.3. */
    @Test
    void aLongTubeIsCutAtOnceIntoPiecesThatHaveNoNecks() {
        Surface ring = Shapes.parse("torus,major=1,minor=0.1,vertices=3000").surface();
        EditableSurface mesh = new EditableSurface(ring);
        int cuts = cut(ring, 0.7, mesh).size();
        Surface pieces = mesh.result().surface();
        assertThat(cuts).isBetween(4, 7);
        assertThat(pieces.connectivity().componentGenus()).hasSize(cuts).containsOnly(0);
        assertThat(find(pieces, 0.7)).isEmpty();
    }

    private static Remeshed cut(Surface surface, double girth, int necks) {
        EditableSurface mesh = new EditableSurface(surface);
        assertThat(cut(surface, girth, mesh)).hasSize(necks);
        return mesh.result();
    }

    private static List<Necks.Loop> cut(Surface surface, double girth, EditableSurface mesh) {
        Survey survey = new Survey(surface, SCALES);
        return new Necks(survey, mesh, girth).cutAt(Necks.suspects(survey, girth));
    }

    @Test
    void aNeckThatALineOfPinsRunsAlongIsFoundButNotCut() {
        Surface lined = DUMBBELL.pinning(vertex -> DUMBBELL.position(vertex).z()
                > 2 * Math.abs(DUMBBELL.position(vertex).y()));

        BitSet held = necksOf(lined).onPins();

        assertThat(held.stream())
                .isNotEmpty()
                .allMatch(vertex ->
                        !lined.isPinned(vertex) && lined.position(vertex).length() < 0.33);
        assertThat(cut(lined, 0.33, new EditableSurface(lined))).isEmpty();
        assertThat(necksOf(DUMBBELL.pinning(vertex -> DUMBBELL.position(vertex).x() > 1))
                        .onPins()
                        .isEmpty())
                .isTrue();
    }

    private static Necks necksOf(Surface surface) {
        return new Necks(new Survey(surface, SCALES), new EditableSurface(surface), 0.33);
    }

    @Test
    void halfAGirthReachesAllRoundANeck() {
        EditableSurface mesh = new EditableSurface(DUMBBELL);
        Necks.Loop neck = find(DUMBBELL, 0.33).get(0);
        int[] loop = Arrays.stream(neck.edges()).map(mesh::origin).toArray();

        BitSet reached = Necks.reach(mesh, Bits.of(IntStream.of(loop[0])), 0.33 / 2);

        assertThat(reached.stream().toArray()).contains(loop);
        assertThat(reached.stream())
                .allMatch(vertex -> mesh.between(loop[0], vertex).length() <= 0.33 / 2);
    }

    @Test
    void theWatchLooksAgainOnlyWhereTheSurfaceHasMoved() {
        Survey survey = new Survey(DUMBBELL, SCALES);
        LastingMesh mesh = new LastingMesh(DUMBBELL);
        NeckWatch watch = new NeckWatch();
        assertThat(watch.findsNeck(survey, mesh, 0.33)).isTrue();

        watch.count(() -> speeds(place -> place.length() > 0.5), 1);
        assertThat(watch.findsNeck(survey, mesh, 0.33)).isFalse();

        watch.count(() -> speeds(place -> place.length() < 0.5), 1);
        assertThat(new NeckWatch(watch.state()).findsNeck(survey, mesh, 0.33)).isTrue();
    }

    private static double[] speeds(Predicate<Vector3> moving) {
        return IntStream.range(0, DUMBBELL.vertexCount())
                .mapToDouble(vertex -> moving.test(DUMBBELL.position(vertex)) ? -0.01 : 0)
                .toArray();
    }
}
