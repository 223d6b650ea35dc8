package org.surfaceflow.discretization.stability;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.Dispersion;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.geometry.Vector3;

/**
 * The flow near one surface. Its Jacobian J takes a field of heights to the change of the normal speed, and is read by
 * differences, so a flow states nothing for it.
 */
public final class Linearisation {
    /** Of the mesh width: the height of a perturbation. */
    private static final double HEIGHT = 1e-5;

    /** The readings of the flow that find a growth rate near 1/τ, and one that is hardly above zero. */
    private static final int FOR_A_STEP = 8;

    private static final int FOR_A_VERDICT = 24;

    /** The readings that find the way to rest, which the velocity points along already. */
    private static final int FOR_A_DISTANCE = 12;

    /** The readings more that reactions take. Their Jacobian is far from symmetric, and the solve knows little of it. */
    private static final int FOR_REACTIONS = 32;

    /** Three solves leave of a random field the few longest waves. */
    private static final int SMOOTHINGS = 3;

    /** Of a body's own answer to a perturbation. A smaller answer of the others is the round-off of the difference. */
    private static final double COUPLING = 1e-6;

    /** A mesh's error moves no species, so one counts however much more slowly than the surface it may change. */
    private static final double PATIENCE = 1e-6;

    /** The rate of the fastest mode on each body, and the part of the body's velocity that lies along it. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Modes(double[] rates, double[] velocity) {}

    private final SurfaceOperators surface;
    private final SurfaceOperators scratch;
    private final OrderedMesh mesh;
    private final Function<SurfaceOperators, double[]> loadOn;
    private final Consumer<double[]> admissible;
    private final Consumer<double[]> solve;
    private final Passengers passengers;
    private final int size;

    // For each entry of a field: the heights come first, and then the passengers' values.
    private final int[] vertices;
    private final int[] bodies;
    private final double[] mass;

    private final double[] directions;
    private final double[] speeds;
    private final double[] moved;
    private int @Nullable [] parts;

    /**
     * Reads the flow on a surface.
     *
     * @param scratch operators of the same mesh, which are moved about
     * @param admissible takes out of a field of heights what the flow keeps from happening
     * @param solve applies the inverse of about M − τ M J, for some τ
     */
    public Linearisation(
            SurfaceOperators surface,
            SurfaceOperators scratch,
            Function<SurfaceOperators, double[]> loadOn,
            Consumer<double[]> admissible,
            Consumer<double[]> solve,
            Passengers passengers) {
        this.passengers = passengers;
        this.surface = surface;
        this.scratch = scratch;
        this.loadOn = loadOn;
        this.admissible = admissible;
        this.solve = solve;
        mesh = surface.mesh();
        size = mesh.vertexCount;
        vertices = IntStream.concat(
                        IntStream.range(0, size),
                        IntStream.range(0, passengers.count() * size).map(k -> k / passengers.count()))
                .toArray();
        bodies = Arrays.stream(vertices).map(vertex -> mesh.components[vertex]).toArray();
        double[] masses = surface.mass();
        mass = Arrays.stream(vertices).mapToDouble(vertex -> masses[vertex]).toArray();
        directions = surface.unitSweeps();
        speeds = speedsOn(surface);
        moved = new double[directions.length];
    }

    /**
     * Returns the rate of the fastest mode, less that given for its body. The search starts from the surface's own
     * irregularities and its motion, so the result does not depend on the axes or on the numbering.
     */
    public double growthRate(double[] discounts) {
        double meanMass = Arrays.stream(mass).average().orElseThrow();
        double extent = Math.sqrt(meanMass * size);
        double[] start = new double[mass.length];
        Arrays.setAll(start, k -> {
            double distance = Vector3.at(surface.ownPositions(), vertices[k]).length();
            int passenger = k < size ? 0 : (k - size) % passengers.count();
            return StrictMath.sin(40 * (mass[k] / meanMass + distance / extent) + passenger);
        });
        return rightmost(FOR_A_STEP, new int[mass.length], discounts, smoothed(start))
                .values()[0];
    }

