package org.gii.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.data.Remarks;
import org.gii.io.file.Faults;

/** The words and numbers that mark a missing value. Those of the spec match in any letter case. */
public final class Marks {
    /** Those of R, Python, SQL, Excel and Stata. */
    private static final Set<String> USUAL = Stream.concat(
                    Stream.of("NA", "na", "N/A", "n/a", "NaN", "nan", "NAN", "NULL", "#N/A", "."),
                    IntStream.rangeClosed('a', 'z').mapToObj(letter -> "." + (char) letter))
            .collect(Collectors.toUnmodifiableSet());

    private final Set<String> words = new HashSet<>(USUAL);
    private final Set<String> stated = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> unmet = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> exceptions;
    private final double[] numbers;

    Marks(List<String> further, List<String> exceptions) {
        this.exceptions = Set.copyOf(exceptions);
        words.removeAll(exceptions);
        words.add("");
        further.stream().map(String::strip).forEach(stated::add);
        stated.stream()
                .filter(word -> !Numeral.isPlain(word) && !words.contains(word))
                .forEach(unmet::add);
        numbers = stated.stream()
                .map(word -> word.matches("-?\\d+,\\d\\d?") ? word.replace(',', '.') : word)
                .filter(Numeral::isPlain)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Tells whether a word marks a missing value unless the spec says otherwise. */
    public static boolean isUsual(String word) {
        return USUAL.contains(word);
    }

    boolean has(String word) {
        return isStated(word) || words.contains(word);
    }

    /** Tells whether the spec lists a word or a label. */
    boolean isStated(String word) {
        boolean found = stated.contains(word) && !exceptions.contains(word);
        if (found) {
            unmet.remove(word);
        }
        return found;
    }

    /** A file may hold a mark such as −99.9 in single precision. */
    boolean has(double number) {
        for (double mark : numbers) {
            if (mark == number || (mark != Math.rint(mark) && (float) mark == number)) {
                return true;
            }
        }
        return false;
    }

    /** Returns a note on the spec's words that nothing has matched, which may be misspelt. */
    Remarks remarks() {
        List<String> quoted = unmet.stream()
                .filter(word -> !word.matches("-?[\\d,]+"))
                .map(Faults::quote)
                .toList();
        return quoted.isEmpty()
                ? Remarks.NONE
                : Remarks.NONE.note(
                        "data.missing lists " + String.join(", ", quoted) + ", which no cell or value label holds");
    }
}
