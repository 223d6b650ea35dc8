package org.surfaceflow.discretization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.elements.Blend;
import org.surfaceflow.discretization.elements.FiniteElements;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.Dispersion;
import org.surfaceflow.discretization.ordering.MatrixPattern;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.RimNeed;

/**
 * The approximate inverse of M (1 + t r), with the flow's rate of decay r read as a function of M⁻¹A. It applies a {@link
 * RationalFit}, and keeps a factor for each of its distinct shifts.
 *
 * <p>With pins the first solve differs from the others, since the load conducts nothing to a pin, while the curvature feels
 * that it stays. So it does with a mobility, whose share s makes it M + p ∇·(s ∇), and the others M + p s A.
 */
final class NormalInverse {
    /** The largest eigenvalue of M⁻¹A is about this over the least mass. */
    private static final double SHORTEST_WAVE = 6;

    /** More than the ladder and the corners of any fit have. */
    private static final int MOST_FACTORS = 32;

    private static final double MOST_ROUGH_WEIGHT = 10;

    private final MatrixPattern pattern;
    private final Flow flow;
    private final Workers workers;

    /** Whether pins or a mobility make the first solve differ from the others. */
    private final boolean hindered;

    /** Beside pins, and on a rim that bends, the flow is no function of M⁻¹A, and the whole fit would overshoot. */
    private final boolean fitHolds;

    private final @Nullable ClampedSolve clamped;
    private final ShiftedFactor conducting;
    private final List<ShiftedFactor> factors = new ArrayList<>();

    /** The factor of each solve. */
    private final List<ShiftedFactor> solves = new ArrayList<>();

    private RationalFit fit = new RationalFit(List.of(), 0, new double[0], true);
    private double[] mass = {};
    private double[] side = {};
    private double[] result = {};

    /** The first solve that the clamps act on, if there are two such. */
    private final int firstBending;

    NormalInverse(MatrixPattern pattern, OrderedMesh mesh, Flow flow, Workers workers) {
        this.pattern = pattern;
        this.flow = flow;
        this.workers = workers;
        boolean pinned = !mesh.pins.isEmpty();
        boolean bends = flow.rimNeed() == RimNeed.MOMENT && flow.mobility().isEmpty();
        // A bending energy has four derivatives, so a flow with more also conducts.
        boolean bendsOnly = bends && !Blend.isTooSteep(flow);
        firstBending = bendsOnly ? 0 : 1;
        hindered = (pinned && !bendsOnly) || flow.mobility().isPresent();
        fitHolds = !pinned && (flow.rimNeed() != RimNeed.MOMENT || mesh.contactLine.isEmpty());
        int[] clamps = Arrays.stream(mesh.pins.vertices)
                .filter(pin -> !mesh.fans.open()[pin])
                .toArray();
        clamped = bends && clamps.length > 0 ? new ClampedSolve(mesh, clamps, workers) : null;
        conducting = ShiftedFactor.conducting(pattern);
    }

    /** Makes the factors fit a step with θτ = {@code t}, and returns whether the first of them is new. */
    boolean prepare(SurfaceOperators operators, double t, Dispersion dispersion, double drift, boolean rough) {
        mass = operators.elements().mass;
        double least = Double.POSITIVE_INFINITY;
        for (double own : mass) {
            least = own < least ? own : least;
        }
        fit = RationalFit.of(dispersion, t, SHORTEST_WAVE / least);
        double[] shifts =
                fit.solves().stream().mapToDouble(RationalFit.Solve::shift).toArray();
        // Large weights would multiply the error of a rough solve.
        boolean roughly = rough && Arrays.stream(fit.weights()).map(Math::abs).sum() < MOST_ROUGH_WEIGHT;
        boolean conducts = fit.corners() > 1 && hindered;
        Map<Double, ShiftedFactor> byShift = new LinkedHashMap<>();
        solves.clear();
        for (int k = 0; k < shifts.length; k++) {
            solves.add(
                    k == 0 && conducts
                            ? conducting
                            : byShift.computeIfAbsent(shifts[k], any -> factor(byShift.size())));
        }
        // Each of several solves with one shift may be off by only its share of the drift.
        double share = fit.corners() > 1 && shifts[0] == shifts[1] ? StrictMath.pow(drift, 1.0 / fit.corners()) : drift;
        boolean fresh = false;
        for (int k = 0; k < shifts.length; k++) {
            if (solves.indexOf(solves.get(k)) == k) {
                fresh |= solves.get(k).prepare(operators, shifts[k], share, roughly)
                        && solves.get(k).equals(factor(0));
            }
        }
        if (clamped != null && clamps()) {
            clamped.use(operators.elements(), shifts[firstBending] * shifts[firstBending + 1]);
        }
        return fresh;
    }

