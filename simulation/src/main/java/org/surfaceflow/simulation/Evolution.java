package org.surfaceflow.simulation;

import java.util.List;
import java.util.Optional;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.flows.PluginFault;
import org.surfaceflow.discretization.ordering.Ordering;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.simulation.control.Outcome;
import org.surfaceflow.simulation.control.Rejection;
import org.surfaceflow.simulation.control.StepControl;
import org.surfaceflow.simulation.mesh.Families;
import org.surfaceflow.simulation.mesh.MeshChange;
import org.surfaceflow.simulation.mesh.MeshControl;
import org.surfaceflow.simulation.mesh.MeshRequest;
import org.surfaceflow.simulation.mesh.NewMesh;
import org.surfaceflow.simulation.mesh.Obstacles;

/** The state of a run. It steps, changes its mesh or ends, as {@link StepControl} and {@link MeshControl} decide. */
final class Evolution {
    /** A surface that vanishes is followed to this share of its first area, and of the time so far as its time scale. */
    private static final double VANISHED_AREA = 1e-4;

    private static final double VANISHED_TIME = 1e-2;

    private final Plan plan;
    private final StepControl control;
    private final MeshControl meshControl;

    private Stepper stepper;
    private ContactWatch contacts;
    private Step last;
    private Totals totals;
    private Ending ending = Ending.NOT_YET;
    private MeshChange due = MeshChange.NONE;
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
        stepper = plan.newStepper(surface, reference, Ordering.NONE, 0);
        SurfaceState state = stepper.state();
        Peak sigma = state.sigmaMax();
        if (!Double.isFinite(sigma.value())) {
            throw new IllegalArgumentException("a triangle near " + toUser(sigma.position()) + " has no area");
        }
        if (!Double.isFinite(reference.sigmaMax())) {
            throw new IllegalArgumentException("a triangle of the reference surface has no area");
        }
        control = plan.newControl(state);
        meshControl = new MeshControl(
                plan.meshSettings(), plan.model().flow(), this::shrinksAway, surface, control.watchesMesh());
        meshControl.outlive(plan.outlivedSize(0));
        ContactWatch tolerant = new ContactWatch(surface, plan.workers());
        boolean merges = plan.settings().merges();
        contacts = merges ? ContactWatch.strict(surface, plan.workers()) : tolerant;
        List<String> warnings = tolerant.initialOverlaps().stream()
                .limit(merges ? 1 : Long.MAX_VALUE)
                .map(place -> "the input touches or crosses itself near " + toUser(place)
                        + (merges
                                ? "; such sheets are merged, and a volume that two bodies share counts twice, unless you start from their union"
                                : "; there it may pass through itself"))
                .toList();
        last = new Step(Step.Kind.START, 0, 0, Step.Solution.NONE, state, plan.view(), Trail.startingAt(input));
        totals = new Totals(state.area(), state.volume(), 0, System.nanoTime() - started, List.of(), warnings);
        due = meshControl.inspectInput(surface, this::warn);
    }

    /**
     * Goes on from a saved state. A run that failed tries again, as does one that is given another end. Another flow
     * takes over the surface and the time, and nothing that the old flow has left: volumes, velocities or an ending.
     */
    Evolution(Plan plan, Surface surface, Archive archive) {
        this.plan = plan;
        boolean sameFlow = plan.hasFlowOf(archive);
        Archive mesh = archive.section("mesh");
        stepper = plan.newStepper(
                surface,
                surface.withPositions(mesh.numbers("reference")),
                Stepper.orderingIn(mesh),
                archive.number("step.time"));
        control = plan.newControl(stepper.state());
        control.restore(archive, sameFlow);
        due = archive.choice("need", MeshChange.values(), MeshChange::storedName);
        if (sameFlow) {
            stepper.restore(mesh);
        } else {
            due = due == MeshChange.FIRST_MESH ? due : MeshChange.NONE;
        }
        meshControl =
                new MeshControl(plan.meshSettings(), plan.model().flow(), this::shrinksAway, archive.section("care"));
        contacts = ContactWatch.restore(surface, archive.numbers("contacts"), plan.workers());
        Trail trail = Trail.restore(archive.section("trail"));
        last = Step.restore(archive.section("step"), stepper.state(), plan.view(), trail);
        meshControl.outlive(plan.outlivedSize(last.time()));
        totals = Totals.restore(archive.section("ledger"));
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
                .put("need", due.storedName())
                .put("unannounced", unannounced)
                .put("contacts", contacts.state());
        last.save(archive.section("step"));
        last.trail().save(archive.section("trail"));
        totals.save(archive.section("ledger"));
        control.save(archive);
        meshControl.save(archive.section("care"));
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
        totals = totals.plusWarning(warning);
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
        Totals told = totals;
        for (String verdict : isRunning() ? List.<String>of() : endings().verdicts()) {
            told = told.plusWarning(verdict);
        }
        return new Result(reported, plan.model(), plan.describe(), plan.wall(), last, told);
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
            } else if (due == MeshChange.NONE) {
                if (last.number() == 0 && plan.wall() != null) {
                    BoundaryCheck.unresolvedAngle(stepper.surface(), plan.wall())
                            .ifPresent(this::warn);
                }
                tellResolution();
                Obstacles obstacles = obstacles();
                follow(control.advance(stepper, obstacles, last.number(), last.time()), obstacles);
            } else if (due.isSurgery() && !plan.settings().cuts()) {
                stopAt(
                        due == MeshChange.REMOVAL ? Event.Kind.VANISHED : Event.Kind.PINCH_OFF,
                        meshControl.placesOf(due, stepper.surface()));
            } else {
                changeMesh(MeshRequest.of(due, last.kind() == Step.Kind.START), false);
            }
        } catch (PluginFault fault) {
            ending = endings().failure(plan.blame(fault));
        }
        totals = totals.plusWork(0, System.nanoTime() - started);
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
        if (meshControl.hasChanged()) {
            control.resolve(meshControl.finestEdge(stepper.surface()));
        }
    }

    private void follow(Outcome outcome, Obstacles obstacles) {
        if (outcome instanceof Outcome.Taken step) {
            record(step);
            review(step);
        } else if (outcome instanceof Outcome.Slow) {
            due = MeshChange.RENEWAL;
        } else if (outcome instanceof Outcome.AtRest rest) {
            ending = endings().atRest(rest.growthRate());
        } else if (outcome instanceof Outcome.Drifting) {
            ending = endings().neverRests("moves the surface on at a steady speed");
        } else if (outcome instanceof Outcome.Blocked blocked) {
            Rejection rejection = blocked.rejection();
            switch (blocked.recovery()) {
                case BLAME_FLOW -> ending = endings().failure(endings().wrongEnergy());
                case PIN_CONTACT ->
                    changeMesh(
                            MeshRequest.of(MeshChange.SETTLING, false)
                                    .pinning(obstacles.contact().toPin()),
                            false);
                case CUT_NECK -> due = MeshChange.EARLY_CUT;
                case REMESH ->
                    changeMesh(
                            rejection.cause() == Rejection.Cause.ENERGY_ROSE
                                    ? MeshRequest.atEnergyFloor(blocked.meshesTried())
                                    : MeshRequest.blockedAt(rejection.position(), blocked.meshesTried()),
                            true);
                case STOP_AT_NECK -> stopAt(Event.Kind.PINCH_OFF, List.of(rejection.position()));
                case STOP_AT_CONTACT ->
                    stopAt(
                            obstacles.contact().withWall() ? Event.Kind.TOUCHDOWN : Event.Kind.CONTACT,
                            List.of(rejection.position()));
                case FAIL -> fail(rejection);
            }
        }
    }

    private void record(Outcome.Taken step) {
        last = last.after(step);
        unannounced = true;
        totals = totals.plusWork(step.iterations(), 0);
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
        if (hasVanished(step.surface())) {
            note(Event.Kind.VANISHED, Bodies.centres(step.surface(), body -> true));
            ending = endings().of(Status.VANISHED, "The surface vanished", "");
            return;
        }
        meshControl.outlive(plan.outlivedSize(last.time()));
        due = control.watchesMesh()
                ? meshControl.inspect(step.surface(), last.sigmaMax(), step.hindered(), contacts)
                : MeshChange.NONE;
        if (contacts.newCrossings(step.surface()).isEmpty()) {
            contacts.accept(step.surface());
        } else if (due == MeshChange.NONE) {
            due = MeshChange.SETTLING;
        }
        double speed = step.trial().speed();
        double ahead = speed * (plan.endTime() - last.time());
        if (meshControl.isTooCoarseAfter(speed * last.tau(), ahead, step.surface(), this::warn)
                && due == MeshChange.NONE) {
            due = MeshChange.REFINEMENT;
        }
        finishIfDue();
        if (ending.status() == Status.RUNNING) {
            Obstacles obstacles = obstacles();
            control.review(stepper, obstacles, step, due != MeshChange.NONE)
                    .ifPresent(outcome -> follow(outcome, obstacles));
        }
    }

    private boolean hasVanished(Surface surface) {
        Flow flow = plan.model().flow();
        double size = stepper.state().size();
        return flow.conservation() == Conservation.NOTHING
                && (last.sigmaMax() <= TriangleQuality.UNFIT || !plan.settings().remeshes())
                && last.area() < VANISHED_AREA * totals.initialArea()
                && plan.times(size).natural(size) < VANISHED_TIME * last.time()
                && shrinksAway(surface);
    }

    private boolean shrinksAway(Surface body) {
        return stepper.shrinksAway(body);
    }

    private Obstacles obstacles() {
        return new Obstacles(meshControl, stepper, contacts, plan.wall() != null);
    }

    /** After a blocked step, the last step's length says nothing of the next. */
    private void changeMesh(MeshRequest request, boolean blocked) {
        Surface old = stepper.surface();
        NewMesh next;
        try {
            next = meshControl.settle(request, old, stepper.keptVolumes(), contacts, this::warn);
        } catch (IllegalArgumentException refusal) {
            Exception placed = refusal instanceof RemeshingException fault
                    ? fault.movedBy(plan.placement().centre())
                    : refusal;
            ending = endings().of(Status.FAILED, "Remeshing failed", ": " + placed.getMessage());
            return;
        }
        Surface fresh = next.remeshed().surface();
        Stepper successor = plan.newStepper(
                fresh, fresh, stepper.ordering().carriedTo(next.remeshed().ancestors()), last.time());
        successor.hold(next.specks());
        Families families = new Families(old, next.remeshed());
        successor.inherit(
                stepper,
                next.volumes(),
                (constraint, targets, values) -> constraint.equals(Constraint.bodyAreas())
                        ? families.share(targets, values)
                        : families.carry(targets, values));
        stepper = successor;
        warnOfLostConstraints();
        contacts = next.contacts();
        totals = totals.plus(next.changes().stream()
                .map(it -> new Event(Event.Kind.valueOf(it.kind().name()), last.time(), toUser(it.place())))
                .filter(event -> !continuesABreak(event))
                .toList());
        boolean surgery = !next.changes().isEmpty();
        tellResolution();
        control.meshChanged(stepper.state(), blocked, surgery);
        last = last.onNewMesh(surgery ? Step.Kind.SURGERY : Step.Kind.REMESH, next.remeshed(), stepper.state());
        unannounced = true;
        due = MeshChange.NONE;
        Optional<TopologyChange> fatal =
                next.changes().stream().filter(this::endsTheRun).findFirst();
        if (next.contact() != null) {
            stopAt(Event.Kind.CONTACT, List.of(next.contact()));
        } else if (fatal.isPresent()) {
            ending = endings()
                    .singularity(
                            Event.Kind.valueOf(fatal.get().kind().name()),
                            fatal.get().place());
        } else {
            finishIfDue();
        }
    }

    /** A bridge may lift off the wall in one change of mesh, and part in the next. That is one break. */
    private boolean continuesABreak(Event event) {
        if (plan.wall() == null || event.kind() != Event.Kind.PINCH_OFF) {
            return false;
        }
        double girth = Scales.NECK_EDGES * meshControl.finestEdge(stepper.surface());
        double since = event.time() - plan.times(stepper.state().size()).natural(girth / 2);
        return totals.events().stream()
                .anyMatch(earlier -> earlier.kind() == event.kind()
                        && earlier.time() > since
                        && earlier.position().minus(event.position()).length() < girth / 2);
    }

    private boolean endsTheRun(TopologyChange change) {
        return (change.kind() == TopologyChange.Kind.PINCH_OFF
                        && !plan.settings().cuts())
                || (change.kind() == TopologyChange.Kind.TOUCHDOWN
                        && !plan.settings().merges());
    }

    private void finishIfDue() {
        if (last.time() >= plan.endTime() && due == MeshChange.NONE) {
            ending = new Ending(Status.FINISHED, "Reached t = " + Text.number(plan.endTime()) + ".");
        }
    }

    private void fail(Rejection rejection) {
        ending = endings().blocked(rejection, stepper.state().sigmaMax());
    }

    private void stopAt(Event.Kind kind, List<Vector3> places) {
        note(kind, places);
        ending = endings().singularity(kind, places.get(0));
    }

    private void note(Event.Kind kind, List<Vector3> places) {
        totals = totals.plus(places.stream()
                .map(place -> new Event(kind, last.time(), toUser(place)))
                .toList());
    }

    private Endings endings() {
        return new Endings(plan, last);
    }

    private Vector3 toUser(Vector3 place) {
        return plan.placement().toUser(place);
    }
}
