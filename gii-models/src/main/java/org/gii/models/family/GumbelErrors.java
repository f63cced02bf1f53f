package org.gii.models.family;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gii.api.Bounds;
import org.gii.api.Names;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Operator;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Period;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/**
 * A Gumbel error for each alternative. A nested logit's probabilities are those of a plain one in which a utility v becomes
 * v/λ + (λ − 1) ln Σ exp(v/λ), summed over its nest, so it needs no other shocks.
 *
 * @param processes each alternative's error over time
 */
record GumbelErrors(List<Nest> nests, List<ErrorProcess> processes) implements UtilityErrors {
    static final Option<Options> NESTS = Option.table(
            "nests",
            "groups of similar alternatives, as in { transit = [\"train\", \"bus\"] }; each has a parameter lambda");

    private static final Expr UNAVAILABLE = Expr.constant(-1e30);

    record Nest(List<Integer> members, Expr lambda) {}

    static Declaration of(Options options) {
        Options table = options.find(NESTS).orElse(Options.none());
        if (!table.asMap().isEmpty() && options.get(Dynamics.ERRORS).contains(Dynamics.Errors.AR1)) {
            throw options.error(NESTS, "nested errors cannot follow an AR(1) process; use a random effect");
        }
        return (model, dynamics, alternatives) -> new GumbelErrors(
                nests(model, Options.of("model.nests", table.asMap()), alternatives),
                alternatives.stream()
                        .map(name -> ErrorProcess.withoutEffect(model, dynamics))
                        .toList());
    }

    @Override
    public List<Expr> complete(Period t, Timeline.Phase phase, List<Expr> utilities, List<Choice> available) {
        List<Expr> all = new ArrayList<>(utilities);
        for (Nest nest : nests) {
            List<Expr> scaled = nest.members().stream()
                    .map(j -> available.get(j).select(utilities.get(j).dividedBy(nest.lambda()), UNAVAILABLE))
                    .toList();
            Expr top = Expr.of(Operator.HOLD, scaled.stream().reduce(Expr::max).orElseThrow());
            Expr inclusive = Expr.sum(
                            scaled.stream().map(v -> v.minus(top).exp()).toList())
                    .log()
                    .plus(top);
            for (int k = 0; k < scaled.size(); k++) {
                all.set(
                        nest.members().get(k),
                        scaled.get(k).plus(nest.lambda().minus(1).times(inclusive)));
            }
        }
        for (int j = 0; j < all.size(); j++) {
            Expr shock = t.shock("eta" + j, Distribution.GUMBEL);
            all.set(j, all.get(j).plus(processes.get(j).next(t.index(), shock, phase.begun())));
        }
        return all;
    }

    private static List<Nest> nests(ModelBuilder model, Options table, List<String> alternatives) {
        Set<String> taken = new HashSet<>();
        List<Nest> nests = new ArrayList<>();
        for (String name : table.asMap().keySet()) {
            Option<List<String>> key =
                    Option.label(name, "the alternatives of a nest").list();
            List<String> members = table.get(key);
            for (String member : members) {
                if (!alternatives.contains(member)) {
                    throw table.error(key, Names.unknown("alternative", member, alternatives));
                } else if (!taken.add(member)) {
                    throw table.error(key, member + " is listed twice; an alternative has one nest at most");
                }
            }
            if (members.size() == alternatives.size()) {
                throw table.error(key, "a nest of all alternatives only rescales the utilities; leave some out");
            } else if (members.size() > 1) {
                nests.add(new Nest(
                        members.stream().map(alternatives::indexOf).toList(),
                        model.parameter("lambda(" + name + ")", 1, Bounds.POSITIVE)));
            }
        }
        return nests;
    }
}
