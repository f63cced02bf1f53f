package org.gii.core.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.gii.api.smoothing.Smoothing;
import org.gii.compute.program.Code;
import org.gii.compute.program.Dual;
import org.gii.compute.program.Lowering;
import org.gii.compute.program.Program;
import org.gii.dynamic.SolvedSteps;
import org.jspecify.annotations.Nullable;

/** Compiles statistics: puts the model in place of the outcomes, smooths it, differentiates it and schedules it. */
final class Planner {
    private static final int[] NONE = {};

    /** A mean over simulations takes a column of memory, which pays only where this many terms share it. */
    private static final int SHARED = 4;

    private final Code code;
    private final Plan.Mode mode;
    private final int parameters;
    private final boolean exactSquares;
    private final Traversal<Expr> outcomes;
    private final @Nullable Smoother smoother;
    private final Lowering lowering;
    private final Map<List<Integer>, Dual> products = new HashMap<>();

    /**
     * Starts a plan.
     *
     * @param code empty code, to which it adds
     * @param parameters the number of the model's parameters
     * @param outcomes gives what stands for each outcome
     */
    Planner(
            Code code,
            Plan.Mode mode,
            Smoothing smoothing,
            boolean derivatives,
            int parameters,
            Function<Node.Outcome, Expr> outcomes) {
        this.code = code;
        this.mode = mode;
        this.parameters = derivatives ? parameters : 0;
        this.exactSquares = smoothing.hasExactSquares() || smoothing.kernel().isEmpty();
        this.outcomes = binding(outcomes);
        this.smoother = smoothing
                .kernel()
                .map(kernel -> new Smoother(kernel, smoothing.dynamics(), parameters))
                .orElse(null);
        this.lowering = new Lowering(code, this.parameters, smoother != null, new SolvedSteps());
    }

    /** Returns a rewriting that replaces the outcomes. */
    static Traversal<Expr> binding(Function<Node.Outcome, Expr> outcomes) {
        return Traversal.replacing(expr ->
                !expr.isRandom() ? expr : expr.node() instanceof Node.Outcome outcome ? outcomes.apply(outcome) : null);
    }

    /** Returns the plan for those of some statistics that are wanted. */
    Plan plan(List<Expr> statistics, IntPredicate wanted, boolean weighted) {
        int count = statistics.size();
        List<List<Integer>> cells = new ArrayList<>();
        for (int cell = 0; cell < (parameters + 1) * count; cell++) {
            cells.add(new ArrayList<>(0));
        }
        int weight = weighted && mode.sums() ? code.weight() : Code.ONE;
        List<Product> terms = Product.of(statistics, wanted);
        Map<List<Expr>, Integer> sharing = new HashMap<>();
        if (mode == Plan.Mode.TOTALS) {
            terms.forEach(term -> sharing.merge(term.random(), 1, Integer::sum));
        }
        for (Product term : terms) {
            if (exactSquares && term.hasRivalLevels()) {
                continue;
            } else if (!term.random().isEmpty() && sharing.getOrDefault(term.random(), SHARED) < SHARED) {
                addAtOnce(cells.get(term.statistic()), term, weight);
                continue;
            }
            Dual random = product(term.random());
            Dual fixed = product(term.fixed()).times(code, Dual.of(weight));
            add(cells.get(term.statistic()), fixed.value(), random.value());
            for (int j = 0; j < parameters; j++) {
                List<Integer> cell = cells.get((j + 1) * count + term.statistic());
                add(cell, fixed.value(), random.derivative(code, j));
                add(cell, fixed.derivative(code, j), random.value());
            }
        }

        List<Integer> wantedValues = new ArrayList<>();
        int[][][] results = new int[parameters + 1][count][];
        for (int cell = 0; cell < cells.size(); cell++) {
            List<Integer> values = cells.get(cell);
            if (values.isEmpty() && cell < count && !mode.sums()) {
                values.add(Code.ZERO);
            }
            int[] indices = values.isEmpty() ? NONE : new int[values.size()];
            Arrays.setAll(indices, i -> wantedValues.size() + i);
            results[cell / count][cell % count] = indices;
            wantedValues.addAll(values);
        }
        Program program = new Program(code, wantedValues, mode.perSimulation());
        return Plan.of(program, results, smoother == null ? List.of() : smoother.thresholds());
    }

    private void add(List<Integer> cell, int fixed, int random) {
        if (fixed == Code.ZERO || random == Code.ZERO) {
            return;
        }
        int varying = mode.perSimulation() ? random : code.mean(random);
        if (mode.sums()) {
            code.dots(fixed, varying, cell);
        } else {
            int earlier = cell.isEmpty() ? Code.ZERO : cell.remove(0);
            cell.add(code.add(earlier, code.multiply(fixed, varying)));
        }
    }

    /** Sums a term over units in each simulation. Terms that begin alike share the product of those factors. */
    private void addAtOnce(List<Integer> cell, Product term, int weight) {
        int head = code.multiply(product(term.fixed()).value(), weight);
        int last = Code.ONE;
        for (Expr factor : term.random()) {
            head = code.multiply(head, last);
            last = lowering.of(outcomes.valueOf(factor)).value();
        }
        code.dots(head, last, cell);
    }

    /** Multiplies factors in a standard order, so that the same product in two statistics is computed once. */
    private Dual product(List<Expr> factors) {
        List<Dual> lowered = new ArrayList<>(factors.size());
        List<Integer> key = new ArrayList<>(factors.size());
        for (Expr factor : factors) {
            Expr bound = outcomes.valueOf(factor);
            Dual dual = lowering.of(smoother == null ? bound : smoother.apply(bound));
            if (!(exactSquares && factor instanceof Choice && key.contains(dual.value()))) {
                lowered.add(dual);
                key.add(dual.value());
            }
        }
        if (lowered.size() == 1) {
            return lowered.get(0);
        }
        Collections.sort(key);
        return products.computeIfAbsent(
                key,
                unseen -> lowered.stream()
                        .sorted(Comparator.comparingInt(Dual::value))
                        .map(factor -> factor.expanded(code))
                        .reduce(Dual.of(Code.ONE), (a, b) -> a.times(code, b)));
    }
}
