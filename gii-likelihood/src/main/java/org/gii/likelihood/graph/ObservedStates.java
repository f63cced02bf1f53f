package org.gii.likelihood.graph;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.gii.api.expr.algebra.Numbering;

/**
 * Finds the observed states that a likelihood has to explain. One may be taken as given, as in the partial likelihood of
 * Rust (1987), only if its move says nothing about the parameters or about anything hidden that matters elsewhere.
 */
final class ObservedStates {
    /** Stands among the numbers of the shocks for any parameter. */
    private static final int PARAMETER = -1;

    private ObservedStates() {}

    /** Returns the outcomes without the states that say nothing. */
    static List<Evidence> informative(List<Evidence> outcomes, Numbering numbering) {
        if (outcomes.stream().noneMatch(evidence -> evidence.source() == Evidence.Source.STATE)) {
            return outcomes;
        }
        Set<Integer> recorded = outcomes.stream()
                .filter(evidence -> evidence.source() != Evidence.Source.STATE && !evidence.isHidden())
                .flatMap(evidence -> evidence.parts().stream())
                .map(numbering::of)
                .collect(Collectors.toSet());
        Traversal<Set<Integer>> unknowns = new Traversal<>(
                expr -> expr.node() instanceof Node.Shock shock
                        ? Set.of(shock.index())
                        : expr.isExogenous()
                                        || expr.node() instanceof Node.Revealed
                                        || recorded.contains(numbering.of(expr))
                                ? Set.of()
                                : expr.isRandom() ? null : Set.of(PARAMETER),
                (expr, operands) -> union(operands.stream()));
        List<Set<Integer>> moves = outcomes.stream()
                .map(evidence -> union(evidence.parts().stream()
                        .flatMap(part -> recorded.contains(numbering.of(part))
                                        && evidence.source() != Evidence.Source.STATE
                                        && !part.operands().isEmpty()
                                ? part.operands().stream()
                                : Stream.of(part))
                        .map(unknowns::valueOf)))
                .toList();
        Map<Integer, Long> uses = moves.stream()
                .flatMap(Set::stream)
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        return IntStream.range(0, outcomes.size())
                .filter(e -> outcomes.get(e).source() != Evidence.Source.STATE || tells(moves.get(e), uses))
                .mapToObj(outcomes::get)
                .toList();
    }

    private static boolean tells(Set<Integer> move, Map<Integer, Long> uses) {
        boolean byChance = move.stream().anyMatch(unknown -> unknown != PARAMETER);
        return byChance
                && move.stream().anyMatch(unknown -> unknown == PARAMETER || uses.getOrDefault(unknown, 0L) > 1);
    }

    private static Set<Integer> union(Stream<Set<Integer>> sets) {
        return sets.flatMap(Set::stream).collect(Collectors.toSet());
    }
}
