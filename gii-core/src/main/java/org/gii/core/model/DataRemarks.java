package org.gii.core.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Remarks;
import org.gii.api.model.Observation;
import org.gii.api.model.Response;

/** Gathers what a result tells about its data: how they were read, picked, ordered, coded and censored. */
public final class DataRemarks {
    private DataRemarks() {}

    /** Returns the remarks on a sample. */
    public static Remarks of(Recording recording, ModelSample sample, SampleSize size) {
        return Stream.of(
                        recording.original().data().table().remarks(),
                        new Remarks(Map.of(), recording.notes(), List.of()),
                        codes(recording),
                        strayId(recording.original().data()),
                        TimeOrder.remarks(recording),
                        size.remarks(),
                        Censoring.remarks(sample))
                .reduce(Remarks.NONE, Remarks::plus);
    }

    /** An id may be any text, but one among numbers is more often a damaged cell, which splits its unit in two. */
    private static Remarks strayId(Panel panel) {
        Optional<Column> id = panel.declared()
                .find(Layout.ID)
                .flatMap(panel.table()::find)
                .filter(column -> column.strayText().isPresent());
        return id.filter(column -> panel.periods() > 1)
                .map(column -> {
                    int row = column.strayText().getAsInt();
                    return Remarks.NONE.warn("The ids in " + column.name() + " are mostly numbers, but "
                            + panel.table().place(row) + " has '" + column.text(row)
                            + "', which counts as a unit of its own. Correct it if it is a slip.");
                })
                .orElse(Remarks.NONE);
    }

    /** Mixed spellings can also be a slip, so the reading of levels that differ in nothing else is told. */
    private static Remarks codes(Recording recording) {
        Panel panel = recording.original().data();
        Set<String> levels = recording.entries().stream()
                .map(Recording.Entry::observation)
                .filter(observation -> observation.response() instanceof Response.Discrete)
                .map(Observation::name)
                .collect(Collectors.toSet());
        Remarks remarks = Remarks.NONE;
        for (String name : recording.original().variables()) {
            Column column = panel.variable(name).column();
            if (column.isCoded() && !column.isNumeric()) {
                remarks = remarks.note(
                        column.name()
                                + " has levels that are equal as numbers, as 01 and 1 are, and they are kept apart; to merge them, list it in data.numbers");
            } else if (column.isCoded() && levels.contains(name)) {
                remarks = remarks.warn(
                        "The outcome " + name
                                + " has values that are equal as numbers but written differently, as 01 and 1 are, and they count as one level. If they differ, give them names.");
            }
        }
        return remarks;
    }
}
