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
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.simulation.Obstacle.Cause;
import org.surfaceflow.simulation.mesh.MeshChange;
import org.surfaceflow.simulation.mesh.MeshControl;
import org.surfaceflow.simulation.mesh.MeshSettings;
import org.surfaceflow.simulation.mesh.NewMesh;

/** The state of a run, and the rules by which it steps, changes its mesh or ends. */
final class Evolution {
    /** Below this relative dissipation the energy has stalled, and a run until equilibrium tests for rest. */
    private static final double STALLED = 1e-6;
    /** With an end time, the run goes on until nothing that could be measured is left. */
    private static final double STANDSTILL = 1e-12;

    /** A surface that vanishes is followed to this share of its first area, and of the time so far as its time scale. */
    private static final double VANISHED_AREA = 1e-4;

    private static final double VANISHED_TIME = 1e-2;
    /** Each rescue by remeshing uses up this much of the patience, and each good step restores 1. */
    private static final int RESCUE_COST = 20;

    private static final int PATIENCE = 4 * RESCUE_COST;
    private static final int CRAWL_STRIKES = 8;

    private final Plan plan;
    private final StepControl control;
    private final CrawlWatch crawlWatch;
    private final MeshControl care;

    private Stepper stepper;
    private ContactWatch contacts;
    private Step last;
    private Ledger ledger;
    private Ending ending = Ending.NOT_YET;
    private MeshChange need = MeshChange.NONE;
    private int strain;

    /** Whether the last step dissipated next to nothing. That is a reason to test for rest, and no proof of it. */
    private boolean stalled;

    private boolean hasNews = true;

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
        control = new StepControl(plan, state);
        crawlWatch = new CrawlWatch(plan.settings().accuracy);
        care = new MeshControl(new MeshSettings(plan.settings().remeshes(),plan.settings().edgeLength,plan.settings().maxVertices), plan.model().flow(), surface, !plan.settings().hasFixedSteps());
        need = care.inspectInput(surface);
        contacts = new ContactWatch(surface);
        List<String> warnings = contacts.initialOverlaps().stream()
                .map(place -> "the input touches or crosses itself near " + toUser(place)
                        + "; there it may pass through itself")
                .toList();
        last = new Step(Step.Kind.START, 0, 0, Step.Solution.NONE, state, plan.placement());
        ledger = new Ledger(state.area(), state.volume(), 0, System.nanoTime() - started, List.of(), warnings);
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
        control = new StepControl(plan, stepper.state());
        crawlWatch = new CrawlWatch(plan.settings().accuracy);
        need = MeshChange.valueOf(archive.text("need"));
        if (sameFlow) {
            stepper.restore(mesh);
            control.restore(archive.section("control"));
            crawlWatch.restore(archive.section("crawl"));
            strain = archive.count("strain");
            stalled = archive.flag("nearlyAtRest");
        } else {
            control.restoreSchedule(archive.section("control"));
            need = need == MeshChange.FIRST_MESH ? need : MeshChange.NONE;
        }
        care = new MeshControl(new MeshSettings(plan.settings().remeshes(),plan.settings().edgeLength,plan.settings().maxVertices), plan.model().flow(), archive.section("care"));
        contacts = ContactWatch.restore(surface, archive.numbers("contacts"));
        last = Step.restore(archive.section("step"), stepper.state(), plan.placement());
        ledger = Ledger.restore(archive.section("ledger"));
        hasNews = archive.flag("unannounced");
        Status status = Status.valueOf(archive.text("status"));
        if (plan.endTime() < last.time()) {
            throw new IllegalArgumentException("the run is at t = " + Text.number(last.time())
                    + " already, beyond the end at " + Text.number(plan.endTime()));
        } else if (!stepper.hasKeptVolumes()) {
            ending = end(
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
            case EQUILIBRIUM -> sameEnd && motion().isAtRest();
            case RUNNING, FINISHED, INTERRUPTED -> sameEnd;
            case FAILED -> false;
        };
    }

    void save(Archive archive) {
        plan.save(archive);
        archive.put("status", ending.status().name())
                .put("message", ending.message())
                .put("need", need.name())
                .put("strain", strain)
                .put("nearlyAtRest", stalled)
                .put("unannounced", hasNews)
                .put("contacts", contacts.state());
        last.save(archive.section("step"));
        ledger.save(archive.section("ledger"));
        control.save(archive.section("control"));
        crawlWatch.save(archive.section("crawl"));
        care.save(archive.section("care"));
        stepper.save(archive.section("mesh"));
    }

    boolean isRunning() {
        return ending.status() == Status.RUNNING;
    }

    double endTime() {
        return plan.endTime();
    }

    void warn(String warning) {
        ledger = ledger.plusWarning(warning);
    }

