package org.gii.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumeralTest {
    private static double parse(String text, char mark) {
        return new Numeral().parse(text.toCharArray(), 0, text.length(), mark);
    }

    @Test
    void agreesWithTheJdkToTheLastBit() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 20_000; trial++) {
            String text = random.nextInt() + "." + random.nextLong(1L << random.nextInt(63)) + "e"
                    + random.nextInt(-340, 310);
            assertThat(parse(text, '.')).isEqualTo(Double.parseDouble(text));
            assertThat(parse(text.replace('.', ','), ',')).isEqualTo(Double.parseDouble(text));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-",
                ".",
                "e5",
                "1e",
                "1e+",
                "1.2.3",
                "1,23",
                "1,2345",
                "0,123",
                "1234,567",
                "1,234 567",
                "1 2",
                "1f",
                "--1",
                "$",
                "-$",
                "%",
                "$5%",
                "-$-1",
                "5$5"
            })
    void refusesWhatIsNoNumber(String text) {
        assertThat(parse(text, '.')).isNaN();
    }
}
