package org.gii.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gii.api.InputException;
import org.gii.api.data.Panel;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.sample.Covariate;

/**
 * How much of the data a model explains.
 *
 * @param units the units with an explained outcome
 * @param observations the unit-periods with one
 * @param omitted the other unit-periods that have a row, by the reason for leaving them out
 */
public record SampleSize(int units, long observations, Map<String, Long> omitted) {
    private static final List<String> REASONS = List.of(
            "conditioned on",
            "outcome missing",
            "covariate missing",
            "after a gap or a missing value that the model needs");

    /** Counts a sample. */
    public static SampleSize of(Recording recording, ModelSample sample) {
        Panel panel = sample.panel();
        Map<Integer, List<Mask>> byPeriod = sample.masks().stream()
                .collect(Collectors.groupingBy(mask -> mask.entry().period()));
        Choice anyPeriod = Choice.NEVER;
        List<Expr> conditions = new ArrayList<>();
        for (int t = 0; t < panel.periods(); t++) {
            List<Mask> masks = byPeriod.getOrDefault(t, List.of());
            Choice explained = any(masks, Mask::explained);
            Choice lacking = Choice.NEVER;
            for (Covariate covariate : sample.covariates()) {
                Expr value = covariate.at(t);
                lacking = value.node() instanceof Node.Constant
                        ? lacking
                        : lacking.or(value.isKnown().not());
            }
            anyPeriod = anyPeriod.or(explained);
            conditions.add(explained);
            Choice rest = recording.hasRow(t).and(explained.not());
            Choice given = masks.isEmpty() ? Choice.ALWAYS : any(masks, Mask::given);
            for (Choice reason :
                    List.of(given, any(masks, mask -> mask.recorded().isKnown()).not(), lacking, Choice.ALWAYS)) {
                conditions.add(rest.and(reason));
                rest = rest.and(reason.not());
            }
        }
        conditions.add(anyPeriod);

        long[] counts = sample.census().count(conditions);
        long[] totals = new long[REASONS.size() + 1];
        for (int c = 0; c < counts.length - 1; c++) {
            totals[c % totals.length] += counts[c];
        }
        Map<String, Long> omitted = new LinkedHashMap<>();
        for (int r = 0; r < REASONS.size(); r++) {
            if (totals[r + 1] > 0) {
                omitted.put(REASONS.get(r), totals[r + 1]);
            }
        }
        if (totals[0] == 0) {
            throw new InputException(panel.table().source() + ": the model explains none of the rows; left out: "
                    + omitted + ". A model with lags needs data.id and data.time, and units with consecutive periods");
        }
        return new SampleSize((int) counts[counts.length - 1], totals[0], omitted);
    }

    private static Choice any(List<Mask> masks, Function<Mask, Choice> condition) {
        return masks.stream().map(condition).reduce(Choice.NEVER, Choice::or);
    }
}
