package org.gii.models.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gii.api.Names;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Remarks;
import org.gii.api.data.Table;
import org.gii.api.formula.DataValues;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** A fit to the choice among some of the alternatives, which leaves out the cases that chose another. */
final class SomeAlternatives {
    static final Option<List<String>> OPTION = Option.label(
                    "among",
                    "fit the choice among these alternatives alone, the base first, and leave out whoever chose another")
            .list();

    private SomeAlternatives() {}

    /**
     * Returns the rows of the cases and the alternatives that are left.
     *
     * @param independent whether the model's odds of two alternatives are independent of the others
     */
    static Table rows(Options options, String outcome, Panel data, boolean independent) {
        Table table = data.table();
        if (!options.has(OPTION) || !data.has(outcome)) {
            return table;
        }
        boolean isLong = !data.alternatives().isEmpty();
        Column choices = table.column(outcome);
        List<String> all = isLong
                ? data.alternatives()
                : Arrays.stream(choices.distinct()).mapToObj(choices::label).toList();
        List<String> kept = new ArrayList<>();
        for (String listed : options.get(OPTION)) {
            String label = isLong ? listed : choices.label(choices.code(listed));
            kept.add(all.stream()
                    .filter(label::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> options.error(OPTION, Names.unknown("alternative", listed, all))));
        }
        if (kept.containsAll(all)) {
            return table;
        }
        Chosen chosen = new Chosen(data, outcome, all, "model." + OPTION.name());
        BitSet rows = new BitSet();
        long others = 0;
        for (int t = 0; t < data.periods(); t++) {
            double[] places = new DataValues(data).of(chosen.recorded(t));
            for (int unit = 0; unit < places.length; unit++) {
                if (!Double.isNaN(places[unit]) && !kept.contains(all.get((int) places[unit]))) {
                    others++;
                    continue;
                }
                for (String alternative : kept) {
                    int row =
                            isLong ? data.variable(outcome + "." + alternative).row(unit, t) : data.row(unit, t);
                    if (row >= 0) {
                        rows.set(row);
                    }
                }
            }
        }
        Remarks remarks = Remarks.NONE.omitting(others, "chose another alternative");
        return table.where(rows::get)
                .remark(
                        independent
                                ? remarks
                                : remarks.warn(
                                        "Only a plain logit keeps its coefficients among some of the alternatives. These estimates describe the choice of those who chose one of them."));
    }
}
