package org.surfaceflow.discretization;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.surfaceflow.discretization.elements.Amounts;
import org.surfaceflow.discretization.elements.Resolvents;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.stability.Passengers;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Species;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.CompensatedSum;

/**
 * The species on a stepper's present surface, with their totals and their history. An array has a value of each species for
 * each vertex, or each body, in turn.
 */
final class Concentrations implements Passengers {
    /** The concentrations after a step, and the total on each body. */
    @SuppressWarnings("ArrayRecordComponent")
    record Values(double[] concentrations, double[] totals) {}

    /** Of a species' scale: the change over which a reaction's slope is measured. */
    private static final double PROBE = 1e-6;

    /** In times of a reaction. */
    private static final double SEARCH_TIMES = 4;

    final List<Species> species;
    final List<String> names;
    final Prediction prediction;

    private final OrderedMesh mesh;
    private final FlowEvaluator flow;
    private final Resolvents resolvents;
    private final Supplier<SurfaceOperators> surface;

    /** The largest concentration that each species has had, which its errors are measured against. */
    private double[] scales;

    /** How fast each species' reaction acts at each vertex of the present surface; empty until it is asked for. */
    private double[][] paces = {};

    private Values present;
    private double[] mass;

    /** Starts with the fields of a surface, and is given the operators of the present one. */
    Concentrations(
            Flow declared,
            FlowEvaluator flow,
            Surface coated,
            Supplier<SurfaceOperators> surface,
            Resolvents resolvents,
            Workers workers) {
        this.flow = flow;
        this.resolvents = resolvents;
        this.surface = surface;
        SurfaceOperators operators = surface.get();
        mesh = operators.mesh();
        species = declared.species();
        names = Amounts.namesOf(declared);
        prediction = new Prediction(mesh, count(), new BitSet(), workers);
        mass = massOf(operators);
        double[] start = Amounts.startOf(declared, coated, mesh);
        present = new Values(start, sums(start, mass, false));
        scales = new double[count()];
        raiseScales();
        // A product that is yet to be made is measured against what it is made from.
        double largest = Arrays.stream(scales).filter(scale -> scale > 0).max().orElse(1);
        Arrays.setAll(scales, s -> scales[s] > 0 ? scales[s] : largest);
    }

    private double[] massOf(SurfaceOperators operators) {
        return species.isEmpty() ? new double[0] : operators.mass().clone();
    }

    private void raiseScales() {
        for (int k = 0; k < present.concentrations.length; k++) {
            scales[k % count()] = Math.max(scales[k % count()], Math.abs(present.concentrations[k]));
        }
    }

    @Override
    public int count() {
        return species.size();
    }

    Values present() {
        return present;
    }

    double[] mass() {
        return mass;
    }

    /** Returns the length that a unit of a species' concentration counts as, on bodies of a size. */
    double lengthOf(int index, double size) {
        return size / scales[index % count()];
    }

    /** Returns the mean concentration of each species. */
    double[] means() {
        double[] means = new double[count()];
        for (int k = 0; k < present.totals.length; k++) {
            means[k % count()] += present.totals[k];
        }
        double area = CompensatedSum.of(mass);
        return Arrays.stream(means).map(total -> total / area).toArray();
    }

    /** Returns the integral of some concentrations on each body, or that of their size. */
    double[] sums(double[] concentrations, double[] masses, boolean unsigned) {
        CompensatedSum[] sums = new CompensatedSum[count() * mesh.componentCount];
        Arrays.setAll(sums, k -> new CompensatedSum());
        for (int k = 0; k < concentrations.length; k++) {
            sums[bodyEntry(k)].add(masses[k / count()] * (unsigned ? Math.abs(concentrations[k]) : concentrations[k]));
        }
        return Arrays.stream(sums).mapToDouble(CompensatedSum::value).toArray();
    }

    private int bodyEntry(int k) {
        return count() * mesh.components[k / count()] + k % count();
    }

    /** Corrects some concentrations in proportion to their size, so that the surface of some operators holds the totals. */
    Values restored(double[] concentrations, double[] totals, SurfaceOperators operators) {
        double[] masses = massOf(operators), corrected = new double[concentrations.length];
        double[] sums = sums(concentrations, masses, false), sizes = sums(concentrations, masses, true);
        Arrays.setAll(corrected, k -> {
            int body = bodyEntry(k);
            return concentrations[k]
                    + (sizes[body] > 0 ? Math.abs(concentrations[k]) * (totals[body] - sums[body]) / sizes[body] : 0);
        });
        return new Values(corrected, totals);
    }

    /** Returns the values on a surface whose vertices have kept their amounts. */
    Values movedWith(SurfaceOperators operators) {
        double[] masses = massOf(operators), thinned = new double[present.concentrations.length];
        Arrays.setAll(thinned, k -> present.concentrations[k] * mass[k / count()] / masses[k / count()]);
        return new Values(thinned, present.totals);
    }

    /** A species goes on changing on a body that rests. */
    void extrapolate(StepRequest request) {
        double[] sizes = new double[mesh.componentCount];
        Arrays.fill(sizes, Double.POSITIVE_INFINITY);
        prediction.extrapolate(request, sizes);
    }

    /** Gives some operators these concentrations, on the surface that they lie on now. */
    void show(double[] concentrations, SurfaceOperators operators) {
        if (count() > 0) {
            operators.carry(Amounts.of(names, concentrations, operators.mass()));
        }
    }

    /** Goes on with other values, on the surface of some operators. */
    void moveTo(Values next, SurfaceOperators operators) {
        present = next;
        paces = new double[0][];
        mass = massOf(operators);
        raiseScales();
    }

