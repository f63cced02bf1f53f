package org.gii.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.gii.api.InputException;
import org.gii.api.estimator.Draws;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.model.Observation;
import org.gii.api.model.Parameter;
import org.gii.api.model.Response;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.sample.Covariate;
import org.gii.api.sample.CrossProducts;
import org.gii.api.sample.Outcome;

/** Refuses data that no parameter values could explain, and finds covariates that predict a choice perfectly. */
public final class DataChecks {
    private final ModelSample sample;
    private final UnaryOperator<Expr> observed;
    private final List<Expr> counted = new ArrayList<>();
    private final List<Consumer<long[]>> verdicts = new ArrayList<>();
    private final Map<String, String> separations = new LinkedHashMap<>();

    private DataChecks(ModelSample sample) {
        this.sample = sample;
        this.observed = sample.observer();
    }

    /**
     * Checks a sample in one pass over the data.
     *
     * @return a doubt for each covariate that predicts a choice perfectly, by the covariate's label
     * @throws InputException naming the row or the level at fault
     */
    public static Map<String, String> run(ModelSample sample) {
        DataChecks checks = new DataChecks(sample);
        checks.values();
        sample.outcomes().forEach(checks::variation);
        long[] counts = sample.census().count(checks.counted);
        checks.verdicts.forEach(verdict -> verdict.accept(counts));
        return checks.separations;
    }

    /**
     * Checks that the model gives numbers at some parameter values.
     *
     * @param who names the model in the message
     */
    public static void requireNumbers(ModelSample sample, String who, List<Parameter> parameters) {
        List<Expr> totals = sample.outcomes().stream()
                .map(outcome -> Expr.sum(
                        outcome.cells().stream().map(Outcome.Cell::value).toList()))
                .toList();
        double[] start = parameters.stream().mapToDouble(Parameter::start).toArray();
        double[] sums = sample.simulated(start, Draws.of(1)).sum(totals);
        for (int o = 0; o < sums.length; o++) {
            if (!Double.isFinite(sums[o])) {
                String values = parameters.stream()
                        .map(p -> p.name() + " = " + p.start())
                        .collect(Collectors.joining(", "));
                throw new InputException(
                        who + " gives " + sums[o] + " for "
                                + sample.outcomes().get(o).name() + " at " + values
                                + "; look for a logarithm, root or division out of range, and set start values and bounds under [parameters]");
            }
        }
    }

    private void values() {
        for (Covariate covariate : sample.covariates()) {
            for (int t = 0; t < covariate.values().size(); t++) {
                refuse(
                        Census.isFaulty(covariate.at(t)),
                        t,
                        covariate.label() + " is not a finite number; correct the value, or leave the cell empty");
            }
        }
        for (Mask mask : sample.masks()) {
            Observation observation = mask.entry().observation();
            int t = mask.entry().period();
            refuse(
                    Census.isFaulty(mask.recorded()),
                    t,
                    observation.name() + " is not a finite number; correct the value, or leave the cell empty");
            if (observation.response() instanceof Response.Binary
                    && observation.recorded().isPresent()) {
                refuse(
                        mask.recorded()
                                .is(0)
                                .or(mask.recorded().is(1))
                                .not()
                                .orZero()
                                .asChoice(),
                        t,
                        observation.name() + " must be 0 or 1");
            }
        }
    }

