package org.surfaceflow.cli.options;

import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.runs.Sweep;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Input;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The option that makes a batch of the values of a flow's parameter, a numeric option or a shape's parameter. */
public final class SweepOption {
    @Option(
            names = "--sweep",
            paramLabel = "KEY=A,B",
            description =
                    "A run for each value of a parameter of the flow, a numeric option such as contact-angle, or a"
                            + " parameter of the shape such as vertices. Repeated, a run for each combination.")
    List<String> sweeps = new ArrayList<>();

    public boolean isGiven() {
        return !sweeps.isEmpty();
    }

    /** What the keys can stand for. A name is first the flow's, then an option's, and else the shapes'. */
    public record Keys(List<String> parameters, List<String> options) {
        /** Leaves out the options that change nothing in a result, and those of frames. */
        public static Keys of(FlowProvider flow, ParseResult command, Set<String> incidental) {
            return new Keys(
                    flow.parameters().stream().map(Parameter::name).toList(),
                    command.commandSpec().options().stream()
                            .filter(option -> Number.class.isAssignableFrom(option.type()))
                            .map(OptionSpec::longestName)
                            .filter(name -> !incidental.contains(name) && !name.startsWith("--frame"))
                            .map(name -> name.substring(2))
                            .sorted()
                            .toList());
        }

        /** Returns the options that give a combination, in an order that does not depend on that of the keys. */
        public List<String> arguments(Map<String, String> combination) {
            List<String> arguments = new ArrayList<>();
            new TreeMap<>(combination).forEach((key, value) -> {
                if (parameters.contains(key)) {
                    arguments.addAll(List.of("--param", key + "=" + value));
                } else if (options.contains(key)) {
                    arguments.addAll(List.of("--" + key, value));
                }
            });
            return arguments;
        }
    }

    public Sweep sweep(Keys keys, ParseResult command, ParameterOption fixed, List<String> inputs) {
        Sweep sweep = Sweep.NONE;
        for (String text : sweeps) {
            String[] pair = text.split("=", 2);
            require(pair.length == 2, "--sweep takes KEY=A,B,..., not '" + text + "'");
            String key = pair[0];
            String[] values =
                    Arrays.stream(pair[1].split(",", -1)).map(String::strip).toArray(String[]::new);
            boolean ofFlow = keys.parameters.contains(key);
            if (ofFlow || keys.options.contains(key)) {
                require(
                        ofFlow ? !fixed.given().containsKey(key) : !command.hasMatchedOption("--" + key),
                        key + " is both swept and set; leave out " + (ofFlow ? "--param " : "--") + key);
                sweep = set(sweep, "--sweep", values, (it, tried) -> it.over(key, tried));
            } else {
                sweep = set(sweep, "--sweep", values, (it, tried) -> it.overShape(key, tried));
                inputs.forEach(input -> requireOfShape(new Input(input), key, values[0], keys));
            }
        }
        return sweep;
    }

    private static void requireOfShape(Input input, String key, String value, Keys keys) {
        String others = "--sweep " + key + ": it is no parameter of the flow ("
                + (keys.parameters.isEmpty() ? "which has none" : String.join(", ", keys.parameters))
                + ") and no option that can be swept (" + String.join(", ", keys.options) + ")";
        require(input.isShape(), others + ", and " + input.text() + " is no built-in shape");
        try {
            Shapes.parse(input.text().substring(Input.SHAPE.length()) + "," + key + "=" + value);
        } catch (IllegalArgumentException refusal) {
            throw new BadInputException(others + ", so it is taken for a parameter of the " + refusal.getMessage());
        }
    }
}
