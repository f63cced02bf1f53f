package org.gii.auxiliary;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.expr.Expr;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.Design;
import org.gii.api.formula.Regressor;
import org.gii.api.formula.Scope;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;

/**
 * The names in an auxiliary formula about one period: the outcomes, single levels of them such as {@code choice.bus},
 * and the columns of the data. A lag that reaches outside the data counts as 0.
 */
record SampleScope(Sample sample, Scope data, int period) implements Scope {
    static Design design(Sample sample, int period) {
        return new Design(
                new SampleScope(sample, new DataScope(sample.panel()), period),
                sample.outcomes().get(0).cells().stream()
                        .map(Outcome.Cell::explained)
                        .toList());
    }

    /** Returns the outcome, and those of its parts, that a name or the left side of a formula stands for. */
    static Optional<Map.Entry<Outcome, List<Integer>>> find(Sample sample, String name) {
        Predicate<String> matches = label -> label.replaceAll("\\s+", "").equalsIgnoreCase(name.replaceAll("\\s+", ""));
        for (Outcome outcome : sample.outcomes()) {
            List<Integer> parts = matches.test(outcome.name())
                    ? Span.parts(outcome).boxed().toList()
                    : IntStream.range(0, outcome.levels().size())
                            .filter(j -> matches.test(
                                    outcome.name() + "." + outcome.levels().get(j)))
                            .boxed()
                            .toList();
            if (!parts.isEmpty()) {
                return Optional.of(Map.entry(outcome, parts));
            }
        }
        return Optional.empty();
    }

    @Override
    public boolean isCategorical(String name) {
        return find(sample, name)
                .map(found -> found.getValue().size() > 1)
                .orElseGet(() -> data.isCategorical(exogenous(name)));
    }

    @Override
    public Expr number(String name, int at) {
        return find(sample, name)
                .map(found -> {
                    if (found.getValue().size() > 1) {
                        throw new InputException(name + " has several levels; name one, as in "
                                + found.getKey().label(1));
                    }
                    return cell(found.getKey(), at).parts().get(found.getValue().get(0));
                })
                .orElseGet(() -> data.number(exogenous(name), at));
    }

    @Override
    public List<Regressor> levels(String name, int at) {
        return find(sample, name)
                .map(Map.Entry::getKey)
                .map(outcome -> IntStream.range(0, outcome.levels().size())
                        .mapToObj(j -> new Regressor(
                                outcome.levels().get(j),
                                cell(outcome, at).parts().get(j)))
                        .toList())
                .orElseGet(() -> data.levels(exogenous(name), at));
    }

    private Outcome.Cell cell(Outcome outcome, int at) {
        return at > period ? outcome.cells().get(at) : outcome.past(period, period - at);
    }

    /** Refuses the column behind an outcome such as log(wage): simulated data would be compared with its real values. */
    private String exogenous(String name) {
        Pattern inside = Pattern.compile("(?<![\\w.])" + Pattern.quote(name) + "(?![\\w.(])", Pattern.CASE_INSENSITIVE);
        for (Outcome outcome : sample.outcomes()) {
            if (outcome.name().contains("(") && inside.matcher(outcome.name()).find()) {
                throw new InputException("the model simulates " + outcome.name() + ", not " + name + "; write `"
                        + outcome.name() + "` with the backticks");
            }
        }
        return name;
    }
}
