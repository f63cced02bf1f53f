package org.gii.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.jspecify.annotations.Nullable;

/**
 * Chooses statistics one at a time, by what each adds to the information about the parameters in simulated data. Each
 * has a price that its gain must cover. The price is high for one that rests on a handful of units, and for one that the
 * model takes to be nearly constant while the data do not, as when the past predicts an outcome perfectly.
 *
 * @param chosen the statistics that steer the fit
 * @param checks further ones, sound and not redundant, against which the fit is tested too
 * @param substitutes further ones, redundant or not, that are weighed in if the model turns out to be wrong
 * @param doubts for every candidate, the share of its variance that is then added to it, to lower its weight
 */
record Selection(int[] chosen, int[] checks, int[] substitutes, double[] doubts) {
    /** The least gain: the share by which a statistic lowers the variance of some combination of the parameters. */
    private static final double LEAST_GAIN = 0.001;

    /** It must also exceed what noise would gain, of which this much is counted at most. */
    private static final double MOST_CHANCE = 0.2;

    /** The price of an excess kurtosis of 1, which a statistic has that rests on three units. It rises as the square. */
    private static final double PRICE_OF_KURTOSIS = 0.4;

    /** The data may show a plausible multiple of the model's variance for free, and twice as much costs this. */
    private static final double PRICE_OF_VARIANCE = 0.01;

    /** The only statistic that sees a parameter gains more than this, so it is taken however few units it has. */
    private static final double HIGHEST_PRICE = 2;

    /** The information before any statistic is chosen, for a probe that reaches at least a standard error. */
    private static final double PRIOR = 0.01;

    /** A statistic is redundant if those before it explain all but this share of its variance. */
    private static final double REDUNDANT = 1e-3;

    private static final int CHECKS = 20;

    /** A check that costs more than this is too far from normal for a χ² test. */
    private static final double SOUND = 0.01;

    /** The substitutes are the leading candidates, up to this number. */
    private static final int LEAST_SUBSTITUTES = 150;

    private static final int SUBSTITUTES_PER_PARAMETER = 10;

    /** Statistics whose correlation is within about this of 1 share their weight. */
    private static final double AVERAGING_RIDGE = 0.01;

    /** With so much added to its variance, a statistic would have next to no weight. */
    private static final double GRAVE_DOUBT = 20;

    /**
     * What is known of the candidates.
     *
     * @param covariance their covariance under the model
     * @param covarianceUnits the number of simulated units behind it
     * @param dataCovariance their covariance in the data, or null if there are too few units to tell
     * @param kurtoses the excess kurtosis of each under the model
     */
    record Evidence(
            double[][] covariance,
            double covarianceUnits,
            double @Nullable [][] dataCovariance,
            double[] kurtoses,
            List<ProbeResponse> responses) {
        /** Returns a share that grows smoothly from 0 as a candidate rests on fewer units, or the data contradict it. */
        double doubt(int k) {
            double excess = dataCovariance == null ? 0 : excess(dataCovariance[k][k], covariance[k][k]);
            return covariance[k][k] > 0 ? excess * excess + kurtoses[k] * kurtoses[k] : Double.POSITIVE_INFINITY;
        }
    }

    private static double excess(double inData, double inModel) {
        return Math.max(0, inData / inModel / GapVariance.PLAUSIBLE_RATIO - 1);
    }

    /** Chooses among candidates, of which the first few that are sound become checks if they are not chosen. */
    static Selection among(Evidence evidence) {
        Remainders rest = new Remainders(evidence);
        double[][] information =
                Matrices.scaled(PRIOR, Matrices.identity(evidence.responses().size()));
        List<Integer> chosen = new ArrayList<>();
        for (int best = rest.best(information); best >= 0; best = rest.best(information)) {
            chosen.add(best);
            information = Matrices.plusOuter(information, 1 / rest.variances[best], rest.slopes[best]);
            rest.takeOut(best);
        }
        List<Integer> checks = new ArrayList<>();
        for (int k = 0; k < rest.variances.length && checks.size() < CHECKS; k++) {
            if (rest.isNew(k) && rest.priceOfKurtosis(k) < SOUND) {
                checks.add(k);
                rest.takeOut(k);
            }
        }
        double[] doubts = new double[rest.variances.length];
        Arrays.setAll(doubts, evidence::doubt);
        return new Selection(
                chosen.stream().mapToInt(k -> k).toArray(),
                checks.stream().mapToInt(k -> k).toArray(),
                IntStream.range(0, doubts.length)
                        .filter(k -> doubts[k] < GRAVE_DOUBT)
                        .limit(Math.max(LEAST_SUBSTITUTES, SUBSTITUTES_PER_PARAMETER * information.length))
                        .filter(k -> !chosen.contains(k) && !checks.contains(k))
                        .toArray(),
                doubts);
    }

    /** Keeps all statistics of an auxiliary model that the user has chosen, but for the redundant ones. */
    static Selection all(double[][] covariance) {
        OrderedCholesky factor = OrderedCholesky.of(covariance, Weights.RIDGE);
        return new Selection(
                IntStream.range(0, covariance.length).filter(factor::keeps).toArray(),
                new int[0],
                new int[0],
                new double[covariance.length]);
    }

    /** Returns the chosen statistics, followed by the checks. */
    int[] rows() {
        return IntStream.concat(Arrays.stream(chosen), Arrays.stream(checks)).toArray();
    }

