package org.gii.auxiliary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;

/**
 * One equation of the auxiliary model over all periods.
 *
 * @param outcome the place of its outcome among those of the sample
 * @param isNumber whether it is a regression, whose residuals have a spread and a shape too
 * @param counts where it counts, as far as the data decide that
 * @param atRisk where it counts and a unit faces it
 * @param bounded a function of its index that levels off
 * @param residual its generalized residual, which is 0 elsewhere
 */
record Residuals(
        String label,
        int outcome,
        boolean isNumber,
        Series counts,
        Series atRisk,
        Series index,
        Series bounded,
        Series residual) {
    /** Returns the fitted equations, and one for being seen at all where no other outcome tells that. */
    static List<Residuals> of(Sample sample, List<FittedEquation> fitted) {
        int periods = sample.panel().periods();
        List<Residuals> all = new ArrayList<>();
        fitted.stream()
                .collect(Collectors.groupingBy(FittedEquation::label, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(own -> all.add(joined(own, periods)));
        IntStream.range(0, sample.outcomes().size())
                .filter(o -> sample.outcomes().get(o).cells().stream()
                        .anyMatch(cell -> cell.seen().node() instanceof Node.Outcome own && own.outcome() == o))
                .forEach(o -> all.add(presence(sample, o)));
        return all;
    }

    /** Returns an even function of the index, which grows like its square at first and then like its size. */
    Series bent() {
        return index.times(bounded).named("curvature in the " + index.name());
    }

    private static Residuals joined(List<FittedEquation> own, int periods) {
        Map<Integer, FittedEquation> byPeriod =
                own.stream().collect(Collectors.toMap(FittedEquation::period, Function.identity()));
        Function<Function<FittedEquation, Expr>, Series> series = part -> Series.of("", periods, t -> {
            FittedEquation equation = byPeriod.get(t);
            return equation == null ? Choice.NEVER : part.apply(equation);
        });
        FittedEquation first = own.get(0);
        Series index = series.apply(FittedEquation::index).named("index of " + first.label());
        return new Residuals(
                first.label(),
                first.outcome(),
                first.square().isPresent(),
                series.apply(FittedEquation::counts),
                series.apply(equation -> equation.counts().times(equation.atRisk())),
                index,
                index.bounded(),
                series.apply(equation -> equation.counts().times(equation.residual()))
                        .named("residual of " + first.label()));
    }

    private static Residuals presence(Sample sample, int o) {
        Outcome outcome = sample.outcomes().get(o);
        int periods = outcome.cells().size();
        String label = "presence of " + outcome.name();
        Series counts = Series.of("", periods, t -> outcome.cells().get(t).explained());
        Series seen =
                counts.times(Series.of("", periods, t -> outcome.cells().get(t).seen()));
        double[] sums = sample.sum(List.of(Expr.sum(seen.values()), Expr.sum(counts.values())));
        Series residual = Series.of(
                "residual of " + label,
                periods,
                t -> seen.at(t).minus(counts.at(t).times(sums[0] / sums[1])));
        Series none = Series.of("", periods, t -> Choice.NEVER);
        return new Residuals(label, o, false, counts, counts, none, none, residual);
    }
}
