package org.gii.core.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gii.api.data.Column;
import org.gii.api.data.Remarks;
import org.gii.api.expr.Expr;
import org.gii.api.model.Response;

/** Counts the censored observations, and doubts a limit that none reaches although many sit at one value beside it. */
final class Censoring {
    /** Ties at the extreme beyond this number and share do not come from rounding a continuous outcome. */
    private static final int FEW_TIES = 5;

    private static final double FEW_OF_ALL = 0.02;

    private Censoring() {}

    static Remarks remarks(ModelSample sample) {
        Map<String, List<Mask>> outcomes = sample.masks().stream()
                .filter(mask -> mask.entry().observation().response() instanceof Response.Censored)
                .collect(Collectors.groupingBy(
                        mask -> mask.entry().observation().name(), LinkedHashMap::new, Collectors.toList()));
        Remarks remarks = Remarks.NONE;
        for (Map.Entry<String, List<Mask>> outcome : outcomes.entrySet()) {
            List<Expr> recorded = outcome.getValue().stream()
                    .map(mask -> mask.explained().select(mask.recorded(), Expr.constant(Double.NaN)))
                    .toList();
            double[] values = Arrays.stream(sample.census().values(recorded, Integer.MAX_VALUE))
                    .flatMapToDouble(Arrays::stream)
                    .filter(Double::isFinite)
                    .toArray();
            Response.Censored limits = (Response.Censored)
                    outcome.getValue().get(0).entry().observation().response();
            remarks = remarks.plus(side(outcome.getKey(), values, limits.left(), -1))
                    .plus(side(outcome.getKey(), values, limits.right(), 1));
        }
        return remarks;
    }

    /** Looks at the lower limit if the sign is −1, and at the upper one if it is 1. */
    private static Remarks side(String name, double[] values, double limit, int sign) {
        if (Double.isInfinite(limit)) {
            return Remarks.NONE;
        }
        String side = sign < 0 ? "lower" : "upper";
        long censored = Arrays.stream(values)
                .filter(value -> sign * value >= sign * limit)
                .count();
        Remarks counted = Remarks.NONE.note(censored + " of " + values.length + " values of " + name
                + " are censored at the " + side + " limit " + text(limit));
        double extreme =
                sign * Arrays.stream(values).map(value -> sign * value).max().orElse(Double.NaN);
        long ties = Arrays.stream(values).filter(value -> value == extreme).count();
        return censored > 0 || ties <= Math.max(FEW_TIES, FEW_OF_ALL * values.length)
                ? counted
                : counted.warn(
                        "None of the values of " + name + " is censored at the " + side + " limit " + text(limit)
                                + ", although " + ties + " sit at its "
                                + (sign < 0 ? "minimum " : "maximum ") + text(extreme)
                                + ". If that is the limit, give it with all its digits, or as an expression such as \"log(25)\".");
    }

    private static String text(double number) {
        return Column.of("", number).text(0);
    }
}
