package org.surfaceflow.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
    private static final Parameter<Double> WEIGHT =
            Parameter.number("weight", "A weight.", 2).requiring(weight -> weight > 0, "positive");
    private static final Parameter<String> KIND = Parameter.choice("kind", "A kind.", "soft", "hard");
    private static final List<Parameter<?>> BOTH = List.of(WEIGHT, KIND);

    @Test
    void defaultsFillInForWhatIsNotGiven() {
        Arguments arguments = Arguments.of(BOTH, Map.of("kind", " hard"));

        assertThat(arguments.get(WEIGHT)).isEqualTo(2);
        assertThat(arguments.get(KIND)).isEqualTo("hard");
        assertThat(arguments.asText()).containsEntry("weight", "2");
    }

    @ParameterizedTest
    @CsvSource({
        "weight, NaN, finite number",
        "weight, 1e999, finite number",
        "weight, '0,5', finite number",
        "weight, 1d, finite number",
        "weight, -1, positive",
        "kind, firm, 'soft, hard'",
        "wieght, 1, 'weight, kind'"
    })
    void aBadValueIsRefusedWithWhatWasExpected(String name, String value, String expected) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Arguments.of(BOTH, Map.of(name, value)))
                .withMessageContainingAll(name, expected);
    }
}
