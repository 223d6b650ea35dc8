package org.surfaceflow.discretization;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.boundary.Substrate;
import org.surfaceflow.discretization.constraints.ConstraintOffset;
import org.surfaceflow.discretization.constraints.KeptValues;
import org.surfaceflow.discretization.constraints.KeptVolumes;
import org.surfaceflow.discretization.constraints.Multipliers;
import org.surfaceflow.discretization.elements.FiniteElements;
import org.surfaceflow.discretization.elements.Frame;
import org.surfaceflow.discretization.elements.Resolvents;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.elements.TriangleKernels;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.discretization.flows.Shrinking;
import org.surfaceflow.discretization.ordering.MatrixPattern;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.ordering.Ordering;
import org.surfaceflow.discretization.stability.Outlook;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.measure.VolumeOffset;
import org.surfaceflow.solver.SolverProvider;

/** Moves one mesh by any flow, one Crank-Nicolson step at a time, by the method of Duan and Yang. */
public final class Stepper implements TimeStepper {
    /** A volume offset of this many tolerances is more than an unfinished iteration leaves. */
    private static final double LEAK = 10;

    /** Of the size. However loose the tolerance, a larger offset has the flow's load examined. */
    private static final double SUSPECT_OFFSET = 1e-5;
    /** The square of the length over which an offset of a new mesh is smoothed, in areas of a vertex. */
    private static final double SMOOTHED_AREAS = 4;

    /** Its least value, of all the area: a sixth of the size, squared. A fine neck would else take all of the offset. */
    private static final double SMOOTHED_SHARE = 1.0 / 450;

    private final Surface template;
    private final Surface reference;
    private final BitSet resting = new BitSet();
    private final Flow flow;
    private final Workers workers;
    private final OrderedMesh mesh;
    private final FlowEvaluator evaluator;
    private final Frame frame;
    private final KeptVolumes keptVolumes;
    private final KeptValues kept;
    private final ConstraintOffset offsets;
    private final Multipliers multipliers;
    private final MatrixPattern pattern;
    private final Resolvents resolvents;
    private final Concentrations species;
    private final StepIteration iteration;
    private final Prediction prediction;
    private final Perturbations perturbations;
    private final VolumeOffset volumes;
    private final Preconditioner preconditioner;
    private final double[] referenceStiffness;

    private double time;
    private boolean hasReadFlow;
    private double[] slideWeights;
    private SurfaceOperators current;
    private SurfaceOperators candidate;
    private SurfaceState state;

    /** The species after the last attempt. */
    private Concentrations.Values tried;

    private @Nullable SurfaceState builtFrom;
    private @Nullable Surface built;

    /**
     * Prepares to move a surface. The species start from its fields.
     *
     * @param reference the surface, with the same triangles, to which the tangential motion keeps the map harmonic
     * @param ordering the one to start from
     * @param slideBySize whether each body gets an α in proportion to its area, so that all relax alike
     * @param published whether flows get the paper's operators as they are
     * @param wall that the rims slide on, unless they are pinned
     * @param origin where the surface's origin lies in the user's space
     */
    public Stepper(
            Surface surface,
            Surface reference,
            Ordering ordering,
            boolean slideBySize,
            boolean published,
            Flow flow,
            SolverProvider backEnd,
            @Nullable Substrate wall,
            Vector3 origin,
            double time,
            Workers workers) {
        this.time = time;
        frame = new Frame(origin, published);
        this.template = flow.species().isEmpty() ? surface : surface.withFields(List.of());
        this.reference = reference;
        this.flow = flow;
        this.workers = workers;
        workers.sizeFor(surface.vertexCount());
        mesh = new OrderedMesh(surface.connectivity(), ordering, surface::isPinned, wall, workers);
        evaluator = new FlowEvaluator(flow, workers);
        volumes = mesh.newVolumeOffset(workers);
        current = new SurfaceOperators(mesh, workers, frame);
        candidate = new SurfaceOperators(mesh, workers, frame);
        current.setTime(time);

        double[] positions = mesh.fromOriginal(surface.positions());
        volumes.measure(positions);
        keptVolumes = new KeptVolumes(flow.conservation(), volumes);
        pattern = new MatrixPattern(mesh, backEnd, workers);
        resolvents = new Resolvents(pattern, () -> current);
        frame.lend(resolvents);
        current.placeOn(positions);
        species = new Concentrations(flow, evaluator, surface, () -> current, resolvents, workers);
        tried = species.present();
        state = measurePresent(positions, new double[mesh.vertexCount]);
        kept = new KeptValues(flow, evaluator, mesh, current);
        offsets = new ConstraintOffset(kept, evaluator, mesh);
        multipliers = new Multipliers(flow, evaluator, kept);

        referenceStiffness = new double[mesh.rings.length];
        slideWeights = new double[mesh.componentCount];
        Arrays.setAll(slideWeights, c -> slideBySize ? Math.pow(state.componentSizes[c] / state.size(), 2) : 1);
        weighReference();
        preconditioner = new Preconditioner(pattern, mesh, flow, referenceStiffness, workers);
        iteration = new StepIteration(
                mesh, evaluator, multipliers, species, preconditioner, referenceStiffness, frame, workers);
        prediction = new Prediction(mesh, 3, resting, workers);
        perturbations = new Perturbations(flow, mesh, multipliers, offsets, preconditioner, species, resting);
    }