    /** Returns those, followed by the substitutes. */
    int[] allRows() {
        return IntStream.concat(Arrays.stream(rows()), Arrays.stream(substitutes))
                .toArray();
    }

    /** Returns the weighting of the {@link #rows()} that is efficient for a right model. */
    Weighting efficient() {
        return Weighting.ofFirst(chosen.length, chosen.length + checks.length);
    }

    /**
     * Returns the weighting of {@link #allRows()} for a wrong model. Statistics that stand in for each other under the
     * model then disagree, and the estimate would turn on which of them happened to be chosen. A ridge averages them.
     */
    Weighting averaging() {
        return new Weighting(Arrays.stream(allRows())
                .mapToDouble(k -> AVERAGING_RIDGE + doubts[k])
                .toArray());
    }

    /** What is left of each candidate after its regression, under the model, on those that were taken. */
    private static final class Remainders {
        final double[] variances;
        private final Evidence evidence;

        /** Each candidate's slope along each probe, and a draw of its simulation error. */
        final double[][] slopes;

        private final double[][] noises;

        /** For each statistic taken, its remainder's covariance with every candidate, over the root of its variance. */
        private final List<double[]> loadings = new ArrayList<>();

        private final double @Nullable [][] inData;

        Remainders(Evidence evidence) {
            this.evidence = evidence;
            variances = new double[evidence.covariance().length];
            Arrays.setAll(variances, k -> evidence.covariance()[k][k]);
            slopes = Matrices.transpose(
                    evidence.responses().stream().map(ProbeResponse::slope).toArray(double[][]::new));
            noises = Matrices.transpose(
                    evidence.responses().stream().map(ProbeResponse::noise).toArray(double[][]::new));
            inData = evidence.dataCovariance() == null ? null : Matrices.copy(evidence.dataCovariance());
        }

        boolean isNew(int k) {
            return variances[k] > REDUNDANT * evidence.covariance()[k][k];
        }

        /** Returns the candidate that gains most for its price, in any one direction, or −1 if none covers it. */
        int best(double[][] information) {
            OrderedCholesky factor = OrderedCholesky.of(information);
            double[] chance = chance(factor);
            int best = -1;
            double most = 1;
            for (int k = 0; k < variances.length; k++) {
                double[] slope = isNew(k) ? factor.whiten(slopes[k]) : new double[0];
                double[] noise = isNew(k) ? factor.whiten(noises[k]) : slope;
                for (int d = 0; d < slope.length; d++) {
                    double signal = Math.max(0, slope[d] * slope[d] - noise[d] * noise[d]);
                    double worth = StrictMath.log1p(signal / variances[k]) / (price(k) + chance[d]);
                    if (worth > most) {
                        most = worth;
                        best = k;
                    }
                }
            }
            return best;
        }

        /**
         * Returns, for each direction, a gain that noise in the slopes and the covariance seldom gives a useless
         * candidate. The largest of p squared normal deviates is about 2 log p.
         */
        private double[] chance(OrderedCholesky information) {
            double[] noise = new double[information.rank()];
            int count = 0;
            for (int k = 0; k < variances.length; k++) {
                if (isNew(k) && priceOfKurtosis(k) < SOUND) {
                    double[] own = information.whiten(noises[k]);
                    for (int d = 0; d < own.length; d++) {
                        noise[d] += own[d] * own[d] / variances[k];
                    }
                    count++;
                }
            }
            double share = 1.0 / Math.max(1, count);
            double multiple = 2 + 2 * StrictMath.log(noise.length);
            return Arrays.stream(noise)
                    .map(sum -> Math.min(MOST_CHANCE, multiple * (share * sum + 1 / evidence.covarianceUnits())))
                    .toArray();
        }

        double priceOfKurtosis(int k) {
            return PRICE_OF_KURTOSIS * evidence.kurtoses()[k] * evidence.kurtoses()[k];
        }

        private double price(int k) {
            double excess = inData == null ? 0 : excess(inData[k][k], variances[k]);
            return LEAST_GAIN + Math.min(HIGHEST_PRICE, priceOfKurtosis(k)) + PRICE_OF_VARIANCE * excess * excess;
        }

        void takeOut(int taken) {
            double[] covariances = evidence.covariance()[taken].clone();
            loadings.forEach(earlier -> Matrices.addTo(covariances, -earlier[taken], earlier));
            double[] coefficients = Matrices.scaled(1 / variances[taken], covariances);
            loadings.add(Matrices.scaled(1 / Math.sqrt(variances[taken]), covariances));
            double[][] own = {slopes[taken].clone(), noises[taken].clone()};
            for (int k = 0; k < variances.length; k++) {
                variances[k] -= coefficients[k] * covariances[k];
                Matrices.addTo(slopes[k], -coefficients[k], own[0]);
                Matrices.addTo(noises[k], -coefficients[k], own[1]);
            }
            variances[taken] = 0;
            if (inData != null) {
                double[] shared = Matrices.plus(inData[taken], -inData[taken][taken] / 2, coefficients);
                for (int k = 0; k < variances.length; k++) {
                    Matrices.addTo(inData[k], -coefficients[k], shared);
                    Matrices.addTo(inData[k], -shared[k], coefficients);
                }
            }
        }
    }
}
