package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.flows.PluginFault;
import org.surfaceflow.discretization.flows.Shrinking;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.simulation.control.Outcome;
import org.surfaceflow.simulation.control.Rejection;
import org.surfaceflow.simulation.control.Singularities;
import org.surfaceflow.simulation.control.StepControl;
import org.surfaceflow.simulation.mesh.MeshChange;
import org.surfaceflow.simulation.mesh.MeshControl;
import org.surfaceflow.simulation.mesh.NewMesh;

/** The state of a run. It steps, changes its mesh or ends, as {@link StepControl} and {@link MeshControl} decide. */
final class Evolution implements Singularities {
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

    /** Starts from a surface in the user's place. */
    Evolution(Plan plan, Surface input, Surface reference) {
        long started = System.nanoTime();
        this.plan = plan;
        Heap.FOR_A_RUN.requireRoom(
                input, plan.settings().edgeLength, plan.settings().chosenVertexLimit());
        Surface surface = plan.placement().toRun(input);
        stepper = plan.newStepper(surface, reference);
        SurfaceState state = stepper.state();
        Peak sigma = state.sigmaMax();
        if (!Double.isFinite(sigma.value())) {
            throw new IllegalArgumentException("a triangle near " + toUser(sigma.position()) + " has no area");
        }
        if (!Double.isFinite(reference.sigmaMax())) {
            throw new IllegalArgumentException("a triangle of the reference surface has no area");
        }
        control = plan.newControl(state);
        meshControl = new MeshControl(plan.meshSettings(), plan.model().flow(), surface, control.watchesMesh());
        due = meshControl.inspectInput(surface);
        contacts = new ContactWatch(surface);
        List<String> warnings = contacts.initialOverlaps().stream()
                .map(place -> "the input touches or crosses itself near " + toUser(place)
                        + "; there it may pass through itself")
                .toList();
        last = new Step(Step.Kind.START, 0, 0, Step.Solution.NONE, state, plan.placement());
        totals = new Totals(state.area(), state.volume(), 0, System.nanoTime() - started, List.of(), warnings);
    }

    /**
     * Goes on from a saved state. A run that failed tries again, as does one that is given another end. Another flow
     * takes over the surface and the time, and nothing that the old flow has left: volumes, velocities or an ending.
     */
    Evolution(Plan plan, Surface surface, Archive archive) {
        this.plan = plan;
        boolean sameFlow = plan.hasFlowOf(archive);
        Archive mesh = archive.section("mesh");
        stepper = plan.newStepper(surface, surface.withPositions(mesh.numbers("reference")));
        control = plan.newControl(stepper.state());
        control.restore(archive, sameFlow);
        due = archive.choice("need", MeshChange.values(), MeshChange::storedName);
        if (sameFlow) {
            stepper.restore(mesh);
        } else {
            due = due == MeshChange.FIRST_MESH ? due : MeshChange.NONE;
        }
        meshControl = new MeshControl(plan.meshSettings(), plan.model().flow(), archive.section("care"));
        contacts = ContactWatch.restore(surface, archive.numbers("contacts"));
        last = Step.restore(archive.section("step"), stepper.state(), plan.placement());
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
        totals.save(archive.section("ledger"));
        control.save(archive);
        meshControl.save(archive.section("care"));
        stepper.save(archive.section("mesh"));
    }

    boolean isRunning() {
        return ending.status() == Status.RUNNING;
    }

    double endTime() {
        return plan.endTime();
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
        Ending reported = interrupted ? endings().of(Status.INTERRUPTED, "Interrupted", "") : ending;
        return new Result(reported, plan.model(), plan.describe(), last, totals);
    }

    /** Takes a step in time, or changes the mesh if that is due. */
    void advance() {
        long started = System.nanoTime();
        try {
            if (due == MeshChange.NONE) {
                follow(control.advance(stepper, this, last.number(), last.time()));
            } else {
                changeMesh(due, null);
            }
        } catch (PluginFault fault) {
            ending = endings().failure(plan.blame(fault));
        }
        totals = totals.plusWork(0, System.nanoTime() - started);
    }

    private void follow(Outcome outcome) {
        if (outcome instanceof Outcome.Taken step) {
            record(step);
            review(step);
        } else if (outcome instanceof Outcome.Slow) {
            due = MeshChange.RENEWAL;
        } else if (outcome instanceof Outcome.AtRest) {
            ending = endings().of(Status.EQUILIBRIUM, "The surface came to rest", "");
        } else if (outcome instanceof Outcome.Blocked blocked) {
            Rejection rejection = blocked.rejection();
            switch (blocked.recovery()) {
                case BLAME_FLOW -> ending = endings().failure(endings().wrongEnergy());
                case CUT_NECK -> due = MeshChange.EARLY_CUT;
                case REMESH -> changeMesh(MeshChange.RENEWAL, rejection);
                case STOP_AT_NECK -> stopAt(Event.Kind.PINCH_OFF, List.of(rejection.position()));
                case STOP_AT_CONTACT -> stopAt(Event.Kind.CONTACT, List.of(rejection.position()));
                case FAIL -> fail(rejection);
            }
        }
    }

