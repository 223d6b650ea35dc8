package org.surfaceflow.runs.input;

import static org.surfaceflow.runs.input.BadInputException.require;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out an arithmetic expression at many points at once, by recursive descent. */
final class Formula {
    private static final String NUMBER = "(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?";
    private static final String NAME = "[\\p{L}_][\\p{L}\\w]*|\\[[^\\]]+]";
    private static final Pattern TOKEN = Pattern.compile(NUMBER + "|" + NAME + "|\\*\\*|\\S");
    private static final int DEEPEST = 200;

    private static final Map<String, DoubleUnaryOperator> OF_ONE = Map.of(
            "sin", StrictMath::sin,
            "cos", StrictMath::cos,
            "tan", StrictMath::tan,
            "exp", StrictMath::exp,
            "log", StrictMath::log,
            "sqrt", Math::sqrt,
            "tanh", StrictMath::tanh,
            "abs", Math::abs,
            "step", a -> Double.isNaN(a) ? a : a >= 0 ? 1 : 0);
    private static final Map<String, DoubleBinaryOperator> OF_TWO =
            Map.of("min", Math::min, "max", Math::max, "atan2", StrictMath::atan2);

    private final Matcher tokens;
    private final int count;
    private final Function<String, double[]> variables;
    /** Empty at the end. */
    private String token = "";

    private int depth;

    private Formula(String text, int count, Function<String, double[]> variables) {
        this.tokens = TOKEN.matcher(text);
        this.count = count;
        this.variables = variables;
    }

    /** Refuses a text that is no formula, whatever its variables are. */
    static void check(String text) {
        values(text, 0, name -> new double[0]);
    }

    /** The function gives a fresh array for each name, which comes with its square brackets if it has any. */
    static double[] values(String text, int count, Function<String, double[]> variables) {
        Formula formula = new Formula(text, count, variables);
        formula.next();
        double[] values = formula.sum();
        formula.expect(formula.token.isEmpty(), "an operator");
        return values;
    }

    private double[] sum() {
        double[] sum = product();
        while (token.equals("+") || token.equals("-")) {
            double sign = next().equals("+") ? 1 : -1;
            combine(sum, product(), (a, b) -> a + sign * b);
        }
        return sum;
    }

    private double[] product() {
        double[] product = power();
        while (token.equals("*") || token.equals("/")) {
            boolean times = next().equals("*");
            combine(product, power(), (a, b) -> times ? a * b : a / b);
        }
        return product;
    }

    /** A power binds more tightly than a sign before it, and groups from the right. */
    private double[] power() {
        depth++;
        require(depth <= DEEPEST, "it is nested more than " + DEEPEST + " deep");
        double[] values;
        if (take("-")) {
            values = map(power(), a -> -a);
        } else if (take("+")) {
            values = power();
        } else {
            values = operand();
            if (take("^") || take("**")) {
                combine(values, power(), StrictMath::pow);
            }
        }
        depth--;
        return values;
    }

    private double[] operand() {
        if (take("(")) {
            return sumBefore(")");
        }
        if (token.matches(NUMBER)) {
            return constant(Double.parseDouble(next()));
        }
        expect(token.matches(NAME), "a number, a name or '('");
        String name = next();
        if (take("(")) {
            return call(name);
        }
        return name.equals("pi") ? constant(Math.PI) : variables.apply(name);
    }

    private double[] call(String name) {
        DoubleUnaryOperator ofOne = OF_ONE.get(name);
        if (ofOne != null) {
            return map(sumBefore(")"), ofOne);
        }
        DoubleBinaryOperator ofTwo = OF_TWO.get(name);
        if (ofTwo != null) {
            return combine(sumBefore(","), sumBefore(")"), ofTwo);
        }
        TreeSet<String> known = new TreeSet<>(OF_ONE.keySet());
        known.addAll(OF_TWO.keySet());
        throw new BadInputException("'" + name + "' is no function; there are " + String.join(", ", known));
    }

    private double[] sumBefore(String end) {
        double[] sum = sum();
        expect(take(end), "'" + end + "'");
        return sum;
    }

    private double[] constant(double value) {
        return map(new double[count], zero -> value);
    }

    private static double[] map(double[] values, DoubleUnaryOperator function) {
        Arrays.setAll(values, i -> function.applyAsDouble(values[i]));
        return values;
    }

    /** Leaves the result in the first array. */
    private static double[] combine(double[] first, double[] second, DoubleBinaryOperator function) {
        Arrays.setAll(first, i -> function.applyAsDouble(first[i], second[i]));
        return first;
    }

    /** Moves on, and returns the token that it has passed. */
    private String next() {
        String passed = token;
        token = tokens.find() ? tokens.group() : "";
        return passed;
    }

    private boolean take(String wanted) {
        boolean found = token.equals(wanted);
        if (found) {
            next();
        }
        return found;
    }

    private void expect(boolean found, String wanted) {
        if (!found) {
            throw new BadInputException("expected " + wanted
                    + (token.isEmpty()
                            ? " at its end"
                            : " but found '" + token + "' at character " + (tokens.start() + 1)));
        }
    }
}