    private void variation(Outcome outcome) {
        List<Integer> periods = outcome.explainedPeriods();
        if (!outcome.isDiscrete()) {
            continuousVariation(outcome, periods);
            return;
        }
        for (int j = 0; j < outcome.levels().size(); j++) {
            int level = j;
            IntFunction<Choice> chosen = t -> outcome.cells()
                    .get(t)
                    .explained()
                    .and(observed.apply(outcome.cells().get(t).parts().get(level))
                            .asChoice());
            for (int t : periods) {
                refuse(
                        chosen.apply(t)
                                .and(outcome.cells().get(t).available().get(j).not()),
                        t,
                        "'" + outcome.levels().get(j) + "' is chosen, but it is not available there");
            }
            int times = total(periods, chosen);
            // A limit that nobody reaches is harmless.
            if (!outcome.name().endsWith(Outcomes.CENSORING)) {
                verdicts.add(counts -> {
                    if (counts[times] == 0) {
                        throw neverChosen(outcome, level);
                    }
                });
            }
            // Where a number is never censored, its values still settle the coefficients.
            boolean inside = outcome.name().endsWith(Outcomes.CENSORING)
                    && outcome.levels().get(j).equals(Outcomes.UNCENSORED);
            if (!inside
                    && (!outcome.ordered() || j == 0 || j == outcome.levels().size() - 1)) {
                sample.covariates().forEach(covariate -> separation(outcome, level, chosen, covariate));
            }
        }
    }

    private void continuousVariation(Outcome outcome, List<Integer> periods) {
        verdicts.add(counts -> {
            List<CrossProducts.Row> rows = periods.stream()
                    .map(outcome.cells()::get)
                    .map(cell -> new CrossProducts.Row(
                            cell.explained().and(cell.seen()), List.of(Expr.constant(1), cell.value())))
                    .toList();
            if (rows.isEmpty()
                    || OrderedCholesky.of(new CrossProducts(rows).matrix(sample), 1e-14)
                                    .rank()
                            < 2) {
                throw new InputException(sample.panel().table().source() + ": the outcome " + outcome.name()
                        + " never varies where it is seen and not censored, so there is nothing to explain");
            }
        });
    }

    /** Looks for a dummy at one of whose values a level is always chosen or, among unordered levels, never. */
    private void separation(Outcome outcome, int level, IntFunction<Choice> chosen, Covariate covariate) {
        List<Integer> periods = outcome.explainedPeriods();
        IntFunction<Choice> open = t -> outcome.cells()
                .get(t)
                .explained()
                .and(observed.apply(outcome.cells().get(t).seen()).asChoice())
                .and(outcome.cells().get(t).available().get(level));
        int all = total(periods, open);
        int[] cases = new int[2];
        int[] hits = new int[2];
        for (int value = 0; value <= 1; value++) {
            int wanted = value;
            IntFunction<Choice> has = t -> covariate.at(t).is(wanted).orZero().asChoice();
            cases[value] = total(periods, t -> open.apply(t).and(has.apply(t)));
            hits[value] = total(periods, t -> chosen.apply(t).and(has.apply(t)));
        }
        verdicts.add(counts -> {
            boolean dummy =
                    counts[cases[0]] > 0 && counts[cases[1]] > 0 && counts[cases[0]] + counts[cases[1]] == counts[all];
            for (int value = 0; dummy && value <= 1; value++) {
                if (counts[hits[value]] == counts[cases[value]]) {
                    separations.putIfAbsent(
                            covariate.label(),
                            covariate.label() + " = " + value + " implies " + outcome.name() + " = "
                                    + outcome.levels().get(level) + " in all " + counts[cases[value]]
                                    + " such observations, so its coefficient has no finite"
                                    + " estimate. Leave out the variable, and those observations with data.subset, or merge its category with another.");
                }
            }
        });
    }

    private InputException neverChosen(Outcome outcome, int level) {
        String what = outcome.levels().size() == 2
                ? "the outcome " + outcome.name() + " never varies: it is '"
                        + outcome.levels().get(1 - level) + "' wherever the model explains it"
                : "nobody chooses '" + outcome.levels().get(level) + "' in " + outcome.name()
                        + "; remove it from the model's alternatives or levels";
        return new InputException(sample.panel().table().source() + ": " + what);
    }

    private void refuse(Choice fault, int period, String complaint) {
        int at = counted.size();
        counted.add(fault);
        verdicts.add(counts -> {
            if (counts[at] > 0) {
                throw new InputException(sample.panel().place(sample.census().first(fault), period) + ": " + complaint);
            }
        });
    }

    private int total(List<Integer> periods, IntFunction<Choice> condition) {
        counted.add(Expr.sum(periods.stream().map(condition::apply).toList()));
        return counted.size() - 1;
    }
}