    /** Returns the last step, once. */
    Optional<Step> takeNews() {
        Optional<Step> news = hasNews ? Optional.of(last) : Optional.empty();
        hasNews = false;
        return news;
    }

    Result result(boolean interrupted) {
        Ending reported = interrupted ? end(Status.INTERRUPTED, "Interrupted", "") : ending;
        return new Result(reported, plan.model(), plan.describe(), last, ledger);
    }

    /** Takes a step in time, or changes the mesh if that is due. */
    void advance() {
        long started = System.nanoTime();
        try {
            if (need == MeshChange.NONE) {
                takeStep();
            } else {
                changeMesh(need, null);
            }
        } catch (PluginFault fault) {
            ending = end(Status.FAILED, "Stopped", ": " + plan.blame(fault));
        }
        ledger = ledger.plusWork(0, System.nanoTime() - started);
    }

    private void takeStep() {
        StepControl.Outcome outcome = control.advance(stepper, contacts, last.number(), last.time());
        if (outcome instanceof StepControl.Taken taken) {
            Trial.Solved trial = taken.trial();
            Step.Solution solution = Step.Solution.of(trial, taken.iterations());
            last = new Step(Step.Kind.STEP, last.number() + 1, taken.time(), solution, trial.next(), plan.placement());
            hasNews = true;
            ledger = ledger.plusWork(taken.iterations(), 0);
            strain = Math.max(0, strain - 1);
            review(taken.surface(), control.relativeDissipation(trial));
        } else if (outcome instanceof StepControl.Blocked blocked) {
            rescue(blocked.obstacle(), stepper.state().surface());
        } else {
            comeToRest();
        }
    }

    private void review(Surface surface, double dissipation) {
        stalled = dissipation < STALLED;
        if (last.dissipation() < 0 && dissipation > STALLED) {
            warn(Diagnosis.wrongEnergy(plan.model()));
        }
        if (hasVanished(surface)) {
            note(Event.Kind.VANISHED, Bodies.centres(surface, body -> true));
            ending = end(Status.VANISHED, "The surface vanished", "");
            return;
        }
        boolean adaptive = !plan.settings().hasFixedSteps();
        need = adaptive ? care.inspect(surface, last.sigmaMax()) : MeshChange.NONE;
        finishIfDue();
        if (!adaptive || !isRunning()) {
            return;
        }
        double horizon = Math.min(
                plan.endTime() - last.time(),
                1e-3 * plan.model().timeScale(stepper.state().size()));
        int strikes = crawlWatch.strikesAfter(last.tau(), horizon);
        if (strikes >= (plan.settings().remeshes() ? CRAWL_STRIKES : 2)) {
            strain = PATIENCE;
            rescue(new Obstacle(Cause.CRAWL, stepper.fastestRate().position()), surface);
        } else if (need == MeshChange.NONE && strikes >= 2) {
            need = MeshChange.RENEWAL;
        } else if (need == MeshChange.NONE
                && dissipation < (Double.isInfinite(plan.endTime()) ? STALLED : STANDSTILL)
                && motion().isAtRest()) {
            comeToRest();
        }
    }

    private Motion motion() {
        return Motion.of(stepper, plan.model());
    }

    private boolean hasVanished(Surface surface) {
        Flow flow = plan.model().flow();
        return flow.conservation() == Conservation.NOTHING
                && last.area() < VANISHED_AREA * ledger.initialArea()
                && plan.model().timeScale(stepper.state().size()) < VANISHED_TIME * last.time()
                && Shrinking.lowersEnergy(flow, surface);
    }

    /** The run gets no further: a cut may help, or a new mesh while there is patience left. */
    private void rescue(Obstacle obstacle, Surface surface) {
        Cause cause = obstacle.cause();
        boolean meshAtFault = cause != Cause.CONTACT && cause != Cause.NO_MULTIPLIER;
        Motion motion = cause == Cause.CONTACT ? Motion.UNKNOWN : motion();
        if (stalled && motion.isAtRest()) {
            comeToRest();
        } else if (motion.raisesEnergy()) {
            ending = end(Status.FAILED, "Stopped", ": " + Diagnosis.wrongEnergy(plan.model()));
        } else if (mayBeNeck(obstacle) && care.hasNeckNear(surface, obstacle.position())) {
            need = MeshChange.EARLY_CUT;
        } else if (plan.settings().remeshes() && meshAtFault && strain < PATIENCE) {
            strain += RESCUE_COST;
            changeMesh(MeshChange.RENEWAL, obstacle);
        } else {
            stop(obstacle, surface);
        }
    }

    /** The energy rises on the whole surface, so the place of that obstacle is no sign of a neck that closes. */
    private boolean mayBeNeck(Obstacle obstacle) {
        return !plan.settings().hasFixedSteps() && obstacle.cause() != Cause.ENERGY_ROSE;
    }

