package org.surfaceflow.discretization;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.surfaceflow.discretization.elements.FiniteElements;
import org.surfaceflow.discretization.ordering.MatrixPattern;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.solver.Factorization;

/** The kernels, on one thread. It shares their package, on the class path, since they are not public. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1000, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseParallelGC")
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods
public class KernelBenchmark {
    /** An ellipsoid with its operators. */
    @State(Scope.Benchmark)
    public static class Mesh {
        @Param("12000")
        int vertices;

        final Workers workers = new Workers(1);
        Surface surface;
        OrderedMesh ordered;
        double[] positions;
        double[] displacement;
        double[] residual;
        FiniteElements elements;
        MotionKernels kernels;

        /** Builds it. */
        @Setup
        public void build() {
            surface = Shapes.parse("ellipsoid,vertices=" + vertices).surface();
            ordered = new OrderedMesh(surface.connectivity());
            positions = ordered.fromOriginal(surface.positions());
            elements = new FiniteElements(ordered, workers);
            elements.assemble(positions);
            displacement = new double[positions.length];
            Fields.addScaled(workers, displacement, 0.01, elements.normals, displacement);
            residual = new double[positions.length];
            kernels = new MotionKernels(ordered, elements.stiffness);
            kernels.begin(workers, positions, displacement, 0.5, 0, 0.01, true);
            kernels.use(elements, new double[0]);
        }
    }

    /** Its matrix M + A/20, factored. */
    @State(Scope.Benchmark)
    public static class Matrix {
        @Param({"supernodal", "ojalgo", "commons-math"})
        String solver;

        double[] values;
        Factorization factorization;

        /** Builds it. */
        @Setup
        public void build(Mesh mesh) {
            MatrixPattern pattern =
                    new MatrixPattern(mesh.ordered, Plugins.installed().solver(solver), mesh.workers);
            values = pattern.values(mesh.elements.mass, 0.05, mesh.elements.stiffness, 0, mesh.elements.normals);
            factorization = pattern.analysis(false).newFactorization();
            factorization.factor(values);
        }
    }

    /** Nested dissection and renumbering. */
    @Benchmark
    public Object ordering(Mesh mesh) {
        return new OrderedMesh(mesh.surface.connectivity());
    }

    /** Mass, stiffness and normals. */
    @Benchmark
    public void assembly(Mesh mesh) {
        mesh.elements.assemble(mesh.positions);
    }

    /** Averaged normals and the tangential residual. */
    @Benchmark
    public void residual(Mesh mesh) {
        mesh.kernels.tangentialResidual(mesh.displacement, mesh.residual, 0, mesh.ordered.vertexCount);
    }

    /** The numerical factorisation. */
    @Benchmark
    public void factor(Matrix matrix) {
        matrix.factorization.factor(matrix.values);
    }

    /** Three right-hand sides. */
    @Benchmark
    public void solve(Mesh mesh, Matrix matrix) {
        System.arraycopy(mesh.displacement, 0, mesh.residual, 0, mesh.residual.length);
        matrix.factorization.solve(mesh.residual, 3);
    }
}
