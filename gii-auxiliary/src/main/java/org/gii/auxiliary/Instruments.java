package org.gii.auxiliary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Covariate;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;

/** What residuals are multiplied by, apart from other residuals: covariates, age, and the discrete states of a unit. */
final class Instruments {
    /** Up to this many periods each get a dummy. A longer panel has the seasons instead. */
    private static final int FEW_PERIODS = 15;

    /** The cycles of quarters, of days and of months, with the harmonics of the last. */
    private static final int[] SEASONS = {2, 3, 4, 6, 7, 12};

    final int periods;
    final Series one;

    /** Where a period follows on from the one before in the simulated data, as it always does in the real ones. */
    final Series linked;

    final List<Series> covariates;
    final List<Series> changingCovariates;
    final List<Series> squares;

    /** The first three Legendre polynomials in the period, as far as there are periods to tell them apart. */
    final List<Series> ages;

    /** The logarithm of the time that each discrete state has lasted. */
    final List<Series> spells;

    /** That time itself, and whether the state has ever been reached. */
    final List<Series> experiences;

    /**
     * The number of times that each of several levels has been chosen, as a share of the periods. For a binary choice the past
     * mean of its residual does that work.
     */
    final List<Series> tallies;

    private final List<Outcome> outcomes;

    Instruments(Sample sample, List<Covariate> standard) {
        periods = sample.panel().periods();
        outcomes = sample.outcomes();
        one = Series.of("1", periods, t -> Choice.ALWAYS);
        linked = Series.of(
                "",
                periods,
                t -> outcomes.stream()
                        .map(outcome -> outcome.cells().get(t).restart().not())
                        .reduce(Choice.ALWAYS, Choice::and));
        covariates = standard.stream().map(Instruments::series).toList();
        changingCovariates = IntStream.range(0, standard.size())
                .filter(k -> standard.get(k).changes())
                .mapToObj(covariates::get)
                .toList();
        squares = covariates.stream().map(x -> x.times(x)).toList();
        IntToDoubleFunction u = t -> 2.0 * t / Math.max(1, periods - 1) - 1;
        ages = Stream.of(
                        ofTime("(time)", u),
                        ofTime("(time) squared", t -> 1.5 * StrictMath.pow(u.applyAsDouble(t), 2) - 0.5),
                        ofTime(
                                "(time) cubed",
                                t -> 2.5 * StrictMath.pow(u.applyAsDouble(t), 3) - 1.5 * u.applyAsDouble(t)))
                .limit(periods / 3)
                .toList();
        List<Series> states = periods < Regressors.SPANS
                ? List.of()
                : outcomes.stream().flatMap(outcome -> levels(outcome, 0)).toList();
        tallies = outcomes.stream()
                .filter(outcome -> outcome.levels().size() > 2 && periods >= Regressors.SPANS)
                .flatMap(outcome -> levels(outcome, 0))
                .map(level -> level.past(1, linked).map("times " + level.name(), total -> total.times(1.0 / periods)))
                .toList();
        boolean several = !states.isEmpty()
                && outcomes.stream().filter(Outcome::isDiscrete).count() > 1;
        List<Series> lengths = Stream.concat(states.stream(), several ? Stream.of(unchanged()) : Stream.empty())
                .map(state -> state.spell(linked))
                .toList();
        spells = lengths.stream()
                .map(spell -> spell.map(
                        "log " + spell.name(), length -> length.plus(1).log()))
                .toList();
        experiences = Stream.concat(
                        lengths.stream(),
                        states.stream()
                                .map(state -> state.past(1, linked).map("ever " + state.name(), Expr::isPositive)))
                .toList();
    }

    /** Returns the plainest function of age, if the panel is long enough for one. */
    List<Series> age() {
        return ages.subList(0, Math.min(1, ages.size()));
    }

    /** Returns what lets a parameter act in some periods only. */
    List<Series> calendar() {
        if (periods <= FEW_PERIODS) {
            return IntStream.range(Regressors.SPANS, periods)
                    .mapToObj(own -> ofTime("period " + (own + 1), t -> t == own ? 1 : 0))
                    .toList();
        }
        List<Series> waves = new ArrayList<>(ages);
        for (int cycle : SEASONS) {
            waves.add(ofTime("cosine of cycle " + cycle, t -> StrictMath.cos(2 * Math.PI * (t % cycle) / cycle)));
            if (cycle > 2) {
                waves.add(ofTime("sine of cycle " + cycle, t -> StrictMath.sin(2 * Math.PI * (t % cycle) / cycle)));
            }
        }
        return waves;
    }

    /** Returns the regimes in which an outcome's equation may differ: the period's earlier choices, and the last ones. */
    List<Series> regimes(int outcome) {
        return Stream.concat(
                        outcomes.subList(0, outcome).stream().flatMap(earlier -> levels(earlier, 1)),
                        periods == 1
                                ? Stream.empty()
                                : outcomes.stream()
                                        .flatMap(any -> levels(any, 1))
                                        .map(y -> y.lagged(1, linked)))
                .toList();
    }

    /** Returns whether every discrete outcome is as it was in the period before. */
    private Series unchanged() {
        return Series.of(
                "no change",
                periods,
                t -> outcomes.stream()
                        .filter(Outcome::isDiscrete)
                        .map(outcome -> Expr.sum(IntStream.range(
                                        0, outcome.levels().size())
                                .mapToObj(j -> outcome.cells()
                                        .get(t)
                                        .parts()
                                        .get(j)
                                        .times(outcome.past(t, 1).parts().get(j)))
                                .toList()))
                        .reduce(Choice.ALWAYS, Expr::times));
    }

    private Stream<Series> levels(Outcome outcome, int from) {
        return IntStream.range(from, outcome.levels().size())
                .mapToObj(j -> Series.of(
                        outcome.label(j),
                        periods,
                        t -> outcome.cells().get(t).parts().get(j)));
    }

    private Series ofTime(String name, IntToDoubleFunction value) {
        return Series.of(name, periods, t -> Expr.constant(value.applyAsDouble(t)));
    }

    private static Series series(Covariate covariate) {
        return new Series(covariate.label(), covariate.values());
    }
}
