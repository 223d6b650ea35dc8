package org.surfaceflow.remeshing.contact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.remeshing.mesh.Remeshed;

class ContactWatchTest {
    private static final Surface BALL = Shapes.parse("sphere,vertices=162").surface();
    private static final Surface FINE_BALL =
            Shapes.parse("sphere,vertices=2562").surface();

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 6, 7, 8, 9, 10, 11, 12})
    @Tag("long")
    void firstContactsOfMoreSeeds(int seed) {
        firstContactIsTheOneThatBruteForceFinds(seed);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void firstContactIsTheOneThatBruteForceFinds(int seed) {
        Random random = new Random(seed);
        Surface start =
                switch (seed % 3) {
                    case 0 -> BALL;
                    case 1 -> Shapes.parse("torus,vertices=150").surface();
                    default -> balls(0, 2.3);
                };
        // Pushing one region through the rest, unlike a smooth map of space, does not keep the surface embedded.
        Vector3 centre = start.position(random.nextInt(start.vertexCount()));
        Vector3 aim = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
        Vector3 push = start.centroid().plus(aim.times(0.1)).minus(centre).unit();
        ContactWatch watch = new ContactWatch(start, Loops.SERIAL);
        assertThat(watch.initialOverlaps()).isEmpty();
        Optional<Vector3> contact = Optional.empty();
        for (int step = 1; step < 100 && contact.isEmpty(); step++) {
            double depth = 0.13 * step;
            Surface moved = start.map(p ->
                    p.plus(push.times(depth * Math.exp(-2 * p.minus(centre).dot(p.minus(centre))))));
            contact = contact(watch, moved);
            List<Vector3> piercings = piercings(moved);
            assertThat(contact.isPresent()).as("step %d", step).isEqualTo(!piercings.isEmpty());
            contact.ifPresent(
                    at -> assertThat(piercings).anyMatch(p -> p.minus(at).length() < 0.5));
            assertThat(contact(ContactWatch.restore(start, watch.state(), Loops.SERIAL), moved))
                    .isEqualTo(contact);
            watch.accept(moved);
        }
        assertThat(contact).isPresent();
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-30, 0", "1e30, 0", "1e-6, 1", "1, 1e8"})
    void unitsAndPositionDoNotMatter(double unit, double offset) {
        UnaryOperator<Vector3> place = p -> new Vector3(0.6 * p.x() - 0.8 * p.y(), 0.8 * p.x() + 0.6 * p.y(), p.z())
                .times(unit)
                .plus(new Vector3(offset, -offset, offset));
        Surface box = Shapes.parse("h,vertices=400").surface().map(place);
        ContactWatch flat = new ContactWatch(box, Loops.SERIAL);
        assertThat(flat.initialOverlaps()).isEmpty();
        assertThat(contact(flat, box)).isEmpty();

        ContactWatch watch = new ContactWatch(balls(0, 2.1).map(place), Loops.SERIAL);
        assertThat(contact(watch, balls(0, 2.001).map(place))).isEmpty();
        Vector3 contact = contact(watch, balls(0, 1.95).map(place)).orElseThrow();
        assertThat(contact.minus(place.apply(new Vector3(0.975, 0, 0))).length())
                .isLessThan(0.25 * unit);
    }

    @Test
    void bodyMeetsTheOneAroundItThoughTheirNormalsAgree() {
        Surface shell = BALL.map(p -> p.times(2));
        ContactWatch watch = new ContactWatch(join(shell, BALL), Loops.SERIAL);
        assertThat(watch.initialOverlaps()).isEmpty();
        assertThat(contact(watch, join(shell, balls(1.05)))).isPresent();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-8, -0.3})
    void bodiesThatTouchAtTheStartAreIgnoredButOthersAreNot(double gap) {
        Vector3 tip = BALL.position(0);
        Surface first = BALL.map(p -> p.minus(tip.times(2 + gap)));
        ContactWatch watch = new ContactWatch(join(join(first, BALL), balls(10)), Loops.SERIAL);
        assertThat(watch.initialOverlaps()).hasSize(1);

        Surface deeper = join(BALL.map(p -> p.minus(tip)), BALL);
        Surface old = join(deeper, balls(10));
        assertThat(contact(watch, old)).isEmpty();
        watch.accept(old);

        // The bodies change places in the numbering.
        int count = BALL.vertexCount();
        int[] ancestors = IntStream.range(0, 3 * count)
                .map(v -> (v + 2 * count) % (3 * count))
                .toArray();
        Surface fresh = join(balls(10), deeper);
        ContactWatch renewed = watch.remeshed(new Remeshed(fresh, ancestors));
        assertThat(contact(renewed, fresh)).isEmpty();
        renewed.accept(fresh);
        ContactWatch restored = ContactWatch.restore(fresh, renewed.state(), Loops.SERIAL);
        assertThat(contact(restored, fresh)).isEmpty();
        assertThat(contact(restored, join(BALL.map(p -> p.plus(tip.times(1.9))), deeper)))
                .isPresent();
    }

    @Test
    void crossingInTheInputMaySpreadButAnotherIsNew() {
        Surface current = pinched(1.05, 0);
        ContactWatch watch = new ContactWatch(current, Loops.SERIAL);
        assertThat(watch.initialOverlaps()).hasSize(1);
        for (double depth : new double[] {1.1, 1.5, 2, 1.02}) {
            current = pinched(depth, 0);
            assertThat(contact(watch, current)).isEmpty();
            watch.accept(current);
        }
        double[] state = watch.state();
        Optional<Vector3> contact = contact(watch, pinched(1.02, 1.1));
        assertThat(contact.orElseThrow().x()).isNegative();
        assertThat(watch.state()).isEqualTo(state);
        assertThat(contact(ContactWatch.restore(current, state, Loops.SERIAL), pinched(1.02, 1.1)))
                .isEqualTo(contact);

        assertThat(contact(watch.remeshed(Remeshed.unchanged(current)), current))
                .isEmpty();
        Surface crossed = pinched(1.02, 1.1);
        assertThat(contact(watch.remeshed(Remeshed.unchanged(crossed)), crossed))
                .isEqualTo(contact);
    }

    @Test
    void refusesWhatBelongsToAnotherSurface() {
        ContactWatch watch = new ContactWatch(BALL, Loops.SERIAL);
        assertThatIllegalArgumentException().isThrownBy(() -> contact(watch, FINE_BALL));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ContactWatch.restore(balls(0, 3), watch.state(), Loops.SERIAL));
    }

    /** A ball with two dimples on each side, which pass through each other at a depth above 1. */
    private static Surface pinched(double right, double left) {
        return FINE_BALL.map(p -> {
            double depth = right * Math.exp(-10 * (Math.pow(p.x() - 0.5, 2) + p.y() * p.y()))
                    + left * Math.exp(-10 * (Math.pow(p.x() + 0.5, 2) + p.y() * p.y()));
            return new Vector3(p.x(), p.y(), p.z() * (1 - depth) * (p.z() > 0 ? 1 : 0.7));
        });
    }

    private static Surface balls(double... centres) {
        return Arrays.stream(centres)
                .mapToObj(x -> BALL.map(p -> p.plus(new Vector3(x, 0, 0))))
                .reduce(ContactWatchTest::join)
                .orElseThrow();
    }

    private static Surface join(Surface one, Surface other) {
        return Remeshed.join(List.of(Remeshed.unchanged(one), Remeshed.unchanged(other)))
                .surface();
    }

    /** Tries every edge against every triangle, in barycentric coordinates. */
    private static List<Vector3> piercings(Surface surface) {
        int[] corners = surface.connectivity().corners();
        Vector3[] at = Arrays.stream(corners).mapToObj(surface::position).toArray(Vector3[]::new);
        List<Vector3> found = new ArrayList<>();
        for (int face = 0; face < corners.length; face += 3) {
            Vector3 u = at[face + 1].minus(at[face]);
            Vector3 v = at[face + 2].minus(at[face]);
            Vector3 normal = u.cross(v);
            for (int edge = 0; edge < corners.length; edge++) {
                Vector3 from = at[edge].minus(at[face]);
                Vector3 along = at[edge - edge % 3 + (edge + 1) % 3].minus(at[edge]);
                double part = -normal.dot(from) / normal.dot(along);
                if (part > 0 && part < 1 && !shareVertex(corners, face, edge - edge % 3)) {
                    Vector3 hit = from.plus(along.times(part));
                    double s = hit.cross(v).dot(normal) / normal.dot(normal);
                    double t = u.cross(hit).dot(normal) / normal.dot(normal);
                    if (s > 0 && t > 0 && s + t < 1) {
                        found.add(hit.plus(at[face]));
                    }
                }
            }
        }
        return found;
    }

    private static boolean shareVertex(int[] corners, int one, int other) {
        return IntStream.range(0, 9).anyMatch(i -> corners[one + i / 3] == corners[other + i % 3]);
    }

    private static Optional<Vector3> contact(ContactWatch watch, Surface moved) {
        return watch.newCrossings(moved).stream().findFirst().map(watch::position);
    }
}
