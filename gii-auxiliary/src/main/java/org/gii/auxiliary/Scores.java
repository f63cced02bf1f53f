package org.gii.auxiliary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.gii.api.formula.Regressor;
import org.gii.api.sample.Covariate;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;

/** Fits an equation to each part of each outcome, and multiplies its generalized residuals by instruments. */
final class Scores {
    /** The coefficients need not be precise, since any values give valid moments, so a large sample is thinned. */
    private static final int MOST_ROWS = 100_000;

    /** With more equations than this, each uses only its own past residual. */
    private static final int FEW_EQUATIONS = 4;

    private final Sample sample;
    private final Regressors history;
    private final List<FittedEquation> fitted = new ArrayList<>();
    private final Map<List<Object>, FittedEquation> byPeriod = new HashMap<>();

    Scores(Sample sample) {
        this.sample = sample;
        this.history = new Regressors(sample);
        for (int o = 0; o < sample.outcomes().size(); o++) {
            for (Span span : Span.of(sample.outcomes().get(o), Regressors.SPANS)) {
                fit(o, span);
            }
        }
    }

    /** Returns the equations, by outcome and then in the order of time. */
    List<FittedEquation> equations() {
        return List.copyOf(fitted);
    }

    /** Returns the covariates, centred and scaled. */
    List<Covariate> covariates() {
        return history.covariates();
    }

    /** Returns the terms of each moment. */
    Map<String, List<Expr>> terms() {
        return terms(instrument -> true);
    }

    /** Returns the terms of the moments whose instruments pass a test. */
    Map<String, List<Expr>> terms(Predicate<Expr> wanted) {
        List<String> labels =
                fitted.stream().map(FittedEquation::label).distinct().toList();
        Map<String, List<Expr>> terms = new LinkedHashMap<>();
        for (FittedEquation equation : fitted) {
            String where = equation.span().name().isEmpty()
                    ? ""
                    : ", " + equation.span().name();
            BiConsumer<String, Expr> add =
                    (name, term) -> terms.computeIfAbsent(name + where, unseen -> new ArrayList<>())
                            .add(equation.counts().times(term));
            Map<String, Expr> ofMean =
                    instruments(equation, labels.size() <= FEW_EQUATIONS ? labels : List.of(equation.label()));
            ofMean.values().removeIf(wanted.negate());
            ofMean.forEach((label, instrument) -> add.accept(
                    equation.label() + " on " + label, equation.residual().times(instrument)));
            equation.square().ifPresent(square -> {
                Map<String, Expr> ofSpread = spreadInstruments(equation);
                ofSpread.values().removeIf(wanted.negate());
                ofSpread.forEach((label, instrument) ->
                        add.accept("spread of " + equation.label() + " on " + label, square.times(instrument)));
            });
        }
        return terms;
    }

    private Map<String, Expr> instruments(FittedEquation equation, List<String> related) {
        int t = equation.period();
        Map<String, Expr> instruments = new LinkedHashMap<>(equation.regressors());
        for (String label : related) {
            FittedEquation before = byPeriod.get(List.of(label, t - 1));
            if (before != null) {
                Choice linked =
                        sample.outcomes().get(before.outcome()).past(t, 1).explained();
                instruments.put(
                        Regressors.lagged("residual of " + label, 1),
                        linked.and(before.counts()).times(before.residual()));
            }
        }
        if (sample.panel().periods() == 1 && !history.hasProducts()) {
            instruments.put("squared index", equation.index().times(equation.index()));
        }
        return instruments;
    }

    private Map<String, Expr> spreadInstruments(FittedEquation equation) {
        Map<String, Expr> instruments = new LinkedHashMap<>(Map.of(Regressor.INTERCEPT, Choice.ALWAYS));
        instruments.putAll(earlierResiduals(equation.outcome(), equation.period()));
        instruments.putAll(history.current(equation.period()));
        instruments.putAll(history.lastOutcomes(equation.period()));
        UnaryOperator<Expr> ifSeen =
                whereSeen(sample.outcomes().get(equation.outcome()).cells().get(equation.period()));
        instruments.replaceAll((label, value) -> ifSeen.apply(value));
        return instruments;
    }

    /** Returns the residuals of the period's earlier outcomes. A probit's is Heckman's correction for selection. */
    private Map<String, Expr> earlierResiduals(int outcome, int period) {
        Map<String, Expr> residuals = new LinkedHashMap<>();
        for (FittedEquation earlier : fitted) {
            if (earlier.outcome() < outcome && earlier.period() == period) {
                residuals.put("residual of " + earlier.label(), earlier.counts().times(earlier.residual()));
            }
        }
        return residuals;
    }

