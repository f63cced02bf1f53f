package org.gii.api.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.gii.api.spec.Spec;

/**
 * The outcome of a Monte Carlo study.
 *
 * @param spec the study's spec
 * @param truth the parameter values from which the data were drawn
 * @param arms what each estimator did, on the same data sets
 */
public record Study(Spec spec, Map<String, Double> truth, List<Arm> arms) {
    /** Copies the collections. */
    public Study {
        truth = Collections.unmodifiableMap(new LinkedHashMap<>(truth));
        arms = List.copyOf(arms);
    }

    /**
     * One estimator's fits.
     *
     * @param estimator its name in the study
     * @param parameters the trusted fits' estimates of each parameter
     * @param failures the number of fits that were not trusted or ended in an error, by reason
     * @param rejections the share of the trusted fits whose over-identification test rejects at 5%; NaN without a test
     * @param seconds the wall time that its fits took, standard errors included, divided by their number
     */
    public record Arm(
            String estimator,
            List<Sampling> parameters,
            Map<String, Integer> failures,
            double rejections,
            double seconds) {
        /** Copies the collections. */
        public Arm {
            parameters = List.copyOf(parameters);
            failures = Collections.unmodifiableMap(new LinkedHashMap<>(failures));
        }

        /** Returns the number of failed fits, which the summaries leave out. */
        public int failed() {
            return failures.values().stream().mapToInt(count -> count).sum();
        }
    }

    /**
     * The sampling distribution of one estimate.
     *
     * @param parameter the parameter's name
     * @param truth its true value, or NaN if the model that drew the data has no such parameter
     * @param estimates its estimate in each trusted fit, in the order of the data sets
     */
    public record Sampling(String parameter, double truth, List<Estimate> estimates) {
        /** Copies the list. */
        public Sampling {
            estimates = List.copyOf(estimates);
        }

        /** Returns the mean estimate. */
        public double mean() {
            return average(Estimate::estimate);
        }

        /** Returns the standard deviation of the estimates. */
        public double standardDeviation() {
            double mean = mean();
            return Math.sqrt(average(e -> (e.estimate() - mean) * (e.estimate() - mean))
                    * estimates.size()
                    / (estimates.size() - 1));
        }

        /** Returns the mean of the reported standard errors. */
        public double meanStandardError() {
            return average(Estimate::standardError);
        }

        /** Returns the share of the 95% intervals that hold the true value. */
        public double coverage() {
            return Double.isNaN(truth) ? Double.NaN : average(e -> e.lower() <= truth && truth <= e.upper() ? 1 : 0);
        }

        private double average(ToDoubleFunction<Estimate> value) {
            return estimates.stream().mapToDouble(value).average().orElse(Double.NaN);
        }
    }
}
