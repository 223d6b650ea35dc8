package org.surfaceflow.flow;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The checked values of a flow's {@link Parameter}s for one run. */
public final class Arguments {
    private final Map<String, String> texts;

    private Arguments(Map<String, String> texts) {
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
        return new Arguments(texts);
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
