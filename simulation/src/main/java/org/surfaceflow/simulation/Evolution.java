package org.surfaceflow.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.elements.PluginFault;
import org.surfaceflow.discretization.ordering.Ordering;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.fields.Transfer;
import org.surfaceflow.remeshing.change.Defect;
import org.surfaceflow.remeshing.change.Families;
import org.surfaceflow.remeshing.change.MeshOutcome;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.simulation.checkpoint.Entries;
import org.surfaceflow.simulation.control.Outcome;
import org.surfaceflow.simulation.control.Rejection;
import org.surfaceflow.simulation.control.StepControl;
import org.surfaceflow.simulation.mesh.Need;
import org.surfaceflow.simulation.mesh.NextMesh;
import org.surfaceflow.simulation.mesh.Resting;
import org.surfaceflow.simulation.mesh.RunMesh;

/** The state of a run. It steps, changes its mesh or ends, as {@link StepControl} and {@link RunMesh} decide. */
final class Evolution {
    /** A surface that vanishes is followed to this share of its first area, and of the time so far as its time scale. */
    private static final double VANISHED_AREA = 1e-4;

    private static final double VANISHED_TIME = 1e-2;

    private final Plan plan;
    private final StepControl control;
    private final RunMesh mesh;

    private Stepper stepper;

    private Step last;
    private final Totals totals = new Totals();
    private Ending ending = Ending.NOT_YET;
    private Need due = Need.NONE;
    /** Whether the observers have yet to be told of the last step. */
    private boolean unannounced = true;

    private boolean examined;

    /** Starts from a surface in the user's place. */
    Evolution(Plan plan, Surface input, Surface reference) {
        long started = System.nanoTime();
        this.plan = plan;
        Heap.FOR_A_RUN.requireRoom(
                input, plan.settings().edgeLength, plan.settings().chosenVertexLimit());
        Surface surface = plan.placement().toRun(input.withFields(List.of()));
        List<SurfaceField> species = plan.model().species(input);
        stepper = plan.newStepper(surface.withFields(species), reference, Ordering.NONE, 0);

        SurfaceState state = stepper.state();
        Peak sigma = state.sigmaMax();
        if (!Double.isFinite(sigma.value())) {
            throw new IllegalArgumentException("a triangle near " + toUser(sigma.position()) + " has no area");
        }
        if (!Double.isFinite(reference.sigmaMax())) {
            throw new IllegalArgumentException("a triangle of the reference surface has no area");
        }
        control = plan.newControl(state);

        ContactWatch tolerant = new ContactWatch(surface, plan.workers());
        boolean merges = plan.settings().merges();
        ContactWatch contacts = merges ? ContactWatch.strict(surface, plan.workers()) : tolerant;
        mesh = new RunMesh(
                plan.meshSettings(),
                plan.model().flow(),
                this::shrinksAway,
                surface,
                contacts,
                !plan.settings().hasFixedSteps());
        mesh.outlive(plan.outlivedSize(0));
        tolerant.initialOverlaps().stream()
                .limit(merges ? 1 : Long.MAX_VALUE)
                .map(place -> "the input touches or crosses itself near " + toUser(place)
                        + (merges
                                ? "; such sheets are merged, and a volume that two bodies share counts twice, unless you "
                                        + Advice.UNITE
                                : "; there it may pass through itself"))
                .forEach(this::warn);
        List<SurfaceField> passive = input.fields().stream()
                .filter(field -> species.stream().noneMatch(own -> own.name().equals(field.name())))
                .toList();
        last = new Step(
                Step.Moment.START, state, mesh.resting(), plan.view(), Trail.startingAt(input.withFields(passive)));
        totals.initialArea = state.area();
        totals.initialVolume = state.volume();
        totals.nanos = System.nanoTime() - started;
        due = mesh.inspectInput(this::warn);
    }

