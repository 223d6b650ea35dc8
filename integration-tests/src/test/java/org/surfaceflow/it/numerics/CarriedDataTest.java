package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.surfaceflow.it.numerics.Meshes.DIFFUSION;
import static org.surfaceflow.it.numerics.Meshes.join;
import static org.surfaceflow.it.numerics.Meshes.shape;
import static org.surfaceflow.it.numerics.Meshes.shifted;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.Checkpoint;
import org.surfaceflow.simulation.ContactMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Remesher;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Smoother;

/** The input's fields follow the normal motion, whatever the vertices do. */
class CarriedDataTest {
    private static Surface with(Surface surface, String name, ToDoubleFunction<Vector3> value) {
        double[] values = new double[surface.vertexCount()];
        Arrays.setAll(values, vertex -> value.applyAsDouble(surface.position(vertex)));
        return surface.withField(SurfaceField.of(name, Place.VERTEX, values));
    }

    /** Labels the vertices as "side", and the triangles by their first corners as "face". */
    private static Surface labelled(Surface surface, IntUnaryOperator ofVertex) {
        return surface.withField(SurfaceField.ofLabels(
                        "side",
                        Place.VERTEX,
                        IntStream.range(0, surface.vertexCount()).map(ofVertex).toArray()))
                .withField(SurfaceField.ofLabels(
                        "face",
                        Place.TRIANGLE,
                        IntStream.range(0, surface.triangleCount())
                                .map(triangle -> ofVertex.applyAsInt(
                                        surface.connectivity().corner(triangle, 0)))
                                .toArray()));
    }

    /** The labels are 2 and 7, and the function gives 0 where either may be. */
    private static void assertLabels(Surface surface, IntUnaryOperator expected) {
        int[] corners = surface.connectivity().corners();
        double[] sides = surface.field("side").orElseThrow().values();
        double[] faces = surface.field("face").orElseThrow().values();
        assertThat(sides).containsOnly(2, 7);
        assertThat(faces).containsOnly(2, 7);
        assertThat(IntStream.range(0, corners.length)
                        .filter(corner -> {
                            int label = expected.applyAsInt(corners[corner]);
                            return label != 0 && (sides[corners[corner]] != label || faces[corner / 3] != label);
                        })
                        .mapToObj(corner -> surface.position(corners[corner])))
                .isEmpty();
    }

    private static double error(Surface surface, String name, ToDoubleFunction<Vector3> exact) {
        SurfaceField field = surface.field(name).orElseThrow();
        return IntStream.range(0, surface.vertexCount())
                .mapToDouble(vertex -> Math.abs(field.value(vertex, 0) - exact.applyAsDouble(surface.position(vertex))))
                .max()
                .orElseThrow();
    }

    @Test
    void onAShrinkingSphereDataStaysOnItsRadiusWhileTheVerticesSlide() {
        Surface sphere = with(shape("sphere,vertices=642"), "height", Vector3::z);
        Surface end = Simulation.of(sphere)
                .flow("mcf")
                .reference(sphere.map(p -> new Vector3(p.x(), p.y(), 2 * p.z())))
                .alpha(5)
                .keepingResolution()
                .runUntil(0.1)
                .surface();
        double slid = error(
                end.withFields(sphere.fields()), "height", point -> point.unit().z());
        double error = error(end, "height", point -> point.unit().z());

        assertThat(slid).isGreaterThan(0.1);
        assertThat(error).isLessThan(slid / 20);
    }

    /** On a unit sphere that has moved by s, normal motion takes the angle from the front to tan(θ/2) = tan(θ₀/2) eˢ. */
    @Test
    void onAFallingDropDataStreamsToTheBack() {
        List<Double> errors = new ArrayList<>();
        for (int vertices : new int[] {642, 2562}) {
            Surface drop = with(shape("sphere,vertices=" + vertices), "height", Vector3::z);
            Result result = Simulation.of(drop)
                    .flow("capillary")
                    .parameter("gravity", 1)
                    .fixedSteps(20)
                    .runUntil(0.5);
            Vector3 centre = result.last().bodies().get(0).centre();
            assertThat(centre.z()).isCloseTo(-0.5, within(0.03));
            errors.add(error(
                    result.surface(),
                    "height",
                    point -> Math.tanh(atanh(point.minus(centre).unit().z()) + centre.z())));
        }

        assertThat(errors.get(0)).isLessThan(0.02);
        assertThat(errors.get(1)).as("first order").isLessThan(errors.get(0) / 1.8);
    }

