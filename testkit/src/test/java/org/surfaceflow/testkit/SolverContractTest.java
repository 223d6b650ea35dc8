package org.surfaceflow.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverException;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

class SolverContractTest {
    private record Provider(String name, String description, Function<SolverRequest, Analysis> analysis)
            implements SolverProvider {
        @Override
        public Analysis analyse(SolverRequest request) {
            return analysis.apply(request);
        }
    }

    private record Steps(Consumer<double[]> onFactor, BiConsumer<double[], Integer> onSolve) implements Factorization {
        @Override
        public void factor(double[] values) {
            onFactor.accept(values);
        }

        @Override
        public void solve(double[] sides, int count) {
            onSolve.accept(sides, count);
        }
    }

    @Nested
    class AcceptsTheKitsOwnBackEnd extends SolverContract {
        @Override
        protected SolverProvider provider() {
            return new DenseCholesky();
        }
    }

    @Nested
    class AcceptsAMatrixRoundedToSinglePrecision extends SolverContract {
        @Override
        protected SolverProvider provider() {
            return new Provider("single", "Rounded.", request -> () -> {
                Factorization exact = exact(request);
                double[] scales = new double[request.size()];
                return new Steps(
                        values -> {
                            double[] scaled = new double[values.length];
                            request.equilibrate(values, scaled, scales);
                            Arrays.setAll(scaled, k -> (float) scaled[k]);
                            exact.factor(scaled);
                        },
                        (sides, count) -> {
                            Arrays.setAll(sides, k -> sides[k] * scales[k / count]);
                            exact.solve(sides, count);
                            Arrays.setAll(sides, k -> sides[k] * scales[k / count]);
                        });
            });
        }
    }

    private static Factorization exact(SolverRequest request) {
        return new DenseCholesky().analyse(request).newFactorization();
    }

    private static SolverContract contract(Function<SolverRequest, Analysis> analysis) {
        return new SolverContract() {
            @Override
            protected SolverProvider provider() {
                return new Provider("wrong", "Wrong.", analysis);
            }
        };
    }

    private static SolverContract factoringBy(BiConsumer<Factorization, double[]> factor) {
        return contract(request -> () -> {
            Factorization exact = exact(request);
            return new Steps(values -> factor.accept(exact, values), exact::solve);
        });
    }

    private static void rejects(Runnable test, String message) {
        assertThatThrownBy(test::run).isInstanceOf(AssertionError.class).hasMessageContaining(message);
    }

    @Test
    void rejectsThreeDigits() {
        SolverContract contract = factoringBy((exact, values) ->
                exact.factor(Arrays.stream(values).map(v -> 1.001 * v).toArray()));
        rejects(contract::solvesToFourDigits, "four digits");
    }

    @Test
    void rejectsAnAbsoluteThreshold() {
        SolverContract contract = factoringBy((exact, values) -> exact.factor(
                Arrays.stream(values).map(v -> v < 0 && v > -1e-12 ? 0 : v).toArray()));
        contract.solvesToFourDigits();
        rejects(contract::solvesBadlyScaledMatrices, "badly scaled");
    }

    @Test
    void rejectsChangingTheValues() {
        SolverContract contract = factoringBy((exact, values) -> {
            exact.factor(values);
            values[0] = 0;
        });
        rejects(contract::onlyBorrowsTheValues, "changed the values");
    }

    @Test
    void rejectsSilenceAboutABadMatrix() {
        SolverContract contract = factoringBy((exact, values) -> {
            try {
                exact.factor(values);
            } catch (SolverException swallowed) {
                // This is the fault.
            }
        });
        rejects(contract::refusesSingularMatrices, "singular");
        rejects(contract::refusesIndefiniteMatrices, "indefinite");
        rejects(contract::refusesMatricesThatAreNotFinite, "NaN");
    }

    @Test
    void rejectsSharedFactors() {
        SolverContract contract = contract(request -> {
            Factorization shared = exact(request);
            return () -> shared;
        });
        rejects(contract::keepsFactorizationsApart, "beside");
    }

    @Test
    void rejectsSolvingOnlyOneSide() {
        SolverContract contract = contract(request -> () -> {
            Factorization exact = exact(request);
            return new Steps(exact::factor, (sides, count) -> exact.solve(sides, 1));
        });
        rejects(contract::solvesSeveralSidesOfAnySize, "count * i + k");
    }

    @Test
    void rejectsATraceOfTheLastMatrix() {
        SolverContract contract = contract(request -> () -> {
            Factorization exact = exact(request);
            double[] last = new double[request.rows().length];
            return new Steps(
                    values -> {
                        Arrays.setAll(last, k -> values[k] + 1e-10 * last[k]);
                        exact.factor(last);
                    },
                    exact::solve);
        });
        contract.refactors();
        rejects(contract::givesTheSameBitsWhateverCameBefore, "bits differ");
    }
}
