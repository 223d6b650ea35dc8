package org.surfaceflow.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    private static double parse(String text) {
        return Decimals.parse(text.toCharArray(), text.length());
    }

    @Test
    void agreesWithTheJdkToTheLastBit() {
        Random random = new Random(4);
        for (int trial = 0; trial < 50_000; trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(1, 24), 0, 10).forEach(text::append);
            text.insert(random.nextInt(text.length() + 1), '.').insert(0, random.nextBoolean() ? "-" : "");
            text.append(random.nextBoolean() ? "" : "e" + random.nextInt(-30, 30));
            String number = text.toString();
            assertEquals(Double.parseDouble(number), parse(number), number);
            assertEquals(Double.parseDouble(number), parse(number.replace('e', 'D')), number);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-0", "+5", "9007199254740993", "4.9e-324", "1e400", "1e-99999999999999999999999"})
    void readsTheExtremes(String text) {
        assertEquals(Double.parseDouble(text), parse(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "e5", "1e", "1e+", "1d", "1f", "1.2.3", "1,5", "0x10", "--1", "Infinity"})
    void refusesWhatIsNoDecimal(String text) {
        assertThat(parse(text)).isNaN();
    }
}
