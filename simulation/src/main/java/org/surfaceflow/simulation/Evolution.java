package org.surfaceflow.simulation;

import java.util.List;
import java.util.Optional;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.PluginFault;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.ContactWatch;
import org.surfaceflow.remeshing.Remeshed;
import org.surfaceflow.remeshing.Surgeon;
import org.surfaceflow.simulation.MeshCare.Need;
import org.surfaceflow.simulation.Obstacle.Cause;

/** The state of a run, and the rules by which it steps, changes its mesh or ends. */
final class Evolution {
    /** The relative dissipation at which a surface is within about 5 × 10⁻⁴ of its size from equilibrium. */
    private static final double EQUILIBRIUM = 1e-6;
    /** With an end time, the run goes on until nothing that could be measured is left. */
    private static final double STANDSTILL = 1e-12;

    private static final double VANISHED_AREA = 1e-4;
    /** Each rescue by remeshing uses up this much of the patience, and each good step restores 1. */
    private static final int RESCUE_COST = 20;

    private static final int PATIENCE = 4 * RESCUE_COST;
    private static final int CRAWL_STRIKES = 8;

    private final Plan plan;
    private final StepControl control;
    private final CrawlWatch crawlWatch;
    private final MeshCare care;

    private Stepper stepper;
    private ContactWatch contacts;
    private Step last;
    private Ledger ledger;
    private Ending ending = Ending.NOT_YET;
    private Need need = Need.NOTHING;
    private int strain;
    private boolean nearlyAtRest;
    private boolean hasNews = true;

    /** Starts from a surface in the user's place. */
    Evolution(Plan plan, Surface input, Surface reference) {
        long started = System.nanoTime();
        this.plan = plan;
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
        care = new MeshCare(plan, surface);
        need = care.inspectInput(surface);
        contacts = new ContactWatch(surface);
        List<String> warnings = contacts.initialOverlaps().stream()
                .map(place -> "the input touches or crosses itself near " + toUser(place)
                        + "; there it may pass through itself")
                .toList();
        last = new Step(Step.Kind.START, 0, 0, Step.Solution.NONE, state, plan.placement());
        ledger = new Ledger(state.area(), state.volume(), 0, System.nanoTime() - started, List.of(), warnings);
    }

    /** Goes on from a saved state. A run that failed tries again, as does one that is given another end. */
    Evolution(Plan plan, Surface surface, Archive archive) {
        this.plan = plan;
        Archive mesh = archive.section("mesh");
        stepper = plan.newStepper(surface, surface.withPositions(mesh.numbers("reference")));
        stepper.restore(mesh);
        control = new StepControl(plan, stepper.state());
        control.restore(archive.section("control"));
        crawlWatch = new CrawlWatch(plan.settings().accuracy);
        crawlWatch.restore(archive.section("crawl"));
        care = new MeshCare(plan, archive.section("care"));
        contacts = ContactWatch.restore(surface, archive.numbers("contacts"));
        last = Step.restore(archive.section("step"), stepper.state(), plan.placement());
        ledger = Ledger.restore(archive.section("ledger"));
        need = Need.valueOf(archive.text("need"));
        strain = archive.count("strain");
        nearlyAtRest = archive.flag("nearlyAtRest");
        hasNews = archive.flag("unannounced");

        Status status = Status.valueOf(archive.text("status"));
        boolean sameEnd = plan.endTime() == archive.number("endTime");
        if (plan.endTime() < last.time()) {
            throw new IllegalArgumentException("the run is at t = " + Text.number(last.time())
                    + " already, beyond the end at " + Text.number(plan.endTime()));
        } else if (status == Status.VANISHED || status == Status.SINGULARITY || (sameEnd && status != Status.FAILED)) {
            ending = new Ending(status, archive.text("message"));
        } else {
            finishIfDue();
        }
    }

    void save(Archive archive) {
        plan.save(archive);
        archive.put("status", ending.status().name())
                .put("message", ending.message())
                .put("need", need.name())
                .put("strain", strain)
                .put("nearlyAtRest", nearlyAtRest)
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
            if (need == Need.NOTHING) {
                takeStep();
            } else {
                changeMesh(need, false);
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
        } else if (outcome instanceof StepControl.Blocked blocked && !nearlyAtRest) {
            rescue(blocked.obstacle(), stepper.state().surface());
        } else {
            comeToRest();
        }
    }

