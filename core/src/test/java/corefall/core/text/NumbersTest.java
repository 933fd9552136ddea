package corefall.core.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.0D+05     | . | 1e5
            1.5-105     | . | 1.5e-105
            +.5         | . | 0.5
            5.          | . | 5
            \u22122.5   | . | -2.5
            1,234,567.5 | . | 1234567.5
            1 234,5     | , | 1234.5
            1.234,5E-1  | , | 123.45
            """)
    void readsWhatPeopleAndFortranWrite(String text, char mark, double value) {
        assertEquals(value, Numbers.parse(text, mark));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", ".", "-", "1e", "1d", "1f", "0x10", "1,5", "0,123", "1,2345", "2020-100", "1.2.3", "1e5.0"})
    void readsNothingElse(String text) {
        assertEquals(Double.NaN, Numbers.parse(text));
    }

    @Test
    void exactTextReadsBackToTheSameBits() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double value = Double.longBitsToDouble(random.nextLong());
            if (Double.isFinite(value)) {
                assertEquals(value, Numbers.parse(Numbers.exact(value)));
            }
        }
    }

    @Test
    void digitsDoNotDependOnTheJdk() {
        // Double.toString gives 1.9999999999999998E23 on JDK 17 and 2.0E23 from JDK 19 on.
        assertEquals("2e23", Numbers.exact(Double.parseDouble("2e23")));
        assertEquals("0.0273", Numbers.exact(2.73e-2));
        assertEquals("1.235e-7", Numbers.rounded(1.23456e-7, 4));
    }
}
