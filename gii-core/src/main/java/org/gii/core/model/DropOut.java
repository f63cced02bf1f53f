package org.gii.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Operator;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.sample.Covariate;

/**
 * The hazard of dropping out of the data without an exit: a logit with a constant for each period and the covariates of
 * the period before. Without covariates it is the Kaplan-Meier estimate. With them it also follows a censoring time that
 * differs between cohorts or groups.
 */
final class DropOut {
    /** The hazards only weight periods against each other, so a large sample is thinned. */
    private static final int MOST_ROWS = 200_000;

    /** Keeps the slopes finite where a covariate settles who is censored, and is too weak to matter elsewhere. */
    private static final double RIDGE = 1e-3;

    /** A Newton step on a rare event overshoots, so it may move no index by more than this. */
    private static final double LONGEST_STEP = 4;

    private static final double TOLERANCE = 1e-3;
    private static final int MOST_STEPS = 100;

    private DropOut() {}

    /** One period's units at risk: their standardized covariates, and 1 for each who drops out. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Risk(double[][] x, double[] dropped) {
        double share() {
            return Arrays.stream(dropped).average().orElse(0);
        }

        boolean varies() {
            return share() > 0 && share() < 1;
        }
    }

    /**
     * Returns the hazard in each period from the second on.
     *
     * @param atRisk where a unit stayed through the period before, and could be seen in this one
     * @param present where it is seen
     */
    static List<Expr> hazards(List<Choice> atRisk, List<Choice> present, List<Covariate> covariates, Census census) {
        int periods = atRisk.size();
        List<Choice> dropped = IntStream.range(0, periods)
                .mapToObj(t -> atRisk.get(t).and(present.get(t).not()))
                .toList();
        long[] drops = census.count(dropped);
        long[] risks = census.count(atRisk);
        List<Expr> hazards = new ArrayList<>();
        for (int t = 0; t < periods; t++) {
            hazards.add(Expr.constant(risks[t] == 0 ? 1 : (double) drops[t] / risks[t]));
        }
        int[] open = IntStream.range(0, periods)
                .filter(t -> drops[t] > 0 && drops[t] < risks[t])
                .toArray();
        if (open.length == 0) {
            return hazards;
        }

        List<List<Expr>> standard = standardized(covariates, open, atRisk, census);
        List<Risk> sets = riskSets(open, atRisk, dropped, standard, census);
        int[] fitted = IntStream.range(0, open.length)
                .filter(p -> sets.get(p).varies())
                .toArray();
        double[] constants = Arrays.stream(fitted)
                .mapToDouble(p -> sets.get(p).share())
                .map(share -> StrictMath.log(share / (1 - share)))
                .toArray();
        double[] slopes = new double[standard.get(0).size()];
        List<Risk> used = Arrays.stream(fitted).mapToObj(sets::get).toList();
        double moved = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS && moved > TOLERANCE; step++) {
            moved = improve(used, constants, slopes);
        }
        for (int f = 0; f < fitted.length; f++) {
            Expr index = Expr.constant(constants[f]);
            for (int k = 0; k < slopes.length; k++) {
                index = index.plus(standard.get(fitted[f]).get(k).times(slopes[k]));
            }
            hazards.set(open[fitted[f]], index.logistic());
        }
        return hazards;
    }

    private static List<Risk> riskSets(
            int[] open, List<Choice> atRisk, List<Choice> dropped, List<List<Expr>> standard, Census census) {
        List<Risk> sets = new ArrayList<>();
        List<Expr> wanted = new ArrayList<>();
        for (int p = 0; p < open.length; p++) {
            wanted.addAll(List.of(atRisk.get(open[p]), dropped.get(open[p])));
            wanted.addAll(standard.get(p));
        }
        double[][] values = census.values(wanted, MOST_ROWS / open.length);
        int width = values.length / open.length;
        for (int p = 0; p < open.length; p++) {
            double[][] own = Arrays.copyOfRange(values, p * width, (p + 1) * width);
            int[] units = IntStream.range(0, own[0].length)
                    .filter(unit -> own[0][unit] > 0)
                    .toArray();
            sets.add(new Risk(
                    Arrays.stream(units)
                            .mapToObj(unit -> IntStream.range(2, width)
                                    .mapToDouble(k -> own[k][unit])
                                    .toArray())
                            .toArray(double[][]::new),
                    Matrices.select(own[1], units)));
        }
        return sets;
    }

    /** Returns, for each of some periods, the covariates that vary in the one before, with 0 for a missing value. */
    private static List<List<Expr>> standardized(
            List<Covariate> covariates, int[] periods, List<Choice> atRisk, Census census) {
        List<List<Expr>> standard = Arrays.stream(periods)
                .<List<Expr>>mapToObj(t -> new ArrayList<>())
                .toList();
        for (Covariate covariate : covariates) {
            List<Expr> values = Arrays.stream(periods)
                    .mapToObj(t -> atRisk.get(t).select(covariate.at(t - 1), Expr.constant(Double.NaN)))
                    .toList();
            double[] known = Arrays.stream(census.values(values, MOST_ROWS / periods.length))
                    .flatMapToDouble(Arrays::stream)
                    .filter(Double::isFinite)
                    .toArray();
            double mean = Arrays.stream(known).average().orElse(0);
            double spread = Math.sqrt(Arrays.stream(known)
                    .map(x -> (x - mean) * (x - mean))
                    .average()
                    .orElse(0));
            for (int p = 0; p < periods.length && spread > OrderedCholesky.ROUNDING * Math.abs(mean); p++) {
                standard.get(p)
                        .add(covariate
                                .at(periods[p] - 1)
                                .minus(mean)
                                .times(1 / spread)
                                .orZero());
            }
        }
        return standard;
    }

    /** Takes a Newton step, in which centring within periods solves for the constants, and returns its length. */
    private static double improve(List<Risk> sets, double[] constants, double[] slopes) {
        double[][] curvature = Matrices.scaled(RIDGE, Matrices.identity(slopes.length));
        double[] gradient = Matrices.scaled(-RIDGE, slopes);
        double[] shifts = new double[sets.size()];
        double[][] means = new double[sets.size()][slopes.length];
        for (int p = 0; p < shifts.length; p++) {
            Risk set = sets.get(p);
            double constant = constants[p];
            double[] hazard = Arrays.stream(set.x())
                    .mapToDouble(x -> Operator.LOGISTIC.apply(constant + Matrices.dot(x, slopes)))
                    .toArray();
            double total = RIDGE + Arrays.stream(hazard).map(h -> h * (1 - h)).sum();
            for (int i = 0; i < hazard.length; i++) {
                Matrices.addTo(means[p], hazard[i] * (1 - hazard[i]) / total, set.x()[i]);
                shifts[p] += (set.dropped()[i] - hazard[i]) / total;
            }
            for (int i = 0; i < hazard.length; i++) {
                double[] centred = Matrices.minus(set.x()[i], means[p]);
                Matrices.addTo(gradient, set.dropped()[i] - hazard[i], centred);
                for (int k = 0; k < centred.length; k++) {
                    Matrices.addTo(curvature[k], hazard[i] * (1 - hazard[i]) * centred[k], centred);
                }
            }
        }
        double[] step = OrderedCholesky.of(curvature).solve(gradient);
        double length = 0;
        for (int p = 0; p < shifts.length; p++) {
            shifts[p] -= Matrices.dot(means[p], step);
            for (double[] x : sets.get(p).x()) {
                length = Math.max(length, Math.abs(shifts[p] + Matrices.dot(x, step)));
            }
        }
        double share = Math.min(1, LONGEST_STEP / length);
        Matrices.addTo(constants, share, shifts);
        Matrices.addTo(slopes, share, step);
        return length;
    }
}