    /** Searches for longer and on each body, and so also finds the modes that would break a symmetry. */
    public Modes fastestModes(double[] discounts) {
        int[] partOf = parts();
        Subspaces.Answers best = rightmost(FOR_A_VERDICT, partOf, discounts, smoothed(noise()));
        double[] heights = best.field();
        double[] rates = new double[mesh.componentCount];
        double[] products = new double[best.values().length];
        double[] squares = new double[products.length];
        Arrays.fill(squares, Double.MIN_NORMAL);
        for (int vertex = 0; vertex < mass.length; vertex++) {
            rates[bodies[vertex]] = best.values()[partOf[vertex]];
            products[partOf[vertex]] += mass[vertex] * heights[vertex] * speeds[vertex];
            squares[partOf[vertex]] += mass[vertex] * heights[vertex] * heights[vertex];
        }
        Arrays.setAll(heights, vertex -> products[partOf[vertex]] / squares[partOf[vertex]] * heights[vertex]);
        double[] velocity = new double[directions.length];
        Arrays.setAll(velocity, i -> heights[i / 3] * directions[i]);
        return new Modes(rates, velocity);
    }

    /** Returns the part of each vertex: its body if the flow moves each as if it were alone, and otherwise 0. */
    private int[] parts() {
        if (parts == null) {
            parts = mesh.componentCount > 1 && !couplesBodies() ? bodies : new int[mass.length];
        }
        return parts;
    }

    /** Perturbs one body that moves, and sees whether the others answer. */
    private boolean couplesBodies() {
        double[] heights = preconditioned(noise());
        int highest = 0;
        for (int vertex = 0; vertex < heights.length; vertex++) {
            highest = Math.abs(heights[vertex]) > Math.abs(heights[highest]) ? vertex : highest;
        }
        int body = bodies[highest];
        Arrays.setAll(heights, vertex -> bodies[vertex] == body ? heights[vertex] : 0);
        double[] change = discounted(new double[mesh.componentCount]).apply(preconditioned(heights));
        double own = 0;
        double others = 0;
        for (int vertex = 0; vertex < change.length; vertex++) {
            if (bodies[vertex] == body) {
                own = Math.max(own, Math.abs(change[vertex]));
            } else {
                others = Math.max(others, Math.abs(change[vertex]));
            }
        }
        return others > COUPLING * own;
    }

    private Subspaces.Answers rightmost(int readings, int[] partOf, double[] discounts, double[] start) {
        Subspaces subspace = new Subspaces(
                passengers.react() ? readings + FOR_REACTIONS : readings, partOf, mass, discounted(discounts));
        subspace.add(start);
        subspace.add(preconditioned(speeds));
        Subspaces.Answers best;
        do {
            best = subspace.rightmost();
        } while (subspace.add(preconditioned(best.residual())));
        return best;
    }

    /**
     * Returns how far the flow would still move each vertex. Motion that fades more slowly than at the rate given for
     * its body counts as if it faded at that.
     */
    public double[] distances(double[] slowestRates) {
        Subspaces subspace = new Subspaces(
                FOR_A_DISTANCE + (passengers.react() ? FOR_REACTIONS : 0),
                parts(),
                mass,
                discounted(k -> slowestRates[bodies[k]] * (k < size ? 1 : PATIENCE)));
        Subspaces.Answers best;
        do {
            best = subspace.balancing(speeds);
        } while (subspace.add(preconditioned(best.residual())));
        double[] ways = new double[size];
        for (int k = 0; k < mass.length; k++) {
            ways[vertices[k]] = Math.max(ways[vertices[k]], Math.abs(best.field()[k]));
        }
        return ways;
    }

