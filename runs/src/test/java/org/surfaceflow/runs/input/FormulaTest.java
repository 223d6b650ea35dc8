package org.surfaceflow.runs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    private static double withXAsThree(String text) {
        return Formula.values(text, 1, name -> new double[] {3})[0];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2*x                    | 7
            (1+2)*x                    | 9
            10-x-2                     | 5
            12/x/2                     | 2
            -x^2                       | -9
            x*2^-1                     | 1.5
            2^x^2                      | 512
            2**x*2                     | 16
            +x--1                      | 4
            1e-3+.5+2.+1E+1            | 12.501
            sin(pi/6)                  | 0.5
            cos(pi/x)                  | 0.5
            tan(pi/4)                  | 1
            exp(1)                     | 2.718281828459045
            log(exp(x))                | 3
            sqrt(x*x+16)               | 5
            tanh(log(x))               | 0.8
            abs(1-x)                   | 2
            min(x,1)+10*max(x,1)       | 31
            atan2(x,0)/pi              | 0.5
            step(x)+2*step(0)+step(-x) | 3
            """)
    void followsTheUsualRules(String text, double expected) {
        assertThat(withXAsThree(text)).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""       | expected a number, a name or '(' at its end
            1+*2     | but found '*' at character 3
            2x       | expected an operator but found 'x' at character 2
            0,5      | expected an operator but found ','
            z>0      | expected an operator but found '>'
            (1)(2)+  | expected an operator but found '('
            (1       | expected ')' at its end
            min(1)   | expected ',' but found ')'
            sin(1,2) | expected ')' but found ','
            [a       | but found '['
            ln(2)    | 'ln' is no function; there are abs, atan2
            """)
    void saysWhatIsWrongAndWhere(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Formula.check(text))
                .withMessageContaining(message);
    }

    @Test
    void takesAnyLengthButNotAnyDepth() {
        assertThat(withXAsThree("x" + "+1".repeat(20_000))).isEqualTo(20_003);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Formula.check("(".repeat(20_000)))
                .withMessageContaining("nested");
    }
}
