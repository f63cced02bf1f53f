package org.gii.likelihood.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.algebra.Numbering;
import org.gii.api.model.Response;

/** A model's random expressions as steps in the order of time, with the last step that needs each. */
final class Schedule {
    private final Numbering numbering;
    private final List<Step> steps = new ArrayList<>();
    private final Map<Integer, Integer> lastUse = new HashMap<>();
    private final Set<Integer> computed = new HashSet<>();

    /** The decisions that an outcome shows directly, by the numbers of their outputs. */
    private final Map<Integer, Decide> shown = new HashMap<>();

    /** The numbers that are seen whatever is chosen, which are observed as soon as they are computed. */
    private final Map<Integer, Evidence> numbers = new HashMap<>();

    private final Set<Evidence> done = Collections.newSetFromMap(new IdentityHashMap<>());

    /** One step. It reads some expressions that earlier steps have computed. */
    sealed interface Step {
        List<Expr> reads();
    }

    record Compute(Expr expr) implements Step {
        @Override
        public List<Expr> reads() {
            return expr.node() instanceof Node.Revealed ? expr.operands().subList(1, 2) : expr.operands();
        }
    }

    /**
     * Takes a decision.
     *
     * @param evidence the outcome that shows it, if one does
     * @param level the level at which the data show it
     */
    record Decide(Decision decision, Optional<Evidence> evidence, Expr level) implements Step {
        @Override
        public List<Expr> reads() {
            return decision.operands();
        }
    }

    /** Compares an outcome that has been computed with the data. */
    record Observe(Evidence evidence) implements Step {
        @Override
        public List<Expr> reads() {
            return evidence.response() instanceof Response.Censored censored
                    ? List.of(evidence.parts().get(0), censored.latent())
                    : evidence.parts();
        }
    }

    /** Asks for the expectation of a trait. */
    record Expect(Expr trait, int index) implements Step {
        @Override
        public List<Expr> reads() {
            return List.of(trait);
        }
    }

    Schedule(List<Evidence> outcomes, List<Expr> traits, Numbering numbering) {
        this.numbering = numbering;
        outcomes.forEach(this::register);
        for (Evidence evidence : outcomes) {
            evidence.parts().forEach(this::visit);
            if (done.add(evidence)) {
                add(new Observe(evidence));
            }
        }
        for (int k = 0; k < traits.size(); k++) {
            visit(traits.get(k));
            add(new Expect(traits.get(k), k));
        }
    }

    List<Step> steps() {
        return steps;
    }

    /** Tells whether a step after some other reads an expression. */
    boolean isNeededAfter(int step, Expr expr) {
        return lastUse.getOrDefault(numbering.of(expr), -1) > step;
    }

    private void register(Evidence evidence) {
        Expr first = evidence.parts().get(0);
        if (!first.isRandom()) {
            return;
        } else if (evidence.response() instanceof Response.Binary) {
            boolean opposite =
                    first.node() == Operator.SUBTRACT && first.operands().get(0).isConstant(1);
            Expr level = opposite ? evidence.recorded().is(0) : evidence.recorded();
            Decision.of(opposite ? first.operands().get(1) : first)
                    .filter(decision -> decision.form() == Decision.Form.THRESHOLD)
                    .ifPresent(decision -> show(new Decide(decision, Optional.of(evidence), level)));
        } else if (evidence.response() instanceof Response.Discrete discrete) {
            Decision.of(discrete.category())
                    .ifPresent(decision -> show(new Decide(decision, Optional.of(evidence), evidence.recorded())));
        } else if (!evidence.selected()) {
            numbers.putIfAbsent(numbering.of(first), evidence);
        }
    }

    private void show(Decide step) {
        step.decision().outputs().forEach(output -> shown.putIfAbsent(numbering.of(output), step));
    }

    /** Adds the steps that an expression needs. A long panel's would overflow the stack of a recursion. */
    private void visit(Expr root) {
        Deque<Expr> stack = new ArrayDeque<>(List.of(root));
        while (!stack.isEmpty()) {
            Expr expr = stack.element();
            if (isReady(expr)) {
                stack.pop();
                continue;
            }
            Step step = stepFor(expr);
            Optional<Expr> missing =
                    step.reads().stream().filter(operand -> !isReady(operand)).findFirst();
            if (missing.isPresent()) {
                stack.push(missing.get());
            } else if (step instanceof Decide decide) {
                add(step);
                decide.decision().outputs().forEach(output -> computed.add(numbering.of(output)));
                decide.evidence().ifPresent(done::add);
            } else {
                add(step);
                computed.add(numbering.of(expr));
                Evidence number = numbers.get(numbering.of(expr));
                if (number != null && done.add(number)) {
                    add(new Observe(number));
                }
            }
        }
    }

    private Step stepFor(Expr expr) {
        Node node = expr.node();
        Decide direct = shown.get(numbering.of(expr));
        if (direct != null) {
            return direct;
        } else if (node instanceof Node.Call) {
            throw new Unavailable("this model is a black box");
        } else if (!(node instanceof Operator
                || node instanceof Node.Shock
                || node instanceof Node.Highest
                || node instanceof Node.Covariate
                || node instanceof Node.Revealed
                || node instanceof Node.Solved
                || node instanceof Node.Count)) {
            throw new Unavailable("this model has a step of an unknown kind, " + node);
        }
        return Decision.of(expr)
                .<Step>map(decision -> new Decide(decision, Optional.empty(), Choice.NEVER))
                .orElse(new Compute(expr));
    }

    private boolean isReady(Expr expr) {
        return !expr.isRandom() || computed.contains(numbering.of(expr));
    }

    private void add(Step step) {
        step.reads().stream().filter(Expr::isRandom).forEach(read -> lastUse.put(numbering.of(read), steps.size()));
        steps.add(step);
    }
}