    /** Returns one species' part of an array. */
    double[] part(double[] values, int index) {
        double[] part = new double[values.length / count()];
        Arrays.setAll(part, k -> values[count() * k + index]);
        return part;
    }

    Map<String, double[]> byName(Values values) {
        Map<String, double[]> parts = new LinkedHashMap<>();
        names.forEach(name -> parts.put(name, part(values.concentrations, parts.size())));
        return parts;
    }

    void setPart(double[] values, int index, double[] part) {
        for (int k = 0; k < part.length; k++) {
            values[count() * k + index] = part[k];
        }
    }

    /** Returns the load of D Δc + R for one species, given its reaction. */
    double[] gain(int index, double[] reaction, SurfaceOperators operators) {
        double[] spread = operators.stiffnessTimes(operators.concentration(names.get(index))),
                masses = operators.mass();
        double diffusivity = species.get(index).diffusivity();
        return operators.field(vertex -> masses[vertex] * reaction[vertex] - diffusivity * spread[vertex]);
    }

    /** Solves with M (1 + t k) + t D A in place, roughly, where k is the pace of the species' reaction. */
    void solve(int index, double t, double[] load) {
        double[] pace = paces()[index];
        double mean = 1 + t * Arrays.stream(pace).average().orElseThrow();
        resolvents.solve(t * species.get(index).diffusivity() / mean, false, load);
        Arrays.setAll(load, vertex -> load[vertex] / Math.max(mean, 1 + t * pace[vertex]));
    }

    /** With the reactions' Jacobian J, a species' pace is the root of Σ |J_sr J_rs|, which does not depend on the units. */
    private double[][] paces() {
        if (paces.length == 0) {
            SurfaceOperators operators = surface.get();
            Amounts held = operators.amounts();
            double[][] before = reactions(operators);
            double[][][] after = new double[count()][][];
            for (int r = 0; r < count(); r++) {
                double[] raised = present.concentrations.clone();
                for (int k = r; k < raised.length; k += count()) {
                    raised[k] += PROBE * scales[r];
                }
                show(raised, operators);
                after[r] = reactions(operators);
            }
            operators.carry(held);
            paces = new double[count()][mass.length];
            for (int s = 0; s < count(); s++) {
                for (int vertex = 0; vertex < mass.length; vertex++) {
                    double sum = 0;
                    for (int r = 0; r < count(); r++) {
                        sum += Math.abs((after[r][s][vertex] - before[s][vertex])
                                        * (after[s][r][vertex] - before[r][vertex]))
                                / (scales[r] * scales[s]);
                    }
                    paces[s][vertex] = Math.sqrt(sum) / PROBE;
                }
            }
        }
        return paces;
    }

    private double[][] reactions(SurfaceOperators operators) {
        return species.stream()
                .map(one -> flow.reaction(one, operators).clone())
                .toArray(double[][]::new);
    }

    @Override
    public boolean react() {
        return species.stream().anyMatch(one -> one.reaction().isPresent());
    }

    private double size() {
        return Math.sqrt(CompensatedSum.of(mass) / (4 * Math.PI));
    }

    @Override
    public void perturb(SurfaceOperators operators, double[] change) {
        double size = size();
        double[] changed = new double[change.length];
        Arrays.setAll(changed, k -> present.concentrations[k] + change[k] / lengthOf(k, size));
        operators.carry(Amounts.of(names, changed, mass));
    }

    @Override
    public double[] rates(SurfaceOperators operators) {
        double[] rates = new double[present.concentrations.length];
        for (int s = 0; s < count(); s++) {
            double[] gain = gain(s, flow.reaction(species.get(s), operators), operators);
            double length = lengthOf(s, size());
            setPart(rates, s, operators.field(vertex -> length * gain[vertex] / mass[vertex]));
        }
        return rates;
    }

    /** Waves that grow are as long as a species diffuses while it reacts, however short the steps are. */
    @Override
    public void solve(double[] loads) {
        double pace = Arrays.stream(paces())
                .mapToDouble(own -> Arrays.stream(own).average().orElseThrow())
                .max()
                .orElse(0);
        solveAll(Math.max(prediction.lastTau(), pace > 0 ? SEARCH_TIMES / pace : 0), loads);
    }

    /** Solves for every species in place, as {@link #solve(int, double, double[])} does for one. */
    void solveAll(double t, double[] loads) {
        for (int s = 0; s < count(); s++) {
            double[] part = part(loads, s);
            solve(s, t, part);
            setPart(loads, s, part);
        }
    }

    /** Takes over the scales of the mesh before, and gives each body the totals that it inherits. */
    void inherit(Concentrations old, BinaryOperator<double[]> share, SurfaceOperators operators) {
        double[] own = sums(present.concentrations, massOf(operators), false), totals = new double[own.length];
        for (int s = 0; s < count(); s++) {
            setPart(totals, s, share.apply(part(old.present.totals, s), part(own, s)));
        }
        scales = old.scales.clone();
        moveTo(restored(present.concentrations, totals, operators), operators);
    }

    /** The concentrations themselves are saved with the surface, under their names. */
    void save(Archive archive) {
        if (count() > 0) {
            archive.put("totals", present.totals).put("scales", scales.clone());
            prediction.save(archive.section("history"));
        }
    }

    void restore(Archive archive) {
        if (count() > 0) {
            present = new Values(present.concentrations, archive.numbers("totals"));
            scales = archive.numbers("scales").clone();
            prediction.restore(archive.section("history"));
        }
    }
}
