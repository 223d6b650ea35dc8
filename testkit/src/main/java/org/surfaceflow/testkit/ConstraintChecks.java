package org.surfaceflow.testkit;

import static org.surfaceflow.testkit.Checks.largest;
import static org.surfaceflow.testkit.Checks.relativeDifference;
import static org.surfaceflow.testkit.Checks.require;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import org.surfaceflow.discretization.Probe;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** What a flow's constraint must pass. */
record ConstraintChecks(Constraint constraint) {
    private static final double ROUND_OFF = 1e-8;

    /** Takes a flow on a fine mesh of one body. */
    void requireGradient(FlowValues flow) {
        Variations.requireGradient(
                flow.operators,
                surface -> constraint.values(surface)[0],
                gradient(flow),
                "The gradient of the constraint '" + constraint.name() + "' does not fit its value");
    }

    /** The stepper finds a multiplier from the load's response to one change of the gradient. */
    void requireLinearLoad(FlowValues flow) {
        double[] push = gradient(flow);
        double scale = largest(flow.gradient) / largest(push);
        double[] ahead = flow.loadOf(flow.operators.field(vertex -> flow.gradient[vertex] + scale * push[vertex]));
        double[] behind = flow.loadOf(flow.operators.field(vertex -> flow.gradient[vertex] - 2 * scale * push[vertex]));
        double[] between = flow.operators.field(vertex -> (2 * ahead[vertex] + behind[vertex]) / 3);
        require(
                relativeDifference(flow.loadOf(flow.gradient), between) <= ROUND_OFF,
                "The load is not linear in the gradient that it is given, as the constraint '%s' needs.",
                constraint.name());
    }

    void requireNoLeak(FlowValues flow) {
        double[] gradient = gradient(flow);
        double[] shares = flow.operators.field(vertex -> gradient[vertex] * flow.load[vertex]);
        double[] rates = constraint.isPerBody()
                ? flow.operators.bodySums(shares)
                : new double[] {Arrays.stream(shares).sum()};
        require(
                largest(rates)
                        <= ROUND_OFF * Arrays.stream(shares).map(Math::abs).sum(),
                "The flow leaks its constraint '%s', at the rate %.3g, whatever the multiplier. Each load must be made"
                        + " from the gradient that it is given, and must not take a mean out of it.",
                constraint.name(),
                largest(rates));
    }

    void requireKept(Flow flow, Surface start, Surface end) {
        Operators before = new Probe(flow, start, Vector3.ZERO).operators();
        double first = constraint.values(before)[0];
        double last = constraint.values(new Probe(flow, end, Vector3.ZERO).operators())[0];
        require(
                Math.abs(last - first) <= 1e-11 * before.area() * largest(constraint.gradient(before)),
                "The flow leaks its constraint '%s': in a short run it went from %s to %s.",
                constraint.name(),
                first,
                last);
    }

    private double[] gradient(FlowValues flow) {
        return flow.checkedCopy("The gradient of a constraint", constraint.gradient(flow.operators));
    }

    /** Takes a flow on two bodies, and shows them to the constraint as one. */
    void requireSum(FlowValues pair, double ofFirst, double ofSecond) {
        Operators both = pair.operators;
        InvocationHandler asOneBody = (proxy, method, arguments) -> switch (method.getName()) {
            case "components" -> new int[both.vertexCount()];
            case "bodySums", "bodyVolumes" ->
                new double[] {
                    Arrays.stream((double[]) method.invoke(both, arguments)).sum()
                };
            default -> method.invoke(both, arguments);
        };
        double whole = constraint
                .values((Operators) Proxy.newProxyInstance(
                        Operators.class.getClassLoader(), new Class<?>[] {Operators.class}, asOneBody))[0];
        require(
                Math.abs(whole - ofFirst - ofSecond) <= ROUND_OFF * (Math.abs(ofFirst) + Math.abs(ofSecond)),
                "The constraint '%s' does not add up: two bodies have %.6g and %.6g, but together %.6g. Leave out addingUp().",
                constraint.name(),
                ofFirst,
                ofSecond,
                whole);
    }
}