    /**
     * Goes on from a saved state. A run that failed tries again, as does one that is given another end. Another flow
     * takes over the surface and the time, and nothing that the old flow has left: volumes, velocities or an ending.
     * A flow with other parameters counts as another flow.
     */
    Evolution(Plan plan, Surface surface, Archive archive, boolean sameParameters) {
        this.plan = plan;
        boolean sameFlow = sameParameters && plan.hasFlowOf(archive);
        Archive saved = archive.section("mesh");
        stepper = plan.newStepper(
                surface.withFields(plan.model().species(coated(surface, archive))),
                surface.withPositions(saved.numbers("reference")),
                Stepper.orderingIn(saved),
                archive.number("step.time"));

        control = plan.newControl(stepper.state());
        control.restore(archive, sameFlow);
        due = archive.choice("need", Need.values());
        if (sameFlow) {
            stepper.restore(saved);
        } else {
            due = due == Need.FIRST_MESH ? due : Need.NONE;
        }
        mesh = RunMesh.restore(
                plan.meshSettings(), plan.model().flow(), this::shrinksAway, surface, archive, plan.workers());
        Trail trail = Trail.restore(archive.section("trail"));
        last = Step.restore(archive.section("step"), stepper.state(), mesh.resting(), plan.view(), trail);
        mesh.outlive(plan.outlivedSize(last.time()));
        totals.keep(Entries.restoring(archive.section("ledger")));
        unannounced = archive.flag("unannounced");
        Status status = Status.valueOf(archive.text("status"));
        if (plan.endTime() < last.time()) {
            throw new IllegalArgumentException("the run is at t = " + Text.number(last.time())
                    + " already, beyond the end at " + Text.number(plan.endTime()));
        } else if (!stepper.hasKeptVolumes()) {
            ending = endings()
                    .of(
                            Status.FAILED,
                            "The saved run had lost its volume",
                            ", so even its last surface is wrong; start it again from its input");
        } else if (sameFlow && stillHolds(status, plan.endTime() == archive.number("endTime"))) {
            ending = new Ending(status, archive.text("message"));
        } else {
            finishIfDue();
        }
    }

    /** Returns a saved surface in the user's place, with the fields of its species. */
    static Surface coated(Surface surface, Archive archive) {
        return new Placement(archive.vector("centre"))
                .toUser(surface)
                .withFields(Stepper.speciesIn(archive.section("mesh")));
    }

    /** Rest is tested again, since a plugin may have changed under its name. */
    private boolean stillHolds(Status saved, boolean sameEnd) {
        return switch (saved) {
            case VANISHED, SINGULARITY -> true;
            case EQUILIBRIUM -> sameEnd && control.isAtRest(stepper);
            case RUNNING, FINISHED, INTERRUPTED -> sameEnd;
            case FAILED -> false;
        };
    }

    void save(Archive archive) {
        plan.save(archive);
        archive.put("status", ending.status().name())
                .put("message", ending.message())
                .put("need", due.name())
                .put("unannounced", unannounced);
        last.save(archive.section("step"));
        last.trail().save(archive.section("trail"));
        totals.keep(Entries.saving(archive.section("ledger")));
        control.save(archive);
        mesh.save(archive);
        stepper.save(archive.section("mesh"));
    }

    boolean isRunning() {
        return ending.status() == Status.RUNNING || owesFramesAtRest();
    }

    /** A surface at rest is the same at all later times, so it can still be shown at those that were asked for. */
    private boolean owesFramesAtRest() {
        return ending.status() == Status.EQUILIBRIUM
                && !plan.settings().frameTimes.isEmpty()
                && Double.isFinite(plan.endTime())
                && last.time() < plan.endTime();
    }

    double endTime() {
        return plan.endTime();
    }

    Step last() {
        return last;
    }

    void warn(String warning) {
        totals.warnings.add(warning);
    }

    /** Returns the last step, once. */
    Optional<Step> unannouncedStep() {
        Optional<Step> step = unannounced ? Optional.of(last) : Optional.empty();
        unannounced = false;
        return step;
    }

    Result result(boolean interrupted) {
        Ending reported = interrupted
                ? endings().of(Status.INTERRUPTED, "Interrupted", "")
                : isRunning() ? Ending.NOT_YET : ending;
        List<String> verdicts = isRunning() ? List.of() : endings().verdicts();
        return new Result(reported, plan, last, totals, verdicts);
    }

    /** Takes a step in time, or changes the mesh if that is due. */
    void advance() {
        long started = System.nanoTime();
        try {
            if (!examined) {
                examineFlow();
            }
            if (owesFramesAtRest()) {
                last = last.heldUntil(
                        Math.min(plan.endTime(), plan.settings().frameTimes.after(last.time())));
                unannounced = true;
            } else if (Double.isInfinite(plan.endTime()) && stepper.dependsOnTime()) {
                ending = endings().neverRests("depends on the time");
            } else if (due == Need.NONE) {
                if (last.number() == 0 && plan.wall() != null) {
                    BoundaryCheck.unresolvedAngle(stepper.surface(), plan.wall())
                            .ifPresent(this::warn);
                }
                tellResolution();
                follow(control.advance(stepper, mesh, last.number(), last.time()));
            } else if (due.isSurgery() && !plan.settings().cuts()) {
                stopForSurgery();
            } else {
                changeMesh(next -> last.kind() == Step.Kind.START ? next.forInput(due) : next.meeting(due), false);
            }
        } catch (PluginFault fault) {
            ending = endings().failure(plan.blame(fault));
        }
        totals.nanos += System.nanoTime() - started;
    }

