package org.surfaceflow.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.RimNeed;
import org.surfaceflow.flow.Species;
import org.surfaceflow.flow.VelocityTerm;

/** Each wrong flow is one slip away from a right one. */
class FlowContractTest {
    private static final VelocityTerm DIFFUSION = VelocityTerm.of(4, 1, Operators::stiffnessTimes);
    private static final VelocityTerm DESCENT = VelocityTerm.of(2, 1, Operators::consistentMassTimes);

    private record Provider(String name, String description, Supplier<Flow> flow) implements FlowProvider {
        @Override
        public Flow create(Arguments arguments) {
            return flow.get();
        }
    }

    private record Area(Function<Operators, double[]> gradientOf, BiFunction<Operators, double[], Double> changeOf)
            implements Energy {
        @Override
        public double value(Operators surface) {
            return surface.area();
        }

        @Override
        public double change(Operators surface, double[] displacement) {
            return changeOf.apply(surface, displacement);
        }

        @Override
        public double[] gradient(Operators operators) {
            return gradientOf.apply(operators);
        }
    }

    @Nested
    class AcceptsTermsOfMixedOrder extends FlowContract {
        @Override
        protected FlowProvider provider() {
            return new Provider("mixed", "Right.", () -> Flow.of(Energy.area(), DIFFUSION.times(0.3), DESCENT));
        }
    }

    private static FlowContract contract(Flow flow) {
        return new FlowContract() {
            @Override
            protected FlowProvider provider() {
                return new Provider("wrong", "Wrong.", () -> flow);
            }
        };
    }

    private static FlowContract secondOrder(VelocityTerm.Load load) {
        return contract(Flow.of(Energy.area(), VelocityTerm.of(2, 1, load)));
    }

    private static void rejects(Runnable test, String message) {
        assertThatThrownBy(test::run).isInstanceOf(AssertionError.class).hasMessageContaining(message);
    }

    @Test
    void rejectsARateOfAnotherOrder() {
        for (int order : new int[] {3, 5}) {
            Flow flow = Flow.of(Energy.area(), VelocityTerm.of(order, 1, Operators::stiffnessTimes));
            rejects(contract(flow)::dampsRipplesAtTheRateThatItDeclares, "but the terms declare");
        }
    }

    @Test
    void rejectsAMeanThatIsSaidToAddUp() {
        Constraint radius = Constraint.perBody(
                "radius", on -> Arrays.stream(on.bodyVolumes()).map(Math::cbrt).toArray(), Operators::meanCurvature);
        rejects(
                contract(Flow.of(Energy.area(), DESCENT).keeping(radius.addingUp()))
                        ::hasConstraintsThatAddUpIfTheySaySo,
                "does not add up");
    }

    @Test
    void rejectsASpeciesThatRaisesTheEnergy() {
        Energy concave = new Energy() {
            @Override
            public double value(Operators surface) {
                double[] c = surface.concentration("c");
                return surface.integral(surface.field(vertex -> 1 - c[vertex] * c[vertex]));
            }

            @Override
            public double[] gradient(Operators operators) {
                return operators.areaGradient();
            }
        };
        rejects(
                contract(Flow.of(concave, DESCENT).carrying(Species.of("c", 1)))::hasSpeciesThatLowerItsEnergy,
                "species raise the energy");
    }

    /** Its gradient misses the moment that acts on a rim. */
    @Test
    void rejectsMomentsThatAreNotBalanced() {
        Energy careless = new Energy() {
            @Override
            public double value(Operators surface) {
                return Energy.bending(0).value(surface);
            }

            @Override
            public double[] gradient(Operators operators) {
                double[] right = Energy.bending(0).gradient(operators);
                return operators.field(vertex -> operators.place(vertex).z() < 0.15 ? 0 : right[vertex]);
            }
        };
        Flow flow =
                Flow.of(careless, VelocityTerm.of(4, 1, Operators::massTimes)).needing(RimNeed.MOMENT);
        rejects(contract(flow)::balancesMomentsAtARim, "at a rim");
    }

    @Test
    void rejectsAFlippedSign() {
        rejects(secondOrder((on, mu) -> on.field(v -> -on.mass()[v] * mu[v]))::lowersItsEnergy, "Check the sign");
    }

    /** V = c − H lowers the area only of a surface that is more curved than c. */
    @Test
    void rejectsAPushThatTheEnergyLeavesOut() {
        for (double push : new double[] {1, 0.01}) {
            VelocityTerm pushed =
                    VelocityTerm.of(2, 1, (on, mu) -> on.consistentMassTimes(on.field(v -> mu[v] - push)));
            Flow flow = Flow.of(Energy.area(), pushed).withoutScalingLaw();
            rejects(contract(flow)::lowersItsEnergy, "does not lower its energy on a surface of size");
        }
    }

    @Test
    void rejectsASmallLeak() {
        Flow flow = Flow.of(Energy.area(), DIFFUSION, DESCENT.times(1e-7)).conserving(Conservation.TOTAL_VOLUME);
        rejects(contract(flow)::keepsTheVolumeThatItDeclares, "leaks volume");
    }

    @Test
    void rejectsALeakFromOneBodyToAnother() {
        VelocityTerm excess = VelocityTerm.of(2, 1, (on, mu) -> {
            double mean = on.mean(mu);
            return on.field(v -> on.mass()[v] * (mu[v] - mean));
        });
        Flow flow = Flow.of(Energy.area(), excess);
        contract(flow.conserving(Conservation.TOTAL_VOLUME)).keepsTheVolumeThatItDeclares();
        rejects(contract(flow.conserving(Conservation.COMPONENT_VOLUMES))::keepsTheVolumeThatItDeclares, "leaks");
    }