    private void stop(Obstacle obstacle, Surface surface) {
        if (mayBeNeck(obstacle)
                && !plan.settings().remeshes()
                && last.number() > 0
                && care.isTubeAt(surface, obstacle.position())) {
            stopAt(Event.Kind.PINCH_OFF, List.of(obstacle.position()));
        } else if (obstacle.cause() == Cause.CONTACT) {
            stopAt(Event.Kind.CONTACT, List.of(obstacle.position()));
        } else {
            ending = new Diagnosis(plan).explain(obstacle, stepper, last);
        }
    }

    /** Changes the mesh, because it is due or because steps are blocked. Nothing is kept of a mesh that is refused. */
    private void changeMesh(MeshChange change, @Nullable Obstacle blocked) {
        Surface old = stepper.state().surface();
        List<String> warnings = new ArrayList<>();
MeshControl.Proposal treatment = care.propose(change, old, warnings::add); Singularity singularity = change.isSurgery() ? new Singularity(change==MeshChange.REMOVAL?Event.Kind.VANISHED:Event.Kind.PINCH_OFF, treatment.places()) : null;
        if (singularity != null && !plan.settings().cuts()) {
            stopAt(singularity.kind(), singularity.places());
            return;
        }
        NewMesh next;
        try {
            next = NewMesh.checked(
                    old, stepper.keptVolumes(), plan.model().flow().conservation(), treatment.mesh().get(), change == MeshChange.FIRST_MESH ? null : contacts);
        } catch (IllegalArgumentException refusal) {
if (Boolean.getBoolean("v")) System.out.println("REFUSED "+change+" "+refusal.getMessage());
            goWithout(change, blocked, singularity, refusal);
            return;
        }
        warnings.forEach(this::warn);
        if (singularity != null) {
            note(singularity.kind(), singularity.places());
            crawlWatch.passedSingularity();
        }
        care.adopt(change, old, next.remeshed());
        stepper = plan.newStepper(next.remeshed().surface(), next.remeshed().surface()); stepper.inheritVolumes(next.volumes());
        contacts = next.contacts();
        control.meshChanged(stepper.state(), blocked != null || (singularity != null && change != MeshChange.REMOVAL));
        Step.Kind kind = singularity != null ? Step.Kind.SURGERY : Step.Kind.REMESH;
        last = new Step(kind, last.number(), last.time(), Step.Solution.NONE, stepper.state(), plan.placement());
        hasNews = true;
        need = MeshChange.NONE;
        stalled = false;
        finishIfDue();
    }

    /** The old mesh can do without being renewed, but not without a cut, or without the first mesh. */
    private void goWithout(
            MeshChange change,
            @Nullable Obstacle blocked,
            @Nullable Singularity singularity,
            IllegalArgumentException refusal) {
        if (blocked != null) {
            stop(blocked, stepper.state().surface());
        } else if (change == MeshChange.RENEWAL) {
            care.keep(stepper.state().surface());
            need = MeshChange.NONE;
            finishIfDue();
        } else {
            Exception placed = refusal instanceof RemeshingException fault
                    ? fault.movedBy(plan.placement().centre())
                    : refusal;
            String what = singularity == null
                    ? "Remeshing"
                    : (change == MeshChange.REMOVAL ? "Removing the body near " : "Cutting the neck near ")
                            + toUser(singularity.places().get(0));
            ending = end(Status.FAILED, what + " failed", ": " + placed.getMessage());
        }
    }

record Singularity(Event.Kind kind, List<Vector3> places){}
    private void finishIfDue() {
        if (last.time() >= plan.endTime() && need == MeshChange.NONE) {
            ending = new Ending(Status.FINISHED, "Reached t = " + Text.number(plan.endTime()) + ".");
        }
    }

    private void comeToRest() {
        ending = end(Status.EQUILIBRIUM, "The surface came to rest", "");
    }

    private void stopAt(Event.Kind kind, List<Vector3> places) {
        note(kind, places);
        String what =
                switch (kind) {
                    case PINCH_OFF -> "A neck or a hole closes";
                    case VANISHED -> "A body vanishes";
                    case CONTACT -> "The surface is about to pass through itself";
                };
        String advice = kind == Event.Kind.CONTACT
                ? "; merging is not supported"
                : "; going on takes adaptive steps, remeshing, and cutting at singularities";
        ending = end(Status.SINGULARITY, what, " near " + toUser(places.get(0)) + advice);
    }

    private void note(Event.Kind kind, List<Vector3> places) {
        for (Vector3 place : places) {
            ledger = ledger.plus(new Event(kind, last.time(), toUser(place)));
        }
    }

    private Ending end(Status status, String what, String more) {
        return new Ending(status, what + " at t = " + Text.number(last.time()) + more + ".");
    }

    private Vector3 toUser(Vector3 place) {
        return plan.placement().toUser(place);
    }
}
