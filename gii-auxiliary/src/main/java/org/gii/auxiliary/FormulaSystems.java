package org.gii.auxiliary;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Design;
import org.gii.api.formula.Formula;
import org.gii.api.formula.Terms;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Options;
import org.gii.auxiliary.sur.SystemSpec;

/** Turns the user's auxiliary formulas into systems of regressions. */
final class FormulaSystems {
    private FormulaSystems() {}

    /**
     * One response with its formulas.
     *
     * @param terms the right-hand side for each of its periods in turn
     */
    private record Response(Outcome outcome, int part, List<Terms> terms) {}

    static List<SystemSpec> of(Options options, Sample sample) {
        try {
            // Outcomes that are seen in the same periods form one system; one under selection has its own weights.
            Map<Object, List<Response>> together = responses(options, sample).stream()
                    .collect(Collectors.groupingBy(
                            response -> response.outcome().cells().stream()
                                            .anyMatch(cell -> cell.seen().isRandom())
                                    ? response.outcome().name()
                                    : response.outcome().explainedPeriods(),
                            LinkedHashMap::new,
                            Collectors.toList()));
            return together.values().stream()
                    .flatMap(responses -> systems(options, sample, responses).stream())
                    .toList();
        } catch (InputException e) {
            throw e.under("auxiliary.formulas");
        }
    }

    private static Collection<Response> responses(Options options, Sample sample) {
        Map<String, Response> responses = new LinkedHashMap<>();
        for (Formula formula : options.get(RegressionType.FORMULAS)) {
            String name = formula.response().text();
            Map.Entry<Outcome, List<Integer>> found = SampleScope.find(sample, name)
                    .orElseThrow(() -> new InputException(Names.unknown(
                            "outcome",
                            name,
                            sample.outcomes().stream().map(Outcome::name).toList())));
            Outcome outcome = found.getKey();
            for (int part : found.getValue()) {
                responses
                        .computeIfAbsent(outcome.label(part), unseen -> new Response(outcome, part, new ArrayList<>()))
                        .terms()
                        .add(formula.terms());
            }
        }
        return responses.values();
    }

    private static List<SystemSpec> systems(Options options, Sample sample, List<Response> responses) {
        int formulas = responses.stream()
                .mapToInt(response -> response.terms().size())
                .max()
                .orElseThrow();
        int q = options.find(RegressionType.SHARED_FROM).orElse(formulas);
        if (q < formulas) {
            throw options.error(
                    RegressionType.SHARED_FROM,
                    "an outcome has " + formulas + " formulas, so coefficients cannot be shared before period "
                            + formulas);
        }
        List<SystemSpec> systems = new ArrayList<>();
        for (Span span : Span.of(responses.get(0).outcome(), q)) {
            int turn = systems.size();
            systems.add(new SystemSpec(
                    span.name(),
                    span.periods().stream()
                            .map(t -> rows(sample, responses, turn, t))
                            .toList()));
        }
        return systems;
    }

    private static SystemSpec.Rows rows(Sample sample, List<Response> responses, int turn, int period) {
        Design design = SampleScope.design(sample, period);
        List<SystemSpec.Regression> equations = new ArrayList<>();
        for (Response response : responses) {
            Map<String, Expr> regressors = new LinkedHashMap<>();
            design.regressors(
                            response.terms().get(Math.min(turn, response.terms().size() - 1)), period)
                    .forEach(regressor -> regressors.put(regressor.label(), regressor.value()));
            Outcome outcome = response.outcome();
            equations.add(new SystemSpec.Regression(
                    outcome.label(response.part()),
                    outcome.cells().get(period).parts().get(response.part()),
                    regressors));
        }
        Choice weight = responses.stream()
                .map(response -> response.outcome().cells().get(period))
                .distinct()
                .map(Span::weight)
                .reduce(Choice::and)
                .orElseThrow();
        return new SystemSpec.Rows(weight, equations);
    }
}