    private void examineFlow() {
        examined = true;
        if (plan.model().flow().isDriven()) {
            warn(endings().driven());
        }
        if (stepper.dependsOnOrigin()) {
            warn(endings().readsOwnOrigin());
        }
    }

    /** A run follows all motion for as long as its input's mesh lasts. */
    private void tellResolution() {
        if (mesh.hasChanged()) {
            control.resolve(mesh.finestEdge());
        }
    }

    private void follow(Outcome outcome) {
        if (outcome instanceof Outcome.Taken step) {
            record(step);
            review(step);
        } else if (outcome == Outcome.Pace.SLOW) {
            due = Need.RENEWAL;
        } else if (outcome instanceof Outcome.AtRest rest) {
            ending = endings().atRest(rest.growthRate());
        } else if (outcome == Outcome.Pace.DRIFTING) {
            ending = endings().neverRests("moves the surface on at a steady speed");
        } else if (outcome instanceof Outcome.Blocked blocked) {
            Rejection rejection = blocked.rejection();
            Vector3 place = rejection.position();
            switch (blocked.recovery()) {
                case BLAME_FLOW -> ending = endings().failure(endings().wrongEnergy());

                case CUT_NECK -> due = Need.EARLY_CUT;
                case REMESH -> changeMesh(next -> next.unblocking(rejection, blocked.meshesTried()), true);
                case STOP_AT_NECK -> stopAt(Event.Kind.PINCH_OFF, List.of(place));
                case STOP_AT_CONTACT ->
                    stopAt(mesh.touchesDown() ? Event.Kind.TOUCHDOWN : Event.Kind.CONTACT, List.of(place));
                case FAIL ->
                    ending = endings().blocked(rejection, stepper.state().sigmaMax());
            }
        }
    }

    private void record(Outcome.Taken step) {
        last = last.after(step);
        unannounced = true;
        totals.iterations += step.iterations();
        if (last.dissipation() < 0
                && !control.hasStalled()
                && !plan.model().flow().isDriven()) {
            warn(endings().wrongEnergy());
        }
        warnOfLostConstraints();
    }

    private void warnOfLostConstraints() {
        stepper.lostConstraints().forEach(name -> warn(endings().lostConstraint(name)));
    }

    private void review(Outcome.Taken step) {
        mesh.outlive(plan.outlivedSize(last.time()));
        due = mesh.follow(step, !plan.settings().hasFixedSteps(), plan.endTime() - last.time(), this::warn);
        if (hasVanished()) {
            note(Event.Kind.VANISHED, Bodies.centres(step.surface(), body -> true));
            ending = endings().of(Status.VANISHED, "The surface vanished", "");
        } else {
            finishIfDue();
        }
        if (ending.status() == Status.RUNNING) {
            control.review(stepper, mesh, step, due != Need.NONE).ifPresent(this::follow);
        }
    }

    private boolean hasVanished() {
        double size = stepper.state().size();
        return plan.model().flow().conservation() == Conservation.NOTHING
                && !mesh.isUnsound()
                && !mesh.whole().hasPins()
                && ((!plan.settings().hasFixedSteps() && mesh.hasCrumbled())
                        || (last.area() < VANISHED_AREA * totals.initialArea
                                && plan.times(size).natural(size) < VANISHED_TIME * last.time()))
                && shrinksAway(stepper.surface());
    }

    private boolean shrinksAway(Surface body) {
        return stepper.shrinksAway(body);
    }

    /** A run that may not cut stops where it would have to, on a sound mesh. */
    private void stopForSurgery() {
        Event.Kind kind = due == Need.REMOVAL ? Event.Kind.VANISHED : Event.Kind.PINCH_OFF;
        List<Vector3> places = mesh.placesOf(due);
        if (mesh.isUnsound() && plan.settings().remeshes()) {
            changeMesh(next -> next.meeting(Need.RENEWAL), false);
        }
        stopAt(kind, places);
    }

    /** After a blocked step, the last steps say nothing of the next. */
    private void changeMesh(Function<NextMesh, MeshOutcome> change, boolean blocked) {
        Surface old = stepper.surface();
        MeshOutcome outcome;
        try {
            outcome = change.apply(new NextMesh(mesh, stepper.keptVolumes(), this::warn));
        } catch (IllegalArgumentException refusal) {
            giveUp(old);
            Exception placed = refusal instanceof RemeshingException fault
                    ? fault.movedBy(plan.placement().centre())
                    : refusal;
            ending = endings().of(Status.FAILED, "Remeshing failed", ": " + placed.getMessage());
            return;
        }
        if (outcome instanceof MeshOutcome.Sound made) {
            goOnWith(made, blocked);
        } else if (outcome instanceof MeshOutcome.Stuck stuck) {
            giveUp(old);
            if (stuck.defect().kind() == Defect.Kind.INTRUSION) {
                stopAt(Event.Kind.CONTACT, List.of(stuck.place()));
            } else {
                ending = endings().unmendable(stuck.place());
            }
        }
    }