    private static double atanh(double x) {
        return Math.log((1 + Math.min(1, x)) / (1 - Math.max(-1, x))) / 2;
    }

    @Test
    @Tag("long")
    void labelsOutlastACutAndACheckpointAndChangeNothing() {
        Surface plain = shape("box,size=8x1x1,edge=0.3");
        Surface box = with(labelled(plain, vertex -> plain.position(vertex).y() > 0 ? 7 : 2), "x", Vector3::x);
        Simulation simulation = Simulation.of(box).flow(DIFFUSION);
        Result whole = simulation.runUntil(0.6);
        Surface end = whole.surface();

        assertThat(end.connectivity().componentCount()).isEqualTo(2);
        assertLabels(
                end,
                vertex -> Math.abs(end.position(vertex).y()) < 0.5
                        ? 0
                        : end.position(vertex).y() > 0 ? 7 : 2);
        assertThat(end.positions())
                .isEqualTo(Simulation.of(plain)
                        .flow(DIFFUSION)
                        .runUntil(0.6)
                        .surface()
                        .positions());
        try (Run run = simulation.start(End.time(0.6))) {
            IntStream.range(0, 100).forEach(step -> run.step());
            Surface resumed = Simulation.resume(run.checkpoint()).runUntil(0.6).measuredSurface();
            assertThat(resumed.fields())
                    .usingRecursiveComparison()
                    .isEqualTo(whole.measuredSurface().fields());
        }
    }

    @Test
    void mergedBodiesKeepTheirOwnLabelsInAnyPlaceAndUnits() {
        Surface ball = shape("sphere,vertices=252");
        Surface pair = join(shifted(ball, -0.97), shifted(ball, 0.97));
        for (double scale : new double[] {1, 1e-6}) {
            Surface input = labelled(pair, vertex -> vertex < 252 ? 2 : 7)
                    .map(p -> new Vector3(p.z() + 1e4, p.x(), p.y()).times(scale));
            Surface end = Simulation.of(input)
                    .flow(DIFFUSION)
                    .atContact(ContactMode.MERGE)
                    .run(End.scaledTime(0.01))
                    .surface();
            assertThat(end.connectivity().componentCount()).isOne();
            assertLabels(
                    end,
                    vertex -> Math.abs(end.position(vertex).y()) < 0.35 * scale
                            ? 0
                            : end.position(vertex).y() > 0 ? 7 : 2);
        }
    }

    @Test
    void theTwoSidesOfAThinWallAreNotMixed() {
        Surface ball = shape("sphere,vertices=642");
        int[] backward = IntStream.range(0, 3 * ball.triangleCount())
                .map(i -> ball.connectivity().corner(i / 3, 2 - i % 3))
                .toArray();
        Surface shell = labelled(
                join(ball, Surface.of(ball.map(p -> p.times(0.985)).positions(), backward)),
                vertex -> vertex < 642 ? 2 : 7);
        Surface end = Simulation.of(shell)
                .flow(DIFFUSION)
                .reference(shell.map(p -> new Vector3(p.x(), p.y(), 3 * p.z())))
                .alpha(50)
                .fixedSteps(40)
                .runUntil(0.02)
                .surface();
        assertLabels(end, vertex -> vertex < 642 ? 2 : 7);
    }