    @Test
    void rejectsAGradientThatIsFivePercentOff() {
        Energy energy = new Area(on -> on.field(v -> 1.05 * on.meanCurvature()[v]), Operators::areaChange);
        rejects(contract(Flow.of(energy, DESCENT))::gradientMatchesFiniteDifferences, "is not the gradient");
    }

    @Test
    void rejectsAWrongChange() {
        Energy energy = new Area(Operators::meanCurvature, (on, moved) -> 1.001 * on.areaChange(moved));
        rejects(contract(Flow.of(energy, DESCENT))::energyChangeMatchesItsValues, "Energy.change");
    }

    @Test
    void rejectsAWrongScaling() {
        rejects(secondOrder(Operators::stiffnessTimes)::scalesAsItDeclares, "declared order 2");
    }

    @Test
    void rejectsADependenceOnPlaceDirectionOrNumbering() {
        rejects(secondOrder((on, mu) -> on.field(v -> on.positions()[3 * v]))::ignoresWhereTheSurfaceLies, "moved");
        rejects(secondOrder((on, mu) -> on.field(v -> on.positions()[3 * v]))::ignoresTheSteppersOrigin, "place()");
        rejects(secondOrder((on, mu) -> on.field(v -> on.place(v).x()))::ignoresWhereTheSurfaceLies, "withSymmetries");
        rejects(secondOrder((on, mu) -> on.field(v -> on.normals()[3 * v]))::ignoresHowTheSurfaceIsTurned, "rotated");
        rejects(secondOrder((on, mu) -> on.field(v -> mu[0]))::ignoresHowTheVerticesAreNumbered, "renumbered");
    }

    @Test
    void skipsWhatAFlowDoesNotClaim() {
        VelocityTerm tilted = VelocityTerm.of(
                2, 1, (on, mu) -> on.massTimes(on.field(v -> on.place(v).x() - mu[v])));
        FlowContract contract = contract(
                Flow.of(Energy.area(), tilted).driven().withSymmetries().withoutScalingLaw());
        contract.ignoresTheSteppersOrigin();
        rejects(contract::dampsRipplesThoughItIsDriven, "Check the sign");
        List<Runnable> unclaimed = List.of(
                contract::lowersItsEnergy,
                contract::ignoresWhereTheSurfaceLies,
                contract::ignoresHowTheSurfaceIsTurned,
                contract::scalesAsItDeclares);
        unclaimed.forEach(test -> assertThatThrownBy(test::run).isInstanceOf(TestAbortedException.class));
    }

    @Test
    void rejectsALeakingConstraint() {
        VelocityTerm deaf = VelocityTerm.of(2, 1, (on, mu) -> on.massTimes(on.meanCurvature()));
        rejects(
                contract(Flow.of(Energy.area(), deaf).keeping(Constraint.volume()))::keepsItsConstraints,
                "leaks its constraint 'volume'");
    }

    @Test
    void rejectsAConstraintWhoseGradientIsThatOfAnother() {
        Constraint area = Constraint.of("area", Operators::area, Operators::gaussianCurvature);
        rejects(
                contract(Flow.of(Energy.bending(0), DIFFUSION).keeping(area))::keepsItsConstraints,
                "'area' does not fit its value");
    }

    @Test
    void rejectsAConstraintOnALoadThatIsNotLinear() {
        VelocityTerm cubic = VelocityTerm.of(2, 1, (on, mu) -> on.massTimes(on.field(v -> Math.pow(mu[v], 3))));
        rejects(
                contract(Flow.of(Energy.area(), cubic).keeping(Constraint.volume()))::keepsItsConstraints,
                "not linear");
    }

    @Test
    void rejectsAWrongExponent() {
        Flow gauss = Flow.of(Energy.area(), VelocityTerm.of(2, 1, (on, mu) -> on.massTimes(on.gaussianCurvature())));
        contract(gauss.withScalingExponent(3)).scalesAsItDeclares();
        rejects(contract(gauss.withScalingExponent(2.5))::scalesAsItDeclares, "declared order 2.5");
    }

    @Test
    void rejectsWritingToLentArrays() {
        FlowContract contract = secondOrder((on, mu) -> {
            on.mass()[0] *= 2;
            return on.consistentMassTimes(mu);
        });
        rejects(contract::lowersItsEnergy, "wrote to");
    }

    @Test
    void rejectsAFlowThatRemembers() {
        int[] calls = {0};
        FlowContract contract = secondOrder((on, mu) -> on.field(v -> mu[v] + calls[0]++));
        rejects(contract::keepsNoStateBetweenCalls, "keep nothing");
    }

    @Test
    void rejectsAnErrorOfFirstOrderInTime() {
        // The mass is fixed within a step, so its change tells a new step, and the flow can lag by one.
        double[] area = {0, 0};
        FlowContract contract = secondOrder((on, mu) -> {
            double now = Arrays.stream(on.mass()).sum();
            if (now != area[1]) {
                area[0] = Math.abs(now - area[1]) < 0.02 * now ? area[1] : now;
                area[1] = now;
            }
            double lag = Math.pow(area[0] / now, 10);
            return on.field(v -> lag * on.mass()[v] * mu[v]);
        });
        rejects(contract::isOfSecondOrderInTime, "converge with order");
    }
}
