package org.gii.core.fit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.gii.api.Bounds;
import org.gii.api.estimator.Fit;
import org.gii.api.model.Parameter;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;

/**
 * The engine's judgement of a fit, whichever estimator made it.
 *
 * @param covariance the covariance, with NaN for each parameter that the data do not determine
 * @param warnings the doubts, and then the lesser warnings
 */
record Verdict(boolean trusted, double[][] covariance, List<String> warnings) {
    /** An estimate within this share of a finite range from its end is at the boundary, however precise it is. */
    private static final double EDGE = 0.005;

    private static final int FEW_CLUSTERS = 30;

    /** A single simulation gives a share of a half by design. */
    private static final double MOSTLY_NOISE = 0.6;

    static Verdict of(Fit fit, Prepared prepared) {
        double[][] covariance = fit.covariance();
        List<Parameter> parameters = prepared.parameters();
        double[] estimates = fit.estimates();
        List<String> doubts = new ArrayList<>(prepared.separations().values());
        Set<String> blind = new HashSet<>();
        for (Parameter parameter : parameters) {
            if (prepared.separations().keySet().stream()
                    .anyMatch(label ->
                            parameter.name().equals(label) || parameter.name().endsWith(":" + label))) {
                blind.add(parameter.name());
            }
        }
        for (List<String> group : fit.diagnostics().unidentified()) {
            blind.addAll(group);
            doubts.add(
                    (group.size() == 1 ? group.get(0) + " is" : "A combination of " + String.join(", ", group) + " is")
                            + " not identified, or only weakly. The fit barely changes along it, so the estimate may have run away and has no valid"
                            + " standard error. Fix or bound a parameter under [parameters], simplify the model, or try another auxiliary model or method.");
        }
        if (!fit.converged()) {
            doubts.add(
                    "The search did not converge. Try other start values under [parameters], optimizer.starts = 10, a higher"
                            + " optimizer.max-iterations for a staged or sml fit, or a simpler model.");
        }
        doubts.addAll(fit.doubts());

        List<String> warnings = new ArrayList<>(prepared.recording().warnings());
        double[][] masked = new double[estimates.length][estimates.length];
        for (int j = 0; j < estimates.length; j++) {
            Parameter parameter = parameters.get(j);
            for (int l = 0; l < estimates.length; l++) {
                masked[j][l] = blind.contains(parameter.name())
                                || blind.contains(parameters.get(l).name())
                        ? Double.NaN
                        : covariance[j][l];
            }
            if (!blind.contains(parameter.name())) {
                Estimate estimate = new Estimate(parameter.name(), estimates[j], Math.sqrt(covariance[j][j]));
                if (!Double.isFinite(estimate.estimate())
                        || !(estimate.standardError() > 0 && Double.isFinite(estimate.standardError()))) {
                    doubts.add(parameter.name()
                            + " has no valid standard error. Try other start values, or fix it under [parameters].");
                } else {
                    notNormal(estimate, parameter.bounds(), fit.diagnostics().intervals())
                            .ifPresent(warnings::add);
                }
            }
        }
        int clusters = prepared.sample().panel().clusters();
        if (clusters > 0 && clusters < FEW_CLUSTERS) {
            warnings.add("With only " + clusters + " clusters, the standard errors may be much too small.");
        }
        if (fit.diagnostics().optima().size() > 1) {
            warnings.add("The starts led to " + fit.diagnostics().optima().size()
                    + " different local optima. The estimates are those of the best; compare the others.");
        }
        if (fit.diagnostics().simulationShares().stream().anyMatch(share -> share > MOSTLY_NOISE)) {
            warnings.add(
                    "Simulation noise outweighs sampling error, so another seed would give other estimates. Use more simulations or a wider bandwidth.");
        }
        warnings.addAll(fit.warnings());
        return new Verdict(
                doubts.isEmpty(),
                masked,
                Stream.concat(doubts.stream(), warnings.stream()).toList());
    }

    /** Returns the one warning, if any is due, that the normal approximation fails for an estimate. */
    private static Optional<String> notNormal(Estimate estimate, Bounds bounds, List<Diagnostics.Interval> intervals) {
        Optional<String> boundary = boundary(estimate, bounds)
                .map(end -> estimate.name() + " is at or near the boundary " + end + " of its range");
        for (Diagnostics.Interval interval : intervals) {
            if (interval.parameter().equals(estimate.name())) {
                return Optional.of(boundary.map(text -> text + ", and the criterion is far from quadratic along it")
                                .orElse("The criterion is far from quadratic along " + estimate.name())
                        + ", so its standard error misleads. Use the 95% interval from the criterion's profile: "
                        + String.join(" to ", Figures.pair(interval.lower(), interval.upper())) + ".");
            }
        }
        return boundary.map(
                text -> text + ", where its standard error, z and interval do not have their usual meaning.");
    }

    /** Returns the end of its range that an estimate is at or near, if any. */
    private static Optional<Double> boundary(Estimate estimate, Bounds bounds) {
        double below = estimate.estimate() - bounds.lower();
        double above = bounds.upper() - estimate.estimate();
        boolean reached = !bounds.contains(estimate.lower()) || !bounds.contains(estimate.upper());
        if (!reached && !(Double.isFinite(below + above) && Math.min(below, above) < EDGE * (below + above))) {
            return Optional.empty();
        }
        return Optional.of(below < above ? bounds.lower() : bounds.upper());
    }
}