    private void fit(int o, Span span) {
        Outcome outcome = sample.outcomes().get(o);
        List<Map<String, Expr>> regressors = new ArrayList<>();
        for (int t : span.periods()) {
            Map<String, Expr> own = history.regressors(o, t);
            own.putAll(earlierResiduals(o, t));
            own.values().removeIf(value -> value.isConstant(0));
            regressors.add(own);
        }
        List<String> labels = regressors.stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .toList();
        List<Integer> parts = Span.parts(outcome).boxed().toList();
        List<Expr> wanted = new ArrayList<>();
        for (int p = 0; p < regressors.size(); p++) {
            Outcome.Cell cell = outcome.cells().get(span.periods().get(p));
            for (String label : labels) {
                wanted.add(regressors.get(p).getOrDefault(label, Choice.NEVER));
            }
            for (int part : parts) {
                wanted.add(counts(cell, part).times(atRisk(cell, part)));
                wanted.add(cell.parts().get(part));
            }
        }
        double[][] columns = stacked(sample.values(wanted, MOST_ROWS / regressors.size()), regressors.size());

        for (int i = 0; i < parts.size(); i++) {
            int part = parts.get(i);
            IndexFit rows = new IndexFit(
                            Arrays.copyOf(columns, labels.size()),
                            columns[labels.size() + 2 * i],
                            columns[labels.size() + 2 * i + 1])
                    .compacted();
            double[] coefficients = outcome.isDiscrete() ? rows.probit() : rows.leastSquares();
            double precision = outcome.isDiscrete() ? 1 : rows.inverseSpread(coefficients);
            // A regression's index is centred and put in units of its error, as a probit's nearly is.
            double centre = outcome.isDiscrete() ? 0 : rows.meanResponse();
            for (int p = 0; p < regressors.size(); p++) {
                int t = span.periods().get(p);
                Outcome.Cell cell = outcome.cells().get(t);
                UnaryOperator<Expr> ifSeen = whereSeen(cell);
                Map<String, Expr> own = new LinkedHashMap<>(regressors.get(p));
                own.replaceAll((label, value) -> ifSeen.apply(value));
                Expr index = index(labels, coefficients, own);
                Expr y = cell.parts().get(part);
                Expr atRisk = atRisk(cell, part);
                Expr error = ifSeen.apply(y).minus(index).times(precision);
                Expr residual = outcome.isDiscrete() ? probitResidual(y, atRisk, index) : atRisk.times(error);
                Optional<Expr> square = outcome.isDiscrete()
                        ? Optional.empty()
                        : Optional.of(atRisk.times(error.times(error).minus(1)));
                FittedEquation equation = new FittedEquation(
                        o,
                        outcome.label(part),
                        span,
                        t,
                        own,
                        counts(cell, part),
                        atRisk,
                        index.minus(centre).times(precision),
                        residual,
                        square);
                fitted.add(equation);
                byPeriod.put(List.of(equation.label(), t), equation);
            }
        }
    }

    /**
     * Returns the rewriting that puts in the choice by which an outcome is selected. It changes no moment, which has that
     * choice as a factor, but keeps the moment linear in it, and so spares its derivative most of the smoothing bias.
     */
    private static UnaryOperator<Expr> whereSeen(Outcome.Cell cell) {
        List<Node.Outcome> made = Stream.concat(Stream.of(cell.seen()), cell.seen().operands().stream())
                .flatMap(factor -> factor.node() instanceof Node.Outcome choice ? Stream.of(choice) : Stream.empty())
                .toList();
        return Traversal.replacing(expr -> {
            for (Node.Outcome choice : made) {
                if (expr instanceof Choice
                        && expr.node() instanceof Node.Outcome level
                        && level.outcome() == choice.outcome()
                        && level.period() == choice.period()) {
                    return level.part() == choice.part() ? Choice.ALWAYS : Choice.NEVER;
                }
            }
            return expr.isRandom() && !made.isEmpty() ? null : expr;
        })::valueOf;
    }

    /** Returns y φ/Φ − (1 − y) φ/(1 − Φ) for those at risk. It is linear in y, and grows only like the index. */
    private static Expr probitResidual(Expr y, Expr atRisk, Expr index) {
        Expr ifNot = index.negate().inverseMills();
        return y.times(index.inverseMills().plus(ifNot)).minus(atRisk.times(ifNot));
    }

    /** Returns who faces an equation: for a level, those who did not choose a later one. */
    private static Expr atRisk(Outcome.Cell cell, int part) {
        Expr atRisk = cell.seen().isRandom() ? cell.seen() : Choice.ALWAYS;
        for (Expr later : cell.parts().subList(part + 1, cell.parts().size())) {
            atRisk = atRisk.minus(later);
        }
        return atRisk;
    }

    /** Returns where an equation is explained and, for a level, both it and an earlier one are available. */
    private static Choice counts(Outcome.Cell cell, int part) {
        return cell.available().isEmpty()
                ? cell.explained()
                : cell.explained()
                        .and(cell.available().get(part))
                        .and(cell.available().subList(0, part).stream().reduce(Choice.NEVER, Choice::or));
    }

    /** Sums the fixed terms first, so that the engine computes them once. */
    private static Expr index(List<String> labels, double[] coefficients, Map<String, Expr> regressors) {
        return IntStream.range(0, coefficients.length)
                .mapToObj(k ->
                        regressors.getOrDefault(labels.get(k), Choice.NEVER).times(coefficients[k]))
                .sorted(Comparator.comparing(Expr::isRandom))
                .reduce(Choice.NEVER, Expr::plus);
    }

    /** Joins the same column of each period, end to end. */
    private static double[][] stacked(double[][] values, int periods) {
        int width = values.length / periods;
        int units = values[0].length;
        double[][] columns = new double[width][periods * units];
        for (int s = 0; s < values.length; s++) {
            System.arraycopy(values[s], 0, columns[s % width], s / width * units, units);
        }
        return columns;
    }
}
