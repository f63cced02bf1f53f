package org.gii.api.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.numeric.Matrices;

/** A fitted model: the estimates, whether they can be trusted, and how to make them again. */
public final class Result implements Serializable {
    private static final long serialVersionUID = 1;

    private final String method;
    private final Provenance provenance;
    private final List<Estimate> parameters;
    private final double[][] covariance;
    private final String covarianceMethod;
    private final Map<String, Double> fixed;
    private final boolean converged;
    private final boolean trusted;
    private final int iterations;
    private final double logLikelihood;
    private final int units;
    private final long observations;
    private final int clusters;
    private final Map<String, Long> omitted;
    private final List<Estimate> functions;
    private final List<ChiSquaredTest> tests;
    private final Diagnostics diagnostics;
    private final List<String> warnings;
    private final List<String> notes;
    private final double seconds;

    private Result(Builder from) {
        method = from.method;
        provenance = from.provenance;
        parameters = from.parameters;
        covariance = from.covariance;
        covarianceMethod = from.covarianceMethod;
        fixed = from.fixed;
        converged = from.converged;
        trusted = from.trusted;
        iterations = from.iterations;
        logLikelihood = from.logLikelihood;
        units = from.units;
        observations = from.observations;
        clusters = from.clusters;
        omitted = from.omitted;
        functions = from.functions;
        tests = from.tests;
        diagnostics = from.diagnostics;
        warnings = from.warnings;
        notes = from.notes;
        seconds = from.seconds;
    }

    /** Starts a result. The engine and the readers of stored results call this; users have no need to. */
    public static Builder builder(String method, Provenance provenance) {
        return new Builder(method, provenance);
    }

    /** Returns the estimator's name, such as {@code gii} or {@code sml}. */
    public String method() {
        return method;
    }

    /** Returns the spec, seed, data hash and versions with which to repeat the fit. */
    public Provenance provenance() {
        return provenance;
    }

    /** Returns the estimated parameters in the model's order, without the {@link #fixed()} ones. */
    public List<Estimate> parameters() {
        return parameters;
    }

    /**
     * Returns the estimate of one parameter.
     *
     * @throws InputException if no such parameter was estimated
     */
    public Estimate parameter(String name) {
        List<String> names = parameters.stream().map(Estimate::name).toList();
        if (!names.contains(name)) {
            throw new InputException(Names.unknown("parameter", name, names));
        }
        return parameters.get(names.indexOf(name));
    }

    /** Returns a copy of the covariance matrix of the {@link #parameters()}. */
    public double[][] covariance() {
        return Matrices.copy(covariance);
    }

    /** Returns where the covariance comes from, such as {@code sandwich}, {@code hessian} or {@code bootstrap}. */
    public String covarianceMethod() {
        return covarianceMethod;
    }

    /** Returns the parameters that the spec held fixed, with their values. */
    public Map<String, Double> fixed() {
        return fixed;
    }

    /** Tells whether the search met its stopping rule. */
    public boolean converged() {
        return converged;
    }

    /** Tells whether the fit converged and passed the checks of identification. If not, the warnings say why. */
    public boolean trusted() {
        return trusted;
    }

    /** Returns the number of steps that the search took, over all stages. */
    public int iterations() {
        return iterations;
    }

    /** Returns the maximized log-likelihood, if the estimator has one. */
    public OptionalDouble logLikelihood() {
        return Double.isNaN(logLikelihood) ? OptionalDouble.empty() : OptionalDouble.of(logLikelihood);
    }

    /** Returns the number of units for which the model explains an outcome. */
    public int units() {
        return units;
    }

    /** Returns the number of unit-periods in which the model explains an outcome. */
    public long observations() {
        return observations;
    }

    /** Returns the number of clusters, or 0 if the standard errors are not clustered. */
    public int clusters() {
        return clusters;
    }

    /** Returns the number of unit-periods in the data that the model does not explain, by reason. */
    public Map<String, Long> omitted() {
        return omitted;
    }

