package org.gii.api.data;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a user should be told about how some data were read and used. A result repeats it.
 *
 * @param omitted the number of observations that were left out, by reason
 * @param notes what was done
 * @param warnings what may not be as the user meant
 */
public record Remarks(Map<String, Long> omitted, List<String> notes, List<String> warnings) implements Serializable {
    /** Nothing to tell. */
    public static final Remarks NONE = new Remarks(Map.of(), List.of(), List.of());

    /** Copies the collections. */
    public Remarks {
        omitted = Collections.unmodifiableMap(new LinkedHashMap<>(omitted));
        notes = List.copyOf(notes);
        warnings = List.copyOf(warnings);
    }

    /** Returns these remarks with more observations left out. */
    public Remarks omitting(long count, String reason) {
        return count == 0 ? this : plus(new Remarks(Map.of(reason, count), List.of(), List.of()));
    }

    /** Returns these remarks with a note. */
    public Remarks note(String text) {
        return plus(new Remarks(Map.of(), List.of(text), List.of()));
    }

    /** Returns these remarks with a warning. */
    public Remarks warn(String text) {
        return plus(new Remarks(Map.of(), List.of(), List.of(text)));
    }

    /** Returns these remarks followed by others, with each text once. */
    public Remarks plus(Remarks others) {
        Map<String, Long> both = new LinkedHashMap<>(omitted);
        others.omitted.forEach((reason, count) -> both.merge(reason, count, Long::sum));
        return new Remarks(both, join(notes, others.notes), join(warnings, others.warnings));
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
