package org.gii.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The words and numbers that mark a missing value. */
public final class Marks {
    /** Those of R, Python, SQL, Excel and Stata. */
    private static final Set<String> USUAL = Stream.concat(
                    Stream.of("NA", "na", "N/A", "n/a", "NaN", "nan", "NAN", "NULL", "#N/A", "."),
                    IntStream.rangeClosed('a', 'z').mapToObj(letter -> "." + (char) letter))
            .collect(Collectors.toUnmodifiableSet());

    private final Set<String> words = new HashSet<>(USUAL);
    private final double[] numbers;

    Marks(List<String> further, List<String> exceptions) {
        words.addAll(further);
        words.removeAll(exceptions);
        words.add("");
        numbers = further.stream()
                .filter(Numeral::isPlain)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Tells whether a word marks a missing value unless the spec says otherwise. */
    public static boolean isUsual(String word) {
        return USUAL.contains(word);
    }

    boolean has(String word) {
        return words.contains(word);
    }

    boolean has(double number) {
        for (double mark : numbers) {
            if (mark == number) {
                return true;
            }
        }
        return false;
    }
}