    private void record(Outcome.Taken step) {
        contacts.accept(step.surface());
        Step.Solution solution = Step.Solution.of(step.trial(), step.iterations());
        last = new Step(Step.Kind.STEP, step.number(), step.time(), solution, stepper.state(), plan.placement());
        unannounced = true;
        totals = totals.plusWork(step.iterations(), 0);
        if (last.dissipation() < 0 && !control.hasStalled()) {
            warn(endings().wrongEnergy());
        }
    }

    private void review(Outcome.Taken step) {
        if (hasVanished(step.surface())) {
            note(Event.Kind.VANISHED, Bodies.centres(step.surface(), body -> true));
            ending = endings().of(Status.VANISHED, "The surface vanished", "");
            return;
        }
        due = control.watchesMesh() ? meshControl.inspect(step.surface(), last.sigmaMax()) : MeshChange.NONE;
        finishIfDue();
        if (isRunning()) {
            control.review(stepper, this, step, due != MeshChange.NONE).ifPresent(this::follow);
        }
    }

    private boolean hasVanished(Surface surface) {
        Flow flow = plan.model().flow();
        return flow.conservation() == Conservation.NOTHING
                && last.area() < VANISHED_AREA * totals.initialArea()
                && plan.model().times().natural(stepper.state().size()) < VANISHED_TIME * last.time()
                && Shrinking.lowersEnergy(flow, surface);
    }

    @Override
    public Optional<Vector3> contactOn(Surface next) {
        return contacts.newContact(next);
    }

    @Override
    public boolean hasNeckNear(Vector3 place) {
        return meshControl.hasNeckNear(stepper.state().surface(), place);
    }

    @Override
    public boolean isTubeAt(Vector3 place) {
        return meshControl.isTubeAt(stepper.state().surface(), place);
    }

    /** Changes the mesh, because it is due or because steps are blocked. Nothing is kept of a mesh that is refused. */
    private void changeMesh(MeshChange change, @Nullable Rejection blocked) {
        Surface old = stepper.state().surface();
        List<String> warnings = new ArrayList<>();
        MeshControl.Proposal proposal = meshControl.propose(change, old, warnings::add);
        Event.Kind event = change == MeshChange.REMOVAL ? Event.Kind.VANISHED : Event.Kind.PINCH_OFF;
        if (change.isSurgery() && !plan.settings().cuts()) {
            stopAt(event, proposal.places());
            return;
        }
        NewMesh next;
        try {
            next = NewMesh.checked(
                    old,
                    stepper.keptVolumes(),
                    plan.model().flow().conservation(),
                    proposal.mesh().get(),
                    change == MeshChange.FIRST_MESH ? null : contacts);
        } catch (IllegalArgumentException refusal) {
            goWithout(change, blocked, proposal.places(), refusal);
            return;
        }
        stepper = plan.newStepper(next.remeshed().surface(), next.remeshed().surface());
        stepper.inheritVolumes(next.volumes());
        contacts = next.contacts();
        meshControl.adopt(change, old, next.remeshed());
        warnings.forEach(this::warn);
        note(event, proposal.places());
        boolean startAfresh = blocked != null || (change.isSurgery() && change != MeshChange.REMOVAL);
        control.meshChanged(stepper.state(), startAfresh, change.isSurgery());
        Step.Kind kind = change.isSurgery() ? Step.Kind.SURGERY : Step.Kind.REMESH;
        last = new Step(kind, last.number(), last.time(), Step.Solution.NONE, stepper.state(), plan.placement());
        unannounced = true;
        due = MeshChange.NONE;
        finishIfDue();
    }

    /** The old mesh can do without being renewed, but not without a cut, or without the first mesh. */
    private void goWithout(
            MeshChange change, @Nullable Rejection blocked, List<Vector3> places, IllegalArgumentException refusal) {
        if (blocked != null) {
            fail(blocked);
        } else if (change == MeshChange.RENEWAL) {
            meshControl.keep(stepper.state().surface());
            due = MeshChange.NONE;
            finishIfDue();
        } else {
            Exception placed = refusal instanceof RemeshingException fault
                    ? fault.movedBy(plan.placement().centre())
                    : refusal;
            String what = places.isEmpty()
                    ? "Remeshing"
                    : (change == MeshChange.REMOVAL ? "Removing the body near " : "Cutting the neck near ")
                            + toUser(places.get(0));
            ending = endings().of(Status.FAILED, what + " failed", ": " + placed.getMessage());
        }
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
        for (Vector3 place : places) {
            totals = totals.plus(new Event(kind, last.time(), toUser(place)));
        }
    }

    private Endings endings() {
        return new Endings(plan, last);
    }

    private Vector3 toUser(Vector3 place) {
        return plan.placement().toUser(place);
    }
}
