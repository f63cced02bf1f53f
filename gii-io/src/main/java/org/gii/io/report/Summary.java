package org.gii.io.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.result.ChiSquaredTest;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Result;

/** Puts into words what a result says beside its estimates. */
public final class Summary {

    private Summary() {}

    /** Returns the estimator's name in full. */
    public static String method(Result result) {
        return switch (result.method()) {
            case "gii" -> "Generalized indirect inference";
            case "sml" -> "Simulated maximum likelihood";
            default -> "Estimation by " + result.method();
        };
    }

    /** Returns the model's type and formulas, as far as the spec gives them. */
    public static List<SummaryLine> model(Result result) {
        Map<String, Object> model = result.provenance().spec().table("model").asMap();
        List<SummaryLine> facts = new ArrayList<>();
        if (model.containsKey("type")) {
            String errors = model.containsKey("errors") ? words(model.get("errors")) : "";
            facts.add(new SummaryLine(
                    "Model", model.get("type") + (errors.isEmpty() ? "" : " (errors: " + errors + ")")));
        }
        for (String key : List.of("Formula", "Selection", "Outcome")) {
            if (model.get(key.toLowerCase(Locale.ROOT)) instanceof String formula) {
                facts.add(new SummaryLine(key, formula));
            }
        }
        if (result.provenance().spec().table("auxiliary").asMap().get("type") instanceof String type
                && result.method().equals("gii")) {
            facts.add(new SummaryLine("Auxiliary model", type));
        }
        return facts;
    }

    /** Returns the size of the sample and how the search ended. */
    public static List<SummaryLine> fit(Result result) {
        List<SummaryLine> facts = new ArrayList<>();
        if (result.units() > 0) {
            facts.add(new SummaryLine("Units", Digits.count(result.units())));
        }
        facts.add(
                result.provenance().spec().table("moments").asMap().get("statistics") instanceof List<?> published
                        ? new SummaryLine("Published statistics", Digits.count(published.size()))
                        : new SummaryLine("Observations", Digits.count(result.observations())));
        if (result.clusters() > 0) {
            facts.add(new SummaryLine("Clusters", Digits.count(result.clusters())));
        }
        result.omitted()
                .forEach((reason, count) ->
                        facts.add(new SummaryLine("Left out", Digits.count(count) + " (" + reason + ")")));
        facts.add(new SummaryLine(
                "Converged",
                (result.converged() ? "yes" : "NO") + ", after " + plural(result.iterations(), "iteration")));
        result.logLikelihood().ifPresent(value -> facts.add(new SummaryLine("Log-likelihood", Digits.fixed(value, 4))));
        if (!result.covarianceMethod().isEmpty()) {
            facts.add(new SummaryLine("Standard errors", result.covarianceMethod()));
        }
        return facts;
    }

    /** Returns the intervals from the criterion's profile, which take the place of those in the table. */
    public static List<SummaryLine> intervals(Result result) {
        return result.diagnostics().intervals().stream()
                .map(interval -> new SummaryLine(
                        "95% profile interval",
                        interval.parameter() + ": " + Digits.general(interval.lower()) + " to "
                                + Digits.general(interval.upper())))
                .toList();
    }

    /** Returns the Wald tests. */
    public static List<SummaryLine> tests(Result result) {
        return result.tests().stream()
                .map(test -> new SummaryLine("Wald test", test.hypothesis() + ": " + test(test)))
                .toList();
    }

    /** Returns the diagnostics in brief, with a number of the worst fitted statistics. */
    public static List<SummaryLine> diagnostics(Result result, int worstShown) {
        Diagnostics diagnostics = result.diagnostics();
        List<SummaryLine> facts = new ArrayList<>();
        diagnostics
                .overidentification()
                .ifPresent(test -> facts.add(new SummaryLine("Over-identification", test(test))));
        diagnostics.statistics().stream()
                .filter(statistic -> !Double.isNaN(statistic.z()))
                .limit(worstShown)
                .forEach(statistic -> facts.add(new SummaryLine(
                        "Worst statistics",
                        misfit(statistic.name(), statistic.z(), statistic.observed(), statistic.simulated()))));
        List<Double> shares = diagnostics.simulationShares();
        largest(shares)
                .ifPresent(j -> facts.add(new SummaryLine(
                        "Simulation noise",
                        "at most " + Digits.fixed(100 * shares.get(j), 1) + "% of an estimate's variance ("
                                + result.parameters().get(j).name() + ")")));
        largest(diagnostics.weightShifts())
                .ifPresent(j -> facts.add(new SummaryLine(
                        "Other weights",
                        "move an estimate by at most "
                                + Digits.fixed(
                                        Math.abs(diagnostics.weightShifts().get(j)), 1) + " standard errors ("
                                + result.parameters().get(j).name() + ")")));
        if (diagnostics.optima().size() > 1) {
            diagnostics.optima().forEach(point -> facts.add(new SummaryLine("Optima found", optimum(result, point))));
        }
        diagnostics
                .unidentified()
                .forEach(group -> facts.add(new SummaryLine("Not identified", String.join(", ", group))));
        return facts;
    }

    /** Returns the plain statement that a fit is not to be trusted, if so. */
    public static Optional<String> distrust(Result result) {
        String reason = !result.converged()
                ? "the search did not converge"
                : result.diagnostics().unidentified().isEmpty()
                        ? "it failed a check, which the warnings name"
                        : "the data do not identify all parameters";
        return result.trusted() ? Optional.empty() : Optional.of("This fit is not to be trusted: " + reason + ".");
    }

    private static Optional<Integer> largest(List<Double> values) {
        return IntStream.range(0, values.size())
                .filter(j -> !values.get(j).isNaN())
                .boxed()
                .max(Comparator.comparing(j -> Math.abs(values.get(j))));
    }

    private static String test(ChiSquaredTest test) {
        String p = Digits.probability(test.pValue());
        return "chi2(" + test.degreesOfFreedom() + ") = " + Digits.fixed(test.statistic(), 2) + ", p "
                + (p.startsWith("<") ? "< " + p.substring(1) : "= " + p);
    }

    /** Returns the name of something in the data, and how far the model misses it. */
    public static String misfit(String name, double z, double observed, double simulated) {
        return name + ": z = " + Digits.fixed(z, 2) + " (observed " + Digits.brief(observed) + ", simulated "
                + Digits.brief(simulated) + ")";
    }

    private static String optimum(Result result, Diagnostics.LocalOptimum point) {
        String value = result.logLikelihood().isPresent()
                ? "log-likelihood " + Digits.fixed(-point.criterion(), 4)
                : "criterion " + Digits.general(point.criterion());
        return value + ", from " + plural(point.starts(), "start");
    }

    private static String plural(long count, String noun) {
        return Digits.count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    private static String words(Object value) {
        return value instanceof List<?> items
                ? items.stream().map(String::valueOf).collect(Collectors.joining(", "))
                : value.toString();
    }
}
