package org.surfaceflow.studies.paper;

import java.util.List;
import java.util.Locale;
import org.surfaceflow.geometry.Resolution;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.FirstStep;
import org.surfaceflow.studies.results.KnownMiss;
import org.surfaceflow.studies.tracing.Schedule;
import org.surfaceflow.studies.tracing.Tracer;

/**
 * The settings and figures of section 4 of Duan and Yang's paper, and the sizes of our known misses. A quick run has
 * fewer vertices and steps, and so misses by other amounts.
 */
public enum PaperExample {
    ELLIPSOID_DIFFUSION,
    H_SHAPE,
    BOX,
    ELLIPSOID_VPMCF,
    FLOWER_TORUS,
    LONG_BOX;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Example create(boolean quick) {
        return switch (this) {
            case ELLIPSOID_DIFFUSION -> ellipsoidDiffusion(quick);
            case H_SHAPE -> hShape(quick);
            case BOX -> box(quick);
            case ELLIPSOID_VPMCF -> ellipsoidVpmcf(quick);
            case FLOWER_TORUS -> flowerTorus(quick);
            case LONG_BOX -> longBox(quick);
        };
    }

    private Example ellipsoidDiffusion(boolean quick) {
        var crankNicolson = new TimeTable.Printed(
                FirstStep.CRANK_NICOLSON, 0.5, 80, 2, List.of(6.251e-4, 1.013e-4, 7.601e-6, 1.828e-6, 4.531e-7));
        var euler = new TimeTable.Printed(
                FirstStep.EULER, 0.5, 80, 1.5, List.of(1.306e-4, 5.001e-5, 1.884e-5, 6.919e-6, 2.497e-6));
        var known = new TimeTable.Misses(new KnownMiss(quick ? 1.75 : 1.65, 1.85), 1, new KnownMiss(2, 3.5));
        var inTime = List.of(
                new TimeTable(label(), Tracer.SURFACE_DIFFUSION, crankNicolson, known, quick),
                new TimeTable(label(), Tracer.SURFACE_DIFFUSION, euler, TimeTable.Misses.NONE, quick));
        var inSpace = new EllipsoidExample.InSpace(0.3, 60, List.of(1.318e-2, 6.478e-3, 3.368e-3, 2.102e-3));
        return new EllipsoidExample(
                label(), "Surface diffusion of an ellipsoid", Tracer.SURFACE_DIFFUSION, inTime, inSpace, quick);
    }

    private Example hShape(boolean quick) {
        Setup setup = new Setup(
                label(),
                "Surface diffusion of an H",
                "The paper has 3153 vertices and gives no dimensions; this H is seven unit cubes in a 3 x 3 x 1 outline.",
                Shapes.h(Resolution.vertices(quick ? 500 : 3153)),
                Tracer.SURFACE_DIFFUSION,
                false,
                new Schedule(1, quick ? 200 : 2000, 2, 1e-10, List.of(0.0, 0.04, 0.16)),
                new Setup.Misses(new KnownMiss(quick ? 0.2 : 0.15, 1), KnownMiss.upTo(quick ? 1e-5 : 2e-8)));
        return new ComparisonExample(setup, 10, true, quick);
    }

    private Example box(boolean quick) {
        Setup setup = new Setup(
                label(),
                "Surface diffusion of a 1 x 1 x 6 box",
                "The paper has 804 vertices.",
                Shapes.box(new Vector3(6, 1, 1), Resolution.vertices(quick ? 400 : 804)),
                Tracer.SURFACE_DIFFUSION,
                true,
                new Schedule(1, quick ? 200 : 500, 2, 5e-12, List.of(0.0, 0.0576, 0.25)),
                new Setup.Misses(new KnownMiss(quick ? 0.28 : 0.22, 1), KnownMiss.upTo(quick ? 2e-5 : 2e-6)));
        return new ComparisonExample(setup, 5, false, quick);
    }

    private Example ellipsoidVpmcf(boolean quick) {
        var table = new TimeTable.Printed(
                FirstStep.CRANK_NICOLSON, 1, 50, 2, List.of(8.451e-5, 2.131e-5, 5.355e-6, 1.342e-6, 3.358e-7));
        var inTime = List.of(new TimeTable(label(), Tracer.VPMCF, table, TimeTable.Misses.NONE, quick));
        var inSpace = new EllipsoidExample.InSpace(1, 500, List.of(5.330e-3, 2.676e-3, 1.362e-3, 8.545e-4));
        return new EllipsoidExample(
                label(), "Volume-preserving mean curvature flow of an ellipsoid", Tracer.VPMCF, inTime, inSpace, quick);
    }

    private Example flowerTorus(boolean quick) {
        Setup setup = new Setup(
                label(),
                "Volume-preserving mean curvature flow of a flower torus",
                "The paper has 4217 vertices, and sigma_max(0) = 19.58.",
                Shapes.flowerTorus(Resolution.vertices(quick ? 1000 : 4217)),
                Tracer.VPMCF,
                false,
                new Schedule(0.2, quick ? 100 : 200, 1, 5e-12, List.of(0.0, 0.02, 0.05, 0.1)),
                new Setup.Misses(KnownMiss.NONE, KnownMiss.NONE));
        return new AlphaExample(setup, false, quick);
    }

    private Example longBox(boolean quick) {
        Setup setup = new Setup(
                label(),
                "Volume-preserving mean curvature flow of a 1 x 1 x 10 box",
                "The paper has 1346 vertices.",
                Shapes.box(new Vector3(10, 1, 1), Resolution.vertices(quick ? 400 : 1346)),
                Tracer.VPMCF,
                true,
                new Schedule(5, quick ? 200 : 1000, 2, 5e-12, List.of(0.0, 0.3125, 0.8, 1.8)),
                new Setup.Misses(KnownMiss.NONE, KnownMiss.upTo(quick ? 4e-5 : 1e-6)));
        return new AlphaExample(setup, true, quick);
    }
}
