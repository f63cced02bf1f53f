package org.gii.core.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.expr.Expr;
import org.gii.core.model.Recording;

/** What each unit's outcomes say about its unobserved traits: their means under Bayes' rule, at the estimates. */
public final class Traits {
    private Traits() {}

    /** Returns a row for each unit, with its id if it has one, and a column for each trait. */
    public static Table of(Recording recording, Optional<OwnLikelihood> likelihood, double[] estimates) {
        Map<String, Expr> traits = recording.traits();
        if (traits.isEmpty()) {
            throw new InputException(
                    "this model has no random coefficient, class or effect, so there is nothing to learn about a unit");
        }
        double[][] means;
        try {
            means = likelihood
                    .orElseThrow(
                            () -> new OwnLikelihood.Unavailable("the auxiliary model 'likelihood' is not installed"))
                    .expectations(estimates, List.copyOf(traits.values()));
        } catch (OwnLikelihood.Unavailable e) {
            throw new InputException("a unit's traits follow from its likelihood, but " + e.getMessage(), e);
        }
        Panel panel = recording.data();
        List<Column> columns = new ArrayList<>();
        panel.layout()
                .find(Layout.ID)
                .map(panel.table()::column)
                .ifPresent(id -> columns.add(id.withValues(panel.units(), unit -> id.value(panel.row(unit, 0)))));
        Iterator<double[]> next = Arrays.asList(means).iterator();
        traits.keySet().forEach(name -> columns.add(Column.of(name, next.next())));
        return Table.of("the units' traits", columns);
    }
}