    /** The texture is the angle about the z axis, which jumps by a full turn on one meridian. */
    @Test
    void noNewTriangleStraddlesASeam() {
        Surface ring = shape("torus,vertices=800");
        int[] corners = ring.connectivity().corners();
        double[] angles = new double[corners.length];
        Arrays.setAll(angles, corner -> {
            double first = angle(ring.position(corners[corner - corner % 3]));
            double own = angle(ring.position(corners[corner]));
            return own + 2 * Math.PI * Math.rint((first - own) / (2 * Math.PI));
        });
        Surface end =
                Remesher.create().edgeLength(0.11).remesh(ring.withField(SurfaceField.of("u", Place.CORNER, angles)));
        double[] carried = end.field("u").orElseThrow().values();
        for (int corner = 0; corner < carried.length; corner++) {
            assertThat(carried[corner]).isCloseTo(carried[corner - corner % 3], within(0.4));
            double miss =
                    carried[corner] - angle(end.position(end.connectivity().corner(corner / 3, corner % 3)));
            assertThat(Math.IEEEremainder(miss, 2 * Math.PI))
                    .isCloseTo(0, within(Math.abs(carried[corner]) > 2.7 ? 0.2 : 0.01));
        }
    }

    private static double angle(Vector3 point) {
        return Math.atan2(point.y(), point.x());
    }

    @Test
    void aWallAndASmootherHandTheFieldsOn() {
        Surface cube = shape("box,size=2x2x2,edge=0.25");
        Surface marked = labelled(cube, vertex -> cube.position(vertex).x() > 0 ? 7 : 2);
        for (Surface end : List.of(
                Simulation.of(marked)
                        .flow(DIFFUSION)
                        .boundary(BoundaryMode.WALL)
                        .contactAngle(60)
                        .runUntil(0.05)
                        .surface(),
                Smoother.create().length(2).smooth(marked).surface())) {
            assertLabels(
                    end,
                    vertex -> Math.abs(end.position(vertex).x()) < 0.6
                            ? 0
                            : end.position(vertex).x() > 0 ? 7 : 2);
        }
    }

    /** The pressure is whole at each vertex of the input, but its type says that it is no label. */
    @Test
    void aFileSaysWhatIsInterpolatedAndItsNotesAndRolesOutlastACheckpoint(@TempDir Path folder) throws IOException {
        Surface box = Shapes.parse("box,size=4x2x2,edge=1").surface();
        double[] x = new double[box.vertexCount()];
        Arrays.setAll(x, vertex -> Math.rint(box.position(vertex).x()));
        Path file = folder.resolve("box.vtp");
        MeshFiles.write(
                box.withFields(List.of(
                        SurfaceField.of("pressure", Place.VERTEX, x).withRole(Role.SCALARS, true),
                        SurfaceField.of("n", Place.VERTEX, new double[0])
                                .withComponents(3)
                                .withRole(Role.NORMAL, true),
                        SurfaceField.ofTexts("SPACE", Place.SURFACE, List.of("RAS")))),
                file);
        try (Run run = Simulation.of(MeshFiles.read(file)).flow("mcf").start(End.time(0.05))) {
            run.step();
            run.checkpoint().write(folder.resolve("checkpoint.bin"));
        }
        Checkpoint stored = Checkpoint.read(folder.resolve("checkpoint.bin"));
        Surface last = Simulation.resume(stored).run(stored.end()).surface();

        SurfaceField pressure = last.field("pressure").orElseThrow();
        assertThat(pressure.role()).isEqualTo(Role.SCALARS);
        assertThat(Arrays.stream(pressure.values()).filter(value -> value != Math.rint(value)))
                .hasSizeGreaterThan(last.vertexCount() / 2);
        assertThat(last.field("n").orElseThrow().values()).isEqualTo(last.vertexNormals());
        assertThat(last.field("SPACE").orElseThrow().text(0, 0)).isEqualTo("RAS");
    }

    @Test
    void theLastSurfaceHasItsCurvatureAndItsDistanceFromTheInput() {
        Surface end = Simulation.of(shifted(shape("sphere"), 100))
                .flow("mcf")
                .runUntil(0.1)
                .measuredSurface();
        double radius = Math.sqrt(1 - 4 * 0.1);
        assertThat(error(end, "distance_from_input", point -> 1 - radius)).isLessThan(0.005);
        assertThat(Arrays.stream(end.field("mean_curvature").orElseThrow().values())
                        .average()
                        .orElseThrow())
                .isCloseTo(2 / radius, within(0.02));
    }
}
