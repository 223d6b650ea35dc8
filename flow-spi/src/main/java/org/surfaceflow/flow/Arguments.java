package org.surfaceflow.flow;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.surfaceflow.geometry.Surface;

/** The checked values of a flow's {@link Parameter}s for one run, and the surface that it starts from. */
public final class Arguments {
    private final Map<String, String> texts;
    private final Supplier<Surface> input;

    private Arguments(Map<String, String> texts, Supplier<Surface> input) {
        this.input = input;
        this.texts = Collections.unmodifiableMap(texts);
    }

    /**
     * Checks the given values, and takes the defaults for the rest.
     *
     * @throws IllegalArgumentException if a name is unknown or a value is not allowed
     */
    public static Arguments of(List<Parameter<?>> parameters, Map<String, String> given) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Parameter<?> parameter : parameters) {
            String text = given.getOrDefault(parameter.name(), parameter.defaultText());
            parameter.parse(text);
            if (texts.put(parameter.name(), text) != null) {
                throw new IllegalArgumentException("parameter " + parameter.name() + " is declared twice");
            }
        }
        for (String name : given.keySet()) {
            if (!texts.containsKey(name)) {
                String known = texts.isEmpty() ? "it takes none" : "it takes " + String.join(", ", texts.keySet());
                throw new IllegalArgumentException("there is no parameter '" + name + "'; " + known);
            }
        }
        return new Arguments(texts, () -> {
            throw new IllegalStateException("these arguments have no starting surface");
        });
    }

    /** Returns these arguments with a starting surface, which is asked for only if the flow wants it. */
    public Arguments startingFrom(Supplier<Surface> surface) {
        return new Arguments(texts, surface);
    }

    /**
     * Returns the input of the run, in its true place. A resumed run gives the same surface. Call this only within {@link
     * FlowProvider#create}. Do not rely on its numbering, which a run does not keep.
     */
    public Surface startingSurface() {
        return input.get();
    }

    /**
     * Returns a parameter's value.
     *
     * @param <T> the type of the value
     * @param parameter one of {@link FlowProvider#parameters()}
     */
    public <T> T get(Parameter<T> parameter) {
        String text = texts.get(parameter.name());
        if (text == null) {
            throw new IllegalArgumentException("parameter " + parameter.name() + " is missing from parameters()");
        }
        return parameter.parse(text);
    }

    /** Returns every parameter's value as text, in the order of their declaration. */
    public Map<String, String> asText() {
        return texts;
    }
}
