package org.gii.core.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Expr;
import org.gii.api.expr.algebra.Rounding;
import org.gii.api.model.Observation;
import org.gii.api.model.Response;

/** Reads outcomes from their columns, and checks once for each that its values suit its kind. */
final class OutcomeColumns {
    private final Panel panel;
    private final Rounding rounding;
    private final Set<String> checked = new HashSet<>();

    OutcomeColumns(Panel panel) {
        this.panel = panel;
        this.rounding = new Rounding(panel);
    }

    /** Returns an outcome's number or level in a period. It is unknown if the data lack the column. */
    Expr read(Observation observation, int period) {
        Expr value = cell(observation, period);
        return observation.response() instanceof Response.Censored censored
                ? rounding.atLimits(value, censored.left(), censored.right())
                : value;
    }

    private Expr cell(Observation observation, int period) {
        if (observation.recorded().isPresent() || !panel.has(observation.name())) {
            return observation.recorded().orElse(Expr.constant(Double.NaN));
        }
        Variable variable = panel.variable(observation.name());
        Expr value = Expr.data(variable, period);
        boolean unchecked = checked.add(observation.name());
        if (observation.response() instanceof Response.Discrete discrete) {
            List<Double> codes =
                    discrete.levels().stream().map(variable.column()::code).toList();
            if (unchecked) {
                variable.require(code -> codes.contains(code + 0.0), "which is not one of " + discrete.levels());
            }
            return Expr.sum(IntStream.range(1, codes.size())
                    .mapToObj(j -> value.is(codes.get(j).isNaN() ? Double.POSITIVE_INFINITY : codes.get(j))
                            .times(j))
                    .toList());
        }
        if (unchecked && observation.response() instanceof Response.Binary) {
            Column column = variable.column();
            variable.require(
                    code -> column.isNumeric()
                            ? code == 0 || code == 1
                            : Column.ofText("", List.of(column.label(code))).isNumeric()
                                    || List.of("0", "1").contains(column.label(code)),
                    "but a binary outcome must be 0 or 1, yes or no, or true or false");
        }
        variable.requireNumbers();
        if (unchecked && observation.response() instanceof Response.Continuous number && number.isCount()) {
            variable.require(
                    count -> count >= 0 && count == Math.rint(count), "but a count must be a whole number, 0 or more");
        }
        return value;
    }

    /** Returns the data's counterpart of {@link Observation#simulated()}. */
    static List<Expr> parts(Observation observation, Expr recorded) {
        Response response = observation.response();
        if (response instanceof Response.Discrete discrete) {
            return IntStream.range(0, discrete.levels().size())
                    .<Expr>mapToObj(recorded::is)
                    .toList();
        } else if (response instanceof Response.Censored censored) {
            return Observation.censored("", recorded, censored.left(), censored.right())
                    .simulated();
        }
        return List.of(response instanceof Response.Binary ? recorded.is(1) : recorded);
    }
}