    /** Returns the functions of parameters that the spec asked for, with standard errors by the delta method. */
    public List<Estimate> functions() {
        return functions;
    }

    /** Returns the Wald tests that the spec asked for. */
    public List<ChiSquaredTest> tests() {
        return tests;
    }

    /** Returns the measures of fit, identification and sensitivity. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** Returns the reasons for doubt, each with what to try. A trusted fit may have some, as at a boundary. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns what the fit did of its own accord that needs no action, such as dropping a redundant statistic. */
    public List<String> notes() {
        return notes;
    }

    /** Returns the wall time of the fit, standard errors included. */
    public double seconds() {
        return seconds;
    }

    /** Collects the parts of a {@link Result}; each method sets what the result's method of that name returns. */
    public static final class Builder {
        private final String method;
        private final Provenance provenance;
        private List<Estimate> parameters = List.of();
        private double[][] covariance = new double[0][];
        private String covarianceMethod = "";
        private Map<String, Double> fixed = Map.of();
        private boolean converged;
        private boolean trusted;
        private int iterations;
        private double logLikelihood = Double.NaN;
        private int units;
        private long observations;
        private int clusters;
        private Map<String, Long> omitted = Map.of();
        private List<Estimate> functions = List.of();
        private List<ChiSquaredTest> tests = List.of();
        private Diagnostics diagnostics = Diagnostics.NONE;
        private List<String> warnings = List.of();
        private List<String> notes = List.of();
        private double seconds;

        private Builder(String method, Provenance provenance) {
            this.method = method;
            this.provenance = provenance;
        }

        /** Sets the parameters, whose standard errors follow from the covariance, and the covariance's method. */
        public Builder parameters(List<String> names, double[] estimates, double[][] matrix, String matrixMethod) {
            if (estimates.length != names.size()
                    || matrix.length != names.size()
                    || Arrays.stream(matrix).anyMatch(row -> row.length != names.size())) {
                throw new IllegalArgumentException("the estimates and their covariance must match the names in size");
            }
            parameters = IntStream.range(0, names.size())
                    .mapToObj(j -> new Estimate(names.get(j), estimates[j], Math.sqrt(matrix[j][j])))
                    .toList();
            covariance = Matrices.copy(matrix);
            covarianceMethod = matrixMethod;
            return this;
        }

        /** Sets the fixed parameters. */
        public Builder fixed(Map<String, Double> values) {
            fixed = Collections.unmodifiableMap(new LinkedHashMap<>(values));
            return this;
        }

        /** Sets how the search ended. */
        public Builder verdict(boolean hasConverged, boolean isTrusted, int steps) {
            converged = hasConverged;
            trusted = isTrusted;
            iterations = steps;
            return this;
        }

        /** Sets the log-likelihood; NaN means none. */
        public Builder logLikelihood(double value) {
            logLikelihood = value;
            return this;
        }

        /** Sets the size of the sample. */
        public Builder sample(int unitCount, long observationCount, int clusterCount, Map<String, Long> leftOut) {
            units = unitCount;
            observations = observationCount;
            clusters = clusterCount;
            omitted = Collections.unmodifiableMap(new LinkedHashMap<>(leftOut));
            return this;
        }

        /** Sets the functions of parameters. */
        public Builder functions(List<Estimate> values) {
            functions = List.copyOf(values);
            return this;
        }

        /** Sets the Wald tests. */
        public Builder tests(List<ChiSquaredTest> values) {
            tests = List.copyOf(values);
            return this;
        }

        /** Sets the diagnostics. */
        public Builder diagnostics(Diagnostics value) {
            diagnostics = value;
            return this;
        }

        /** Sets the warnings. */
        public Builder warnings(List<String> texts) {
            warnings = List.copyOf(texts);
            return this;
        }

        /** Sets the notes. */
        public Builder notes(List<String> texts) {
            notes = List.copyOf(texts);
            return this;
        }

        /** Sets the wall time. */
        public Builder seconds(double value) {
            seconds = value;
            return this;
        }

        /** Returns the result. */
        public Result build() {
            return new Result(this);
        }
    }
}