    private void review(Surface surface, double dissipation) {
        nearlyAtRest = dissipation < EQUILIBRIUM;
        if (last.area() < VANISHED_AREA * ledger.initialArea()) {
            note(Event.Kind.VANISHED, Surgeon.centres(surface, body -> true));
            ending = end(Status.VANISHED, "The surface vanished", "");
            return;
        }
        boolean adaptive = !plan.settings().hasFixedSteps();
        need = adaptive ? care.inspect(surface, last.sigmaMax()) : Need.NOTHING;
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
        } else if (need == Need.NOTHING && strikes >= 2) {
            need = Need.REMESH;
        } else if (need == Need.NOTHING
                && dissipation < (Double.isInfinite(plan.endTime()) ? EQUILIBRIUM : STANDSTILL)) {
            comeToRest();
        }
    }

    /** The run gets no further: a cut may help, or a new mesh while there is patience left. */
    private void rescue(Obstacle obstacle, Surface surface) {
        boolean meshAtFault = obstacle.cause() != Cause.CONTACT && obstacle.cause() != Cause.NO_MULTIPLIER;
        if (!plan.settings().hasFixedSteps() && care.hasNeckNear(surface, obstacle.position())) {
            need = Need.RESCUE_CUT;
        } else if (plan.settings().remeshes() && meshAtFault && strain < PATIENCE) {
            strain += RESCUE_COST;
            changeMesh(Need.REMESH, true);
        } else {
            stop(obstacle, surface);
        }
    }

    private void stop(Obstacle obstacle, Surface surface) {
        if (!plan.settings().hasFixedSteps()
                && !plan.settings().remeshes()
                && last.number() > 0
                && care.isTubeAt(surface, obstacle.position())) {
            stopAt(Event.Kind.PINCH_OFF, List.of(obstacle.position()));
        } else if (obstacle.cause() == Cause.CONTACT) {
            stopAt(Event.Kind.CONTACT, List.of(obstacle.position()));
        } else {
            ending = new Diagnosis(plan.settings(), plan.placement()).explain(obstacle, stepper, last);
        }
    }

    private void changeMesh(Need change, boolean blocked) {
        Surface old = stepper.state().surface();
        MeshCare.Treatment treatment = care.treatment(old, change, warning -> ledger = ledger.plusWarning(warning));
        MeshCare.Singularity singularity = treatment.singularity();
        boolean surgery = singularity != null;
        if (singularity != null) {
            if (!plan.settings().cuts()) {
                stopAt(singularity.kind(), singularity.places());
                return;
            }
            note(singularity.kind(), singularity.places());
            crawlWatch.passedSingularity();
        }
        Remeshed fresh;
        try {
            fresh = treatment.newMesh().get();
        } catch (IllegalArgumentException e) {
            ending = end(Status.FAILED, "Remeshing failed", ": " + e.getMessage());
            return;
        }
        Stepper next = plan.newStepper(fresh.surface(), fresh.surface());
        next.inheritVolumes(VolumeShares.of(
                fresh.surface(),
                fresh.parents(old),
                stepper.keptVolumes(),
                plan.model().flow().conservation()));
        Surface restored = next.state().surface();
        if (change == Need.FIRST_MESH) {
            contacts = new ContactWatch(restored);
        } else {
            double[] watched = contacts.state();
            Optional<Vector3> contact = contacts.remeshed(old, new Remeshed(restored, fresh.ancestors()));
            if (contact.isPresent()) {
                contacts = ContactWatch.restore(old, watched);
                if (surgery || blocked) {
                    stopAt(Event.Kind.CONTACT, List.of(contact.get()));
                } else {
                    // Whether the sheets really meet is for the flow to show, on the old mesh.
                    care.keep(old);
                    need = Need.NOTHING;
                    finishIfDue();
                }
                return;
            }
        }
        care.adopt(old, fresh, change);
        stepper = next;
        control.meshChanged(next.state(), blocked || (surgery && change != Need.REMOVAL));
        Step.Kind kind = surgery ? Step.Kind.SURGERY : Step.Kind.REMESH;
        last = new Step(kind, last.number(), last.time(), Step.Solution.NONE, next.state(), plan.placement());
        hasNews = true;
        need = Need.NOTHING;
        nearlyAtRest = false;
        finishIfDue();
    }

    private void finishIfDue() {
        if (last.time() >= plan.endTime() && need == Need.NOTHING) {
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
                : "; going on takes adaptive steps, --remesh auto and --at-singularity cut";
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