    /**
     * H is read along normals that turn from vertex to vertex, so a crumpled patch is far stiffer than A says. With a
     * mobility the factors for H are not the load's factor too, and can allow for that.
     */
    private ShiftedFactor factor(int index) {
        while (factors.size() <= index) {
            double turning = flow.mobility().isPresent() && !pattern.hasContactLine() ? 1 : 0;
            factors.add(ShiftedFactor.of(pattern, elements -> elements.stiffness, turning));
        }
        return factors.get(index);
    }

    /**
     * Solves in place. The product of the corners' solves always falls short. The whole fit is {@code sharp}, but can
     * overshoot.
     */
    void solve(double[] field, boolean sharp) {
        if (clamped != null && clamps()) {
            if (firstBending > 0) {
                solves.get(0).solve(field, 1);
                timesMass(field);
            }
            clamped.solve(field, part -> product(part, firstBending));
        } else if (solves.size() == 1 || (fit.productServes() && (!fitHolds || !sharp))) {
            product(field, 0);
        } else {
            weightedSum(field);
        }
    }

    private boolean clamps() {
        return fit.productServes() && fit.corners() >= firstBending + 2;
    }

    private void product(double[] field, int first) {
        solves.get(first).solve(field, 1);
        for (int k = first + 1; k < fit.corners(); k++) {
            timesMass(field);
            solves.get(k).solve(field, 1);
        }
    }

    private void weightedSum(double[] field) {
        if (side.length == 0) {
            side = new double[field.length];
            result = new double[field.length];
        }
        System.arraycopy(field, 0, side, 0, field.length);
        Arrays.fill(field, 0);
        for (int k = 0; k < solves.size(); k++) {
            System.arraycopy(side, 0, result, 0, field.length);
            solves.get(k).solve(result, 1);
            double weight = fit.weights()[k];
            boolean passesOn = !fit.solves().get(k).branches();
            workers.forEach(field.length, (from, to) -> {
                for (int vertex = from; vertex < to; vertex++) {
                    field[vertex] += weight * result[vertex];
                    side[vertex] = passesOn ? mass[vertex] * result[vertex] : side[vertex];
                }
            });
        }
    }

    private void timesMass(double[] field) {
        workers.forEach(field.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                field[vertex] *= mass[vertex];
            }
        });
    }

    void discard() {
        conducting.discard();
        factors.forEach(ShiftedFactor::discard);
    }

    void save(Archive archive, OrderedMesh mesh) {
        conducting.save(archive.section("secondNormal"), mesh);
        for (int k = 0; k < factors.size(); k++) {
            factors.get(k).save(section(archive, k), mesh);
        }
    }

    void restore(Archive archive, OrderedMesh mesh, FiniteElements elements) {
        conducting.restore(archive.section("secondNormal"), mesh, elements);
        for (int k = 0; k < MOST_FACTORS; k++) {
            if (section(archive, k).has("weight")) {
                factor(k).restore(section(archive, k), mesh, elements);
            }
        }
    }

    private static Archive section(Archive archive, int factor) {
        return archive.section(factor == 0 ? "normal" : "normal" + factor);
    }
}
