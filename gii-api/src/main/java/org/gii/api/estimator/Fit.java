package org.gii.api.estimator;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Diagnostics;

/** What an {@link Estimator} found. The engine adds its own checks and the provenance, to make the result. */
public final class Fit {
    private final double[] estimates;

    // Assigned only while a with-method makes its copy.
    private double[][] covariance;
    private String covarianceMethod;
    private boolean converged = true;
    private int iterations;
    private double logLikelihood = Double.NaN;
    private Diagnostics diagnostics = Diagnostics.NONE;
    private List<String> doubts = List.of();
    private List<String> warnings = List.of();
    private List<String> notes = List.of();

    private Fit(double[] estimates, double[][] covariance, String covarianceMethod) {
        this.estimates = estimates.clone();
        this.covariance = Matrices.copy(covariance);
        this.covarianceMethod = covarianceMethod;
    }

    /** Returns a converged fit with a covariance matrix and a word for its origin, such as {@code sandwich}. */
    public static Fit of(double[] estimates, double[][] covariance, String covarianceMethod) {
        return new Fit(estimates, covariance, covarianceMethod);
    }

    /** Returns this fit with another covariance matrix. */
    public Fit withCovariance(double[][] matrix, String method) {
        return copy(fit -> {
            fit.covariance = Matrices.copy(matrix);
            fit.covarianceMethod = method;
        });
    }

    /** Returns this fit with the outcome and the length of its search. */
    public Fit withSearch(boolean hasConverged, int steps) {
        return copy(fit -> {
            fit.converged = hasConverged;
            fit.iterations = steps;
        });
    }

    /** Returns this fit with its maximized log-likelihood. */
    public Fit withLogLikelihood(double value) {
        return copy(fit -> fit.logLikelihood = value);
    }

    /** Returns this fit with diagnostics. Parameters that they list as unidentified make the result untrusted. */
    public Fit withDiagnostics(Diagnostics value) {
        return copy(fit -> fit.diagnostics = value);
    }

    /** Returns this fit with more reasons not to trust it, each saying what to try. */
    public Fit withDoubts(List<String> more) {
        return copy(fit -> fit.doubts = concat(doubts, more));
    }

    /** Returns this fit with more warnings that leave it trusted. */
    public Fit withWarnings(List<String> more) {
        return copy(fit -> fit.warnings = concat(warnings, more));
    }

    /** Returns this fit with more notes. */
    public Fit withNotes(List<String> more) {
        return copy(fit -> fit.notes = concat(notes, more));
    }

    /** Returns a copy of the estimates. */
    public double[] estimates() {
        return estimates.clone();
    }

    /** Returns a copy of their covariance matrix. */
    public double[][] covariance() {
        return Matrices.copy(covariance);
    }

    /** Returns the word for the covariance's origin. */
    public String covarianceMethod() {
        return covarianceMethod;
    }

    /** Tells whether the search met its stopping rule. */
    public boolean converged() {
        return converged;
    }

    /** Returns the number of steps of the search. */
    public int iterations() {
        return iterations;
    }

    /** Returns the log-likelihood, or NaN if there is none. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** Returns the measures of fit, identification and sensitivity. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** Returns the reasons not to trust the fit. */
    public List<String> doubts() {
        return doubts;
    }

    /** Returns the warnings that leave it trusted. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the remarks that need no action. */
    public List<String> notes() {
        return notes;
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private Fit copy(Consumer<Fit> change) {
        Fit copy = new Fit(estimates, covariance, covarianceMethod);
        copy.converged = converged;
        copy.iterations = iterations;
        copy.logLikelihood = logLikelihood;
        copy.diagnostics = diagnostics;
        copy.doubts = doubts;
        copy.warnings = warnings;
        copy.notes = notes;
        change.accept(copy);
        return copy;
    }
}
