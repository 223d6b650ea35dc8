package org.surfaceflow.simulation.control;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Peak;
import org.surfaceflow.discretization.StepRequest;
import org.surfaceflow.discretization.StepRequest.Stopping;
import org.surfaceflow.discretization.Stepper;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.TimeStepper;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.discretization.ordering.Ordering;
import org.surfaceflow.discretization.stability.Outlook;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** A stepper that solves nothing. It gives the answers that a test has written down, and repeats the last of them. */
final class Script implements TimeStepper, Singularities {
    static final TimeScales TIMES =
            new TimeScales(Flow.of(Energy.area(), VelocityTerm.of(2, 1, Operators::massTimes)), 1);
    static final Vector3 PLACE = new Vector3(1, 2, 3);
    static final double START_ENERGY = 100;

    private static final int[] OCTAHEDRON = {0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5};

    /** How an attempt turns out. Unless a test says otherwise, it is good. */
    static final class Answer {
        boolean solved = true;
        boolean touches;
        double energyChange = -1;
        double dissipation = 100;
        double speed = 1;
        double multiplier = 1;
        double error;
        double turn;
        double stretch = 1;
        int iterations = 5;

        Trial to(StepRequest request, SurfaceState before) {
            if (!solved) {
                return new Trial.Unsolved(iterations, PLACE);
            }
            SurfaceState next = surface(before.energy() + energyChange, stretch, before.componentCount());
            return new Trial.Solved(
                    request,
                    iterations,
                    next,
                    request.withMultiplier() ? multiplier : 1,
                    dissipation,
                    speed,
                    0,
                    new Peak(error, PLACE),
                    1,
                    new Peak(turn, PLACE));
        }
    }

    /** The attempts at steps, without the tests for rest. */
    final List<StepRequest> requests = new ArrayList<>();

    SurfaceState state = surface(START_ENERGY, 1, 1);
    int restTests;
    final BitSet held = new BitSet();
    double motion = 1;
    double motionOfOthers = 1;
    double dissipationInRestTest = 1;
    double growthRate;
    double growthRateOfOthers;
    double growthSpeed;
    boolean neck;
    boolean tube;

    private final Deque<Answer> answers = new ArrayDeque<>(List.of(new Answer()));
    private Answer given = new Answer();
    private int steps;
    private double time;

    static Answer good() {
        return new Answer();
    }

    static Answer answer(Consumer<Answer> change) {
        Answer answer = new Answer();
        change.accept(answer);
        return answer;
    }

    /** An attempt of this length, as the policies see it. */
    static Trial.Solved trial(double tau, Answer answer) {
        StepRequest request = new StepRequest(tau, 0, 0, true, false, Stopping.strict(1, 1), true, 0);
        return (Trial.Solved) answer.to(request, surface(START_ENERGY, 1, 1));
    }

    /** Octahedra of any energy, whose vertices have the speed 1. Sigma is about 0.7 times a large stretch. */
    static SurfaceState surface(double energy, double stretch, int bodies) {
        double[] one = {stretch, 0, 0, -stretch, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1};
        double[] positions = new double[18 * bodies];
        Arrays.setAll(positions, i -> one[i % 18] / (1 + 9 * (i / 18)) + 5 * (i / 18));
        int[] corners = IntStream.range(0, 24 * bodies)
                .map(i -> OCTAHEDRON[i % 24] + 6 * (i / 24))
                .toArray();
        Energy constant = new Energy() {
            @Override
            public double value(Operators surface) {
                return energy;
            }

            @Override
            public double[] gradient(Operators operators) {
                return operators.newField();
            }
        };
        Surface surface = Surface.of(positions, corners);
        Flow flow = Flow.of(constant, VelocityTerm.of(2, 1, Operators::consistentMassTimes));
        Stepper stepper = new Stepper(
                surface, surface, Ordering.NONE, false, false, flow, null, null, Vector3.ZERO, 0, new Workers(1));
        double[] speeds = new double[6 * bodies];
        Arrays.fill(speeds, 1);
        Archive archive = new Archive();
        stepper.save(archive);
        stepper.restore(archive.put("normalVelocity", speeds));
        return stepper.state();
    }

    StepControl control(StepPolicy policy) {
        StepControl.Options automatic = new StepControl.Options(-1, 0.25, false, -1, false);
        return new StepControl(policy, new MultiplierPolicy(true, true, 0), automatic, TIMES, state);
    }

    StepControl adaptive(boolean remeshes) {
        return control(new AdaptiveSteps(Double.POSITIVE_INFINITY, FrameTimes.NONE, 1e-3, remeshes, TIMES));
    }

    StepControl fixed() {
        return control(new FixedSteps(1, FrameTimes.NONE, 100, 1));
    }

    /** Lets the control take one step, whose attempts get these answers. */
    Outcome step(StepControl control, Answer... inOrder) {
        answers.clear();
        answers.addAll(List.of(inOrder));
        requests.clear();
        restTests = 0;
        Outcome outcome = control.advance(this, this, steps, time);
        if (outcome instanceof Outcome.Taken taken) {
            time = taken.time();
        }
        return outcome;
    }

    /** Returns the lengths of the last step's attempts, over that of the first. */
    double[] lengths() {
        return requests.stream()
                .mapToDouble(request -> request.tau() / requests.get(0).tau())
                .toArray();
    }

    @Override
    public Trial attempt(StepRequest request) {
        requests.add(request);
        given = answers.size() > 1 ? answers.remove() : answers.element();
        return given.to(request, state);
    }

    @Override
    public void accept(Trial.Solved trial) {
        state = trial.next();
        steps++;
    }

    @Override
    public SurfaceState state() {
        return state;
    }

    @Override
    public boolean dependsOnTime() {
        return false;
    }

    @Override
    public boolean movesBodies() {
        return false;
    }

    @Override
    public boolean isAtStart() {
        return steps == 0;
    }

    @Override
    public Peak fastestRate() {
        return new Peak(50, PLACE);
    }

    @Override
    public double growthRate(DoubleUnaryOperator relaxation) {
        return growthRate;
    }

    @Override
    public Outlook outlook(DoubleUnaryOperator relaxation, double horizon) {
        restTests++;
        double[] motions = new double[state.componentCount()];
        Arrays.setAll(motions, body -> body == 0 ? motion : motionOfOthers);
        double[] rates = new double[motions.length];
        Arrays.setAll(rates, body -> body == 0 ? growthRate : growthRateOfOthers);
        return new Outlook(rates, new double[] {growthSpeed, 0, 0}, new int[] {0}, motions, dissipationInRestTest);
    }

    @Override
    public Trial displace(StepRequest request, Outlook outlook, double multiple) {
        return answer(it -> it.energyChange = -multiple).to(request, state);
    }

    @Override
    public boolean hold(BitSet bodies) {
        int before = held.cardinality();
        held.or(bodies);
        return held.cardinality() > before;
    }

    @Override
    public Optional<Vector3> contactOn(Surface next) {
        return given.touches ? Optional.of(PLACE) : Optional.empty();
    }

    @Override
    public boolean hasNeckNear(Vector3 place) {
        return neck;
    }

    @Override
    public boolean isTubeAt(Vector3 place) {
        return tube;
    }

    @Override
    public BitSet liableToDrift(double size) {
        return new BitSet();
    }
}