    /** Returns the rate at which long waves fade, over the one that a flow declares for them. */
    public double overDeclared(Dispersion declared) {
        double[] waves = preconditioned(Arrays.copyOf(Arrays.copyOf(noise(), size), mass.length));
        double[] fading =
                preconditioned(discounted(new double[mesh.componentCount]).apply(waves));
        double[] once = laplacian(Arrays.copyOf(waves, size)), twice = laplacian(once);
        // Near the longest waves, any rate is about a sum of these two powers.
        double low = Math.sqrt(6) / declared.size(), high = 2 * low;
        double atLow = declared.rate(low) / (low * low), atHigh = declared.rate(high) / (high * high);
        double fourth = (atHigh - atLow) / (high * high - low * low), second = atLow - fourth * low * low;
        double[] stated = new double[mass.length];
        Arrays.setAll(stated, vertex -> vertex < size ? second * once[vertex] + fourth * twice[vertex] : 0);
        stated = preconditioned(stated);
        double measured = 0;
        double expected = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            measured += mass[vertex] * fading[vertex] * fading[vertex];
            expected += mass[vertex] * stated[vertex] * stated[vertex];
        }
        return expected > 0 ? Math.sqrt(measured / expected) : 1;
    }

    private double[] laplacian(double[] field) {
        double[] load = surface.stiffnessTimes(field);
        return surface.field(vertex -> mesh.pins.has(vertex) ? 0 : load[vertex] / mass[vertex]);
    }

    private double[] noise() {
        SplittableRandom random = new SplittableRandom(1);
        double[] heights = mesh.fromOriginal(random.doubles(size, -1, 1).toArray());
        return joined(
                heights,
                mesh.fromOriginal(random.doubles(mass.length - size, -1, 1).toArray()));
    }

    private double[] smoothed(double[] field) {
        double[] result = field;
        for (int k = 0; k < SMOOTHINGS; k++) {
            result = preconditioned(result);
        }
        return result;
    }

    private double[] preconditioned(double[] density) {
        double[] heights = new double[size], others = new double[mass.length - size];
        Arrays.setAll(heights, vertex -> mass[vertex] * density[vertex]);
        Arrays.setAll(others, k -> mass[size + k] * density[size + k]);
        mesh.pins.clear(heights);
        solve.accept(heights);
        admissible.accept(heights);
        passengers.solve(others);
        return joined(heights, others);
    }

    /** Returns J less a rate for each body. */
    private UnaryOperator<double[]> discounted(double[] rates) {
        return discounted(k -> rates[bodies[k]]);
    }

    private UnaryOperator<double[]> discounted(IntToDoubleFunction rateAt) {
        return heights -> {
            double steepest = Double.MIN_NORMAL;
            for (int vertex = 0; vertex < mass.length; vertex++) {
                double height = heights[vertex];
                double stretch = vertex < size ? Fields.dotAt(directions, directions, vertex) : 1;
                steepest = Math.max(steepest, height * height * stretch / mass[vertex]);
            }
            double scale = HEIGHT / Math.sqrt(steepest);
            double[] positions = surface.ownPositions();
            for (int i = 0; i < moved.length; i++) {
                moved[i] = positions[i] + scale * heights[i / 3] * directions[i];
            }
            scratch.placeOn(moved);
            passengers.perturb(
                    scratch,
                    Arrays.stream(heights, size, heights.length)
                            .map(change -> scale * change)
                            .toArray());
            double[] change = speedsOn(scratch);
            for (int vertex = 0; vertex < change.length; vertex++) {
                change[vertex] =
                        (change[vertex] - speeds[vertex]) / scale - rateAt.applyAsDouble(vertex) * heights[vertex];
            }
            return change;
        };
    }

    private double[] speedsOn(SurfaceOperators operators) {
        double[] load = loadOn.apply(operators);
        double[] masses = operators.mass();
        double[] result = new double[load.length];
        Arrays.setAll(result, vertex -> -load[vertex] / masses[vertex]);
        return joined(result, passengers.rates(operators));
    }

    private static double[] joined(double[] heights, double[] others) {
        double[] all = Arrays.copyOf(heights, heights.length + others.length);
        System.arraycopy(others, 0, all, heights.length, others.length);
        return all;
    }
}