    private void weighReference() {
        FiniteElements elements = new FiniteElements(mesh, workers);
        elements.assemble(mesh.fromOriginal(reference.positions()));
        double[] stiffness = elements.stiffness;
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            for (int k = mesh.ringStarts[vertex]; k < mesh.ringStarts[vertex + 1]; k++) {
                referenceStiffness[k] = slideWeights[mesh.components[vertex]] * stiffness[k];
            }
        }
    }

    /** Saves all that the next steps depend on. */
    public void save(Archive archive) {
        archive.putSurface(state.surface())
                .put("reference", reference.positions())
                .put("normalVelocity", state.normalVelocity())
                .put("targetVolumes", keptVolumes.targets())
                .put("targets", kept.targets())
                .put("time", time)
                .put("slideWeights", slideWeights)
                .put("resting", resting.stream().toArray());
        archive.put("ordering.places", mesh.ordering.places())
                .put("ordering.partStarts", mesh.ordering.partStarts())
                .put("ordering.firstCost", mesh.ordering.firstCost());
        state.species().forEach(field -> archive.section("concentrations").put(field.name(), field.values()));
        species.save(archive.section("species"));
        prediction.save(archive.section("history"));
        preconditioner.save(archive.section("factors"), mesh);
    }

    public static Ordering orderingIn(Archive archive) {
        return new Ordering(
                archive.get("ordering.places", int[].class),
                archive.get("ordering.partStarts", int[].class),
                archive.number("ordering.firstCost"));
    }

    /** Returns the concentrations that were saved with a surface. */
    public static List<SurfaceField> speciesIn(Archive archive) {
        Archive saved = archive.section("concentrations");
        return saved.entries().keySet().stream()
                .map(name -> SurfaceField.of(name, SurfaceField.Place.VERTEX, saved.numbers(name)))
                .toList();
    }

    public Ordering ordering() {
        return mesh.ordering;
    }

    /** Takes the rest of the state from the archive whose surface, reference and ordering this stepper was made with. */
    public void restore(Archive archive) {
        keptVolumes.setTargets(archive.numbers("targetVolumes"));
        kept.setTargets(archive.numbers("targets"));
        time = archive.number("time");
        current.setTime(time);
        slideWeights = archive.numbers("slideWeights");
        BitSet saved = new BitSet();
        Arrays.stream(archive.get("resting", int[].class)).forEach(saved::set);
        weighReference();
        hold(saved);
        species.restore(archive.section("species"));
        state = measurePresent(state.positions, mesh.fromOriginal(archive.numbers("normalVelocity")));
        prediction.restore(archive.section("history"));
        preconditioner.restore(archive.section("factors"), mesh);
    }

    /** A flow that keeps only the total volume passes volume from body to body, so none can be held. */
    @Override
    public boolean hold(BitSet bodies) {
        BitSet more = (BitSet) bodies.clone();
        more.andNot(resting);
        if (more.isEmpty() || flow.conservation() == Conservation.TOTAL_VOLUME) {
            return false;
        }
        resting.or(more);
        more.stream().forEach(body -> slideWeights[body] = 0);
        weighReference();
        preconditioner.discard();
        evaluator.rest(IntStream.range(0, mesh.vertexCount)
                .filter(vertex -> resting.get(mesh.components[vertex]))
                .toArray());
        volumes.measure(state.positions);
        state = measurePresent(state.positions, state.normalVelocity);
        return true;
    }

    @Override
    public BitSet liableToDrift(double size) {
        BitSet bodies = new BitSet();
        // A term of lower order, or a constraint on all bodies, really moves a small body, however slowly.
        boolean staysAtRest = kept.isEmpty()
                ? flow.conservation() == Conservation.NOTHING
                        && flow.scalingLaw().isPresent()
                : flow.conservation() != Conservation.TOTAL_VOLUME
                        && flow.constraints().stream().allMatch(Constraint::isPerBody);
        if (staysAtRest && !movesBodies()) {
            double small = Math.min(size, state.largestSize() / 2);
            IntStream.range(0, mesh.componentCount)
                    .filter(body -> state.componentSizes[body] < small)
                    .forEach(bodies::set);
        }
        bodies.andNot(resting);
        return bodies;
    }

    @Override
    public SurfaceState state() {
        return state;
    }

    /** Returns the present surface. It is built once for each state, and so is measured only once. */
    public Surface surface() {
        return surfaceOf(state);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // the very state
    public Surface surfaceOf(SurfaceState wanted) {
        if (built == null || builtFrom != wanted) {
            built = wanted.surface();
            builtFrom = wanted;
        }
        return built;
    }

    @Override
    public boolean isAtStart() {
        return prediction.isEmpty();
    }

    @Override
    public Peak fastestRate() {
        double[] load = presentLoad();
        double[] mass = current.mass();
        return Peak.overVertices(
                workers, state.positions, vertex -> Math.abs(load[vertex]) / (mass[vertex] * Math.sqrt(mass[vertex])));
    }

    private double[] presentLoad() {
        offsets.chooseHeld(current);
        current.reclaim();
        hasReadFlow = true;
        return multipliers.termsAtInstant(current).load();
    }

    @Override
    public boolean movesBodies() {
        return evaluator.movesBodies();
    }

    @Override
    public boolean dependsOnTime() {
        if (!hasReadFlow) {
            presentLoad();
        }
        return frame.wasTimeRead();
    }

    /** Returns whether the flow takes the stepper's own positions for places, so that moving the origin changes it. */
    public boolean dependsOnOrigin() {
        presentLoad();
        return frame.werePositionsRead() && evaluator.dependsOnOrigin(current, frame.origin(), state.size());
    }

    /** Returns whether the flow, with the multipliers that it has now, would shrink a body to nothing. */
    public boolean shrinksAway(Surface body) {
        if ((body.hasPins() && !body.connectivity().isClosed())
                || flow.constraints().stream().anyMatch(Constraint::isPerBody)) {
            return false;
        } else if (!kept.isEmpty()) {
            presentLoad();
        }
        return Shrinking.lowersEnergy(flow, multipliers.ofFirstBody(), species.means(), body, frame.origin());
    }

    /** Returns the names of the constraints that could not be kept on this mesh. */
    public Set<String> lostConstraints() {
        return kept.lost();
    }

    @Override
    public Trial attempt(StepRequest request) {
        offsets.chooseHeld(current);
        prediction.extrapolate(request, state.componentSizes);
        species.extrapolate(request);
        StepIteration.Outcome outcome = iteration.solve(request, current, time, prediction, state.size());
        double[] start = state.positions;
        if (!outcome.converged()) {
            return new Trial.Unsolved(outcome.iterations(), Vector3.at(start, outcome.worstVertex()));
        }
        double[] moved = new double[start.length];
        Fields.addScaled(workers, start, 1, iteration.displacement(), moved);
        candidate.setTime(time + request.tau());
        candidate.carry(iteration.species.amounts());
        double leak = LEAK * (request.stopping().tolerance() + 1e-14 * state.size());
        if (!offsets.isWithin(candidate, moved, leak)) {
            // A fault of the flow shows at an instant too. Otherwise the step is too long for its linearisation.
            double[] load = presentLoad();
            multipliers.requireEffective();
            FlowEvaluator.requireConservative(load, mesh.components, flow.conservation());
            return new Trial.Unsolved(outcome.iterations(), state.sigmaMax().position());
        }
        boolean constrained = offsets.restore(candidate, moved);
        volumes.weigh(iteration.mobilityShares());
        double offset = keptVolumes.restore(moved);
        int broken = Fields.firstNonFinite(moved);
        if (broken >= 0) {
            return new Trial.Unsolved(outcome.iterations(), Vector3.at(start, broken / 3));
        }
        if (offset > Math.min(leak, SUSPECT_OFFSET * state.size())) {
            // A constraint's multiplier balances the load exactly only at an instant.
            double[] load = kept.isEmpty() ? iteration.load() : presentLoad();
            FlowEvaluator.requireConservative(load, mesh.components, flow.conservation());
        }
        if (!constrained || !keptVolumes.areMet(moved)) {
            return new Trial.Unsolved(outcome.iterations(), state.sigmaMax().position());
        }
        double[] normalVelocity = new double[mesh.vertexCount];
        double speed = iteration.normalVelocity(request.tau(), normalVelocity);
        candidate.placeOn(moved);
        tried = iteration.species.result(candidate);
        StepErrors errors = new StepErrors(iteration, request, state, mesh, flow, workers);
        return new Trial.Solved(
                request,
                outcome.iterations(),
                measure(candidate, moved, normalVelocity, tried),
                outcome.multiplier(),
                outcome.dissipation(),
                speed,
                offset,
                errors.error(prediction, this::presentLoad),
                errors.motion(normalVelocity),
                Peak.overTriangles(workers, mesh, start, t -> TriangleKernels.turn(mesh.corners, start, moved, t)));
    }

    @Override
    public Trial displace(StepRequest request, Outlook outlook, double multiple) {
        offsets.chooseHeld(current);
        double[] moved = new double[state.positions.length];
        Fields.addScaled(workers, state.positions, multiple, outlook.growthVelocity(), moved);
        candidate.setTime(time + request.tau());
        candidate.carry(current.amounts());
        boolean constrained = offsets.restore(candidate, moved);
        double offset = keptVolumes.restore(moved);
        Peak none = new Peak(0, state.sigmaMax().position());
        if (!constrained || !keptVolumes.areMet(moved)) {
            return new Trial.Unsolved(0, none.position());
        }
        candidate.placeOn(moved);
        tried = species.movedWith(candidate);
        SurfaceState next = measure(candidate, moved, new double[mesh.vertexCount], tried);
        double dissipation = (state.energy() - next.energy()) / request.tau();
        return new Trial.Solved(request, 0, next, 1, dissipation, 0, offset, none, 0, none);
    }

    @Override
    public void accept(Trial.Solved trial) {
        if (trial.iterations() > 0) {
            prediction.record(iteration.displacement(), trial.request().tau(), trial.multiplier());
            species.prediction.record(
                    iteration.species.change(), trial.request().tau(), 1);
        } else {
            prediction.forget();
            species.prediction.forget();
        }
        SurfaceOperators previous = current;
        current = candidate;
        candidate = previous;
        state = trial.next();
        species.moveTo(tried, current);
        resolvents.discard();
        time += trial.request().tau();
        offsets.followReleased(current);
    }

    /**
     * Iterates a linearly implicit Euler step, which needs no history and damps every ripple. It is for a caller that
     * judges the result place by place, restores the volumes itself, and then calls {@link #advanceTo}.
     */
    public Trial.Estimate estimate(double tau, double alpha, StepRequest.Stopping stopping) {
        StepRequest request = new StepRequest(tau, alpha, 0, false, true, stopping, false, 0);
        prediction.forget();
        prediction.extrapolate(request, state.componentSizes);
        StepIteration.Outcome outcome = iteration.solveLinear(request, current, time, prediction, state.size());
        double[] moved = new double[state.positions.length];
        Fields.addScaled(workers, state.positions, 1, iteration.displacement(), moved);
        return new Trial.Estimate(
                outcome.iterations(),
                outcome.dissipation(),
                mesh.toOriginal(moved),
                mesh.toOriginal(iteration.lastCorrection()));
    }

    /** Ends the step that was estimated, at some positions, and returns the root mean square of its speed. */
    public double advanceTo(double[] originalPositions, double tau) {
        double[] positions = mesh.fromOriginal(originalPositions);
        Fields.addScaled(workers, positions, -1, state.positions, iteration.displacement());
        double[] normalVelocity = new double[mesh.vertexCount];
        double speed = iteration.normalVelocity(tau, normalVelocity);
        time += tau;
        current.setTime(time);
        volumes.measure(positions);
        state = measurePresent(positions, normalVelocity);
        return speed;
    }

    @Override
    public double growthRate(DoubleUnaryOperator relaxation) {
        candidate.setTime(time);
        return perturbations.growthRate(state, current, candidate, relaxation);
    }

    @Override
    public Outlook outlook(DoubleUnaryOperator relaxation, double horizon) {
        candidate.setTime(time);
        evaluator.supplyMobility(current);
        return perturbations.outlook(state, current, candidate, relaxation, horizon);
    }

    private SurfaceState measurePresent(double[] positions, double[] normalVelocity) {
        current.placeOn(positions);
        resolvents.discard();
        return measure(current, positions, normalVelocity, species.present());
    }

    /** Takes operators that lie on the positions. */
    private SurfaceState measure(
            SurfaceOperators operators, double[] positions, double[] normalVelocity, Concentrations.Values values) {
        species.show(values.concentrations(), operators);
        Peak sigmaMax = Peak.overTriangles(
                workers,
                mesh,
                positions,
                mesh.pins.isEmpty()
                        ? t -> TriangleFormulas.sigma(mesh.corners, positions, t)
                        : t -> TriangleFormulas.freeSigma(mesh.corners, positions, t, mesh.pins::has));
        double area = operators.area();
        return new SurfaceState(
                template,
                mesh,
                positions,
                normalVelocity,
                volumes,
                resting,
                species.byName(values),
                area,
                evaluator.energy(operators),
                sigmaMax);
    }

    /** Returns whether the present surface has the volumes that the flow keeps. */
    public boolean hasKeptVolumes() {
        volumes.measure(state.positions);
        return keptVolumes.areMet(state.positions);
    }

    /** Returns the volume that each body must keep through a change of the mesh. */
    public double[] keptVolumes() {
        return keptVolumes.owed(state.componentVolumes);
    }

    /**
     * Takes over what the stepper of the mesh before was keeping, and offsets this mesh to its constraints.
     *
     * @param bodyVolumes which the surface has to round-off; so round-off does not add up over many meshes
     */
    public void inherit(Stepper old, double[] bodyVolumes, KeptValues.Heirs heirs, Predicate<Surface> isSound) {
        keptVolumes.setTargets(bodyVolumes);
        double[] positions = state.positions;
        if (!kept.isEmpty()) {
            kept.setVolumes(bodyVolumes);
            kept.inherit(old.kept, heirs);
            positions = offsetToConstraints(isSound);
        } else if (species.count() == 0) {
            return;
        }
        current.placeOn(positions);
        species.inherit(old.species, (totals, values) -> heirs.targets(true, totals, values), current);
        state = measurePresent(positions, state.normalVelocity);
    }

    private double[] offsetToConstraints(Predicate<Surface> isSound) {
        ShiftedFactor smoother = ShiftedFactor.of(pattern, elements -> elements.stiffness, 0);
        smoother.prepare(current, state.area() * Math.max(SMOOTHED_AREAS / mesh.vertexCount, SMOOTHED_SHARE), 1, false);
        double[] mass = current.mass();
        double[] positions = state.positions.clone();
        candidate.setTime(time);
        candidate.carry(current.amounts());
        offsets.restoreNewMesh(
                candidate,
                positions,
                field -> {
                    // One solve would bound only the offset's slope. A second bounds its curvature, and so its bending
                    // energy.
                    for (int solve = 0; solve < 2; solve++) {
                        Arrays.setAll(field, vertex -> mass[vertex] * field[vertex]);
                        smoother.solve(field, 1);
                    }
                },
                moved -> Fields.firstNonFinite(moved) < 0
                        && isSound.test(template.withPositions(mesh.toOriginal(moved))));
        keptVolumes.restore(positions);
        return positions;
    }

    /** Takes over the velocities of the mesh before, so that the next step is of second order like any other. */
    public void inheritMotion(Stepper old, UnaryOperator<double[]> transfer) {
        // Pins stay, and rims keep to their wall, whatever lay there.
        prediction.inherit(old.prediction, transfer, velocity -> {
            mesh.contactLine.keepInWall(velocity);
            mesh.pins.clear(velocity);
        });
        species.prediction.inherit(old.species.prediction, transfer, rates -> {});
        System.arraycopy(
                mesh.fromOriginal(transfer.apply(old.state.normalVelocity())),
                0,
                state.normalVelocity,
                0,
                mesh.vertexCount);
    }

    /** Goes on holding the small bodies that have kept their number of vertices. */
    public void inheritRest(Stepper old, int[] ancestors) {
        int[] counts = state.vertexCounts(), oldCounts = old.state.vertexCounts();
        Connectivity before = old.template.connectivity();
        BitSet bodies = liableToDrift(Double.POSITIVE_INFINITY);
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            int body = template.connectivity().componentOf(vertex);
            int parent = ancestors[vertex] < before.vertexCount() ? before.componentOf(ancestors[vertex]) : -1;
            if (parent < 0 || !old.resting.get(parent) || counts[body] != oldCounts[parent]) {
                bodies.clear(body);
            }
        }
        hold(bodies);
    }
}