    /** Takes the last step back if it has left the surface unsound. */
    private void giveUp(Surface old) {
        mesh.abandonChange(old);
        if (mesh.isUnsound()) {
            Surface sound = mesh.lastSound();
            Remeshed same = Remeshed.unchanged(mesh.resting().after(sound));
            takeOver(same, sound, stepper.keptVolumes());
            announceMesh(Step.Kind.REMESH, same, mesh.resting());
        }
    }

    private void goOnWith(MeshOutcome.Sound made, boolean blocked) {
        Stepper old = stepper;
        Surface before = old.surface(), whole = made.whole().surface();
        // Specks count in what a flow keeps for all bodies together, by a constraint or in species; then they stay in
        // its steps.
        Flow flow = plan.model().flow();
        Surface moving = flow.constraints().isEmpty()
                        && flow.species().isEmpty()
                        && flow.conservation() != Conservation.TOTAL_VOLUME
                ? made.resolved()
                : whole;
        takeOver(made.whole(), moving, made.volumes());
        int resolved = made.resolved().connectivity().componentCount();
        stepper.hold(Bits.below(stepper.state().componentCount(), body -> body >= resolved));
        stepper.inheritRest(old, made.whole().ancestors());
        if (!blocked && !old.isAtStart()) {
            stepper.inheritMotion(old, new Transfer(before, moving, made.whole().ancestors())::of);
        }
        double energy = moving.vertexCount() == whole.vertexCount()
                ? 0
                : plan.energyOf(whole, last.time()) - stepper.state().energy();
        boolean surgery = !made.changes().isEmpty();
        double energyBefore = last.energy();
        announceMesh(surgery ? Step.Kind.SURGERY : Step.Kind.REMESH, made.whole(), new Resting(moving, whole, energy));
        tellResolution();
        control.meshChanged(stepper.state(), blocked, surgery);
        EventRules rules = new EventRules(plan, last, totals.events, Scales.NECK_EDGES * mesh.finestEdge());
        rules.endingAfter(made.changes(), energyBefore).ifPresentOrElse(end -> ending = end, this::finishIfDue);
        totals.events.addAll(rules.newsOf(made.changes()));
    }

    /** Makes the stepper for the bodies of a new mesh that move, and hands it what the last one was keeping. */
    private void takeOver(Remeshed fresh, Surface moving, double[] volumes) {
        Remeshed bodies = new Remeshed(moving, Arrays.copyOf(fresh.ancestors(), moving.vertexCount()));
        List<SurfaceField> species = stepper.state().species();
        if (!species.isEmpty()) {
            Transfer transfer = new Transfer(stepper.surface(), moving, bodies.ancestors());
            species = species.stream()
                    .map(field -> field.withValues(transfer.of(field.values())))
                    .toList();
        }
        Stepper successor = plan.newStepper(
                species.isEmpty() ? moving : moving.withFields(species),
                moving,
                stepper.ordering().carriedTo(bodies.ancestors()),
                last.time());
        successor.inherit(
                stepper,
                Arrays.copyOf(volumes, moving.connectivity().componentCount()),
                (addsUp, targets, values) -> {
                    Families families = new Families(stepper.surface(), bodies);
                    return addsUp ? families.share(targets, values) : families.carry(targets, values);
                },
                mesh::wouldBeSound);
        stepper = successor;
        warnOfLostConstraints();
    }

    private void announceMesh(Step.Kind kind, Remeshed fresh, Resting resting) {
        mesh.adopt(fresh, stepper.surface(), resting);
        last = last.onNewMesh(kind, fresh, stepper.state(), resting);
        unannounced = true;
        due = Need.NONE;
    }

    private void finishIfDue() {
        if (last.time() >= plan.endTime() && due == Need.NONE) {
            ending = new Ending(Status.FINISHED, "Reached t = " + Text.number(plan.endTime()) + ".");
        }
    }

    private void stopAt(Event.Kind kind, List<Vector3> places) {
        note(kind, places);
        ending = endings().singularity(kind, places.get(0));
    }

    private void note(Event.Kind kind, List<Vector3> places) {
        places.forEach(place -> totals.events.add(new Event(kind, last.time(), toUser(place))));
    }

    private Endings endings() {
        return new Endings(plan, last);
    }

    private Vector3 toUser(Vector3 place) {
        return plan.placement().toUser(place);
    }
}
