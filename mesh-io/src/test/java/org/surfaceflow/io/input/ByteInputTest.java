package org.surfaceflow.io.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ByteInputTest {
    private static ByteInput text(String text, Charset charset) throws IOException {
        byte[] bytes = text.getBytes(charset);
        ByteInput in = new ByteInput(new ByteArrayInputStream(bytes), bytes.length);
        in.startText();
        return in;
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16"})
    void theEndOfTheBufferMayFallAnywhere(String charset) throws IOException {
        for (int padding = 65_515; padding < 65_540; padding++) {
            ByteInput in = text(" ".repeat(padding) + "1234.5\u00a0a\r\n\ufeffb\n", Charset.forName(charset));
            assertThat(in.word("").asCoordinate()).isEqualTo(1234.5);
            assertThat(in.word("")).hasToString("a");
            assertThat(in.word("")).hasToString("b");
            assertThat(in.word("").isEmpty()).isTrue();
            assertThat(in.error("").line()).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void binaryDataMayBeginWithALineFeedAndItsErrorsNameTheByte(String lineBreak) throws IOException {
        ByteInput in = text("head" + lineBreak + "end" + lineBreak + "\n\1", ISO_8859_1);
        in.skipLine();
        in.startBinary();
        assertThat(in.number(NumberType.UINT16, ByteOrder.BIG_ENDIAN, "a count"))
                .isEqualTo(0x0A01);
        assertThatIOException()
                .isThrownBy(() -> in.skipBytes(1, "a flag"))
                .withMessageStartingWith("near byte " + (9 + 2 * lineBreak.length()) + ", the file ends where a flag");
    }

    @Test
    void refusesBinaryDataThatWasSavedAsUtf16() throws IOException {
        assertThatIOException()
                .isThrownBy(text("BINARY\n", StandardCharsets.UTF_16)::startBinary)
                .withMessageContaining("saved as text");
    }
}
