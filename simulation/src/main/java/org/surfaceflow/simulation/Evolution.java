package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.PluginFault;
import org.surfaceflow.discretization.Shrinking;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.ContactWatch;
import org.surfaceflow.remeshing.RemeshingException;
import org.surfaceflow.remeshing.Surgeon;
import org.surfaceflow.simulation.MeshCare.Need;
import org.surfaceflow.simulation.control.Outcome;
import org.surfaceflow.simulation.control.Rejection;
import org.surfaceflow.simulation.control.Singularities;
import org.surfaceflow.simulation.control.StepControl;

/** The state of a run. It steps, changes its mesh or ends, as {@link StepControl} and {@link MeshCare} decide. */
final class Evolution implements Singularities {
    /** A surface that vanishes is followed to this share of its first area, and of the time so far as its time scale. */
    private static final double VANISHED_AREA = 1e-4;

    private static final double VANISHED_TIME = 1e-2;

    private final Plan plan;
    private final StepControl control;
    private final MeshCare care;

    private Stepper stepper;
    private ContactWatch contacts;
    private Step last;
    private Totals totals;
    private Ending ending = Ending.NOT_YET;
    private Need need = Need.NOTHING;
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
        care = new MeshCare(plan, surface);
        need = care.inspectInput(surface);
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
        need = archive.choice("need", Need.values(), Evolution::storedName);
        if (sameFlow) {
            stepper.restore(mesh);
        } else {
            need = need == Need.FIRST_MESH ? need : Need.NOTHING;
        }
        care = new MeshCare(plan, archive.section("care"));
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
                .put("need", storedName(need))
                .put("unannounced", unannounced)
                .put("contacts", contacts.state());
        last.save(archive.section("step"));
        totals.save(archive.section("ledger"));
        control.save(archive);
        care.save(archive.section("care"));
        stepper.save(archive.section("mesh"));
    }

    /** The words of checkpoint format 1, which stay as they are whatever the code calls them. */
    private static String storedName(Need need) {
        return switch (need) {
            case NOTHING -> "NOTHING";
            case FIRST_MESH -> "FIRST_MESH";
            case REMESH -> "REMESH";
            case CUT -> "CUT";
            case RESCUE_CUT -> "RESCUE_CUT";
            case REMOVAL -> "REMOVAL";
        };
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
            if (need == Need.NOTHING) {
                follow(control.advance(stepper, this, last.number(), last.time()));
            } else {
                changeMesh(need, null);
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
            need = Need.REMESH;
        } else if (outcome instanceof Outcome.AtRest) {
            ending = endings().of(Status.EQUILIBRIUM, "The surface came to rest", "");
        } else if (outcome instanceof Outcome.Blocked blocked) {
            Rejection rejection = blocked.rejection();
            switch (blocked.recovery()) {
                case BLAME_FLOW -> ending = endings().failure(endings().wrongEnergy());
                case CUT_NECK -> need = Need.RESCUE_CUT;
                case REMESH -> changeMesh(Need.REMESH, rejection);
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
            note(Event.Kind.VANISHED, Surgeon.centres(step.surface(), body -> true));
            ending = endings().of(Status.VANISHED, "The surface vanished", "");
            return;
        }
        need = control.watchesMesh() ? care.inspect(step.surface(), last.sigmaMax()) : Need.NOTHING;
        finishIfDue();
        if (isRunning()) {
            control.review(stepper, this, step, need != Need.NOTHING).ifPresent(this::follow);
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
        return care.hasNeckNear(stepper.state().surface(), place);
    }

    @Override
    public boolean isTubeAt(Vector3 place) {
        return care.isTubeAt(stepper.state().surface(), place);
    }

    /** Changes the mesh, because it is due or because steps are blocked. Nothing is kept of a mesh that is refused. */
    private void changeMesh(Need change, @Nullable Rejection blocked) {
        Surface old = stepper.state().surface();
        List<String> warnings = new ArrayList<>();
        MeshCare.Treatment treatment = care.treatment(old, change, warnings::add);
        MeshCare.Singularity singularity = treatment.singularity();
        if (singularity != null && !plan.settings().cuts()) {
            stopAt(singularity.kind(), singularity.places());
            return;
        }
        NewMesh next;
        try {
            next = NewMesh.checked(
                    plan, stepper, treatment.newMesh().get(), change == Need.FIRST_MESH ? null : contacts);
        } catch (IllegalArgumentException refusal) {
            goWithout(change, blocked, singularity, refusal);
            return;
        }
        warnings.forEach(this::warn);
        if (singularity != null) {
            note(singularity.kind(), singularity.places());
        }
        care.adopt(old, next.remeshed(), change);
        stepper = next.stepper();
        contacts = next.contacts();
        boolean startAfresh = blocked != null || (singularity != null && change != Need.REMOVAL);
        control.meshChanged(stepper.state(), startAfresh, singularity != null);
        Step.Kind kind = singularity != null ? Step.Kind.SURGERY : Step.Kind.REMESH;
        last = new Step(kind, last.number(), last.time(), Step.Solution.NONE, stepper.state(), plan.placement());
        unannounced = true;
        need = Need.NOTHING;
        finishIfDue();
    }

    /** The old mesh can do without being renewed, but not without a cut, or without the first mesh. */
    private void goWithout(
            Need change,
            @Nullable Rejection blocked,
            MeshCare.@Nullable Singularity singularity,
            IllegalArgumentException refusal) {
        if (blocked != null) {
            fail(blocked);
        } else if (change == Need.REMESH) {
            care.keep(stepper.state().surface());
            need = Need.NOTHING;
            finishIfDue();
        } else {
            Exception placed = refusal instanceof RemeshingException fault
                    ? fault.movedBy(plan.placement().centre())
                    : refusal;
            String what = singularity == null
                    ? "Remeshing"
                    : (change == Need.REMOVAL ? "Removing the body near " : "Cutting the neck near ")
                            + toUser(singularity.places().get(0));
            ending = endings().of(Status.FAILED, what + " failed", ": " + placed.getMessage());
        }
    }

    private void finishIfDue() {
        if (last.time() >= plan.endTime() && need == Need.NOTHING) {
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
