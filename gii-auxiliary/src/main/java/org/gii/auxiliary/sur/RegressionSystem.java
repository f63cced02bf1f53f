package org.gii.auxiliary.sur;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.sample.CrossProducts;
import org.gii.api.sample.Sample;

/**
 * A system without the regressors and equations that are redundant in a sample.
 *
 * @param names the name of each parameter
 */
record RegressionSystem(CrossProducts products, Structure structure, List<String> names) {
    /** Closer collinearity than this would make the fits to simulated data erratic. */
    private static final double COLLINEAR = 1e-9;

    /**
     * Returns the system, unless nothing of it is left.
     *
     * @param dropped hears of each term that is dropped, and why
     */
    static Optional<RegressionSystem> of(SystemSpec spec, Sample sample, boolean correlated, Consumer<String> dropped) {
        // A column is a label with a value in each period, so equations that share a regressor share its products.
        Map<String, Expr[]> columns = new LinkedHashMap<>();
        Map<String, Set<String>> equations = new LinkedHashMap<>();
        for (int t = 0; t < spec.periods().size(); t++) {
            for (SystemSpec.Regression equation : spec.periods().get(t).equations()) {
                Set<String> regressors = equations.computeIfAbsent(equation.label(), unseen -> new LinkedHashSet<>());
                for (Map.Entry<String, Expr> regressor : equation.regressors().entrySet()) {
                    if (!regressor.getValue().orZero().isConstant(0)) {
                        column(columns, regressor.getKey(), spec)[t] = regressor.getValue();
                        regressors.add(regressor.getKey());
                    }
                }
                column(columns, equation.label(), spec)[t] = equation.response();
            }
        }
        List<String> labels = List.copyOf(columns.keySet());
        double[][] matrix = crossProducts(spec, columns, labels).matrix(sample);

        String where = spec.name().isEmpty() ? "" : ", " + spec.name();
        Map<String, List<String>> kept = new LinkedHashMap<>();
        equations.forEach((response, regressors) -> {
            List<String> own = new ArrayList<>(regressors);
            // With correlated errors, a response that earlier ones determine would make Σ singular.
            kept.keySet().stream()
                    .filter(earlier -> correlated && !regressors.contains(earlier))
                    .forEach(own::add);
            own.add(response);
            OrderedCholesky factor = OrderedCholesky.of(Matrices.select(matrix, places(labels, own)), COLLINEAR);
            if (!factor.keeps(own.size() - 1)) {
                dropped.accept("the equation for " + response + where + ", which has no variation left to explain");
                return;
            }
            kept.put(
                    response,
                    IntStream.range(0, regressors.size())
                            .filter(factor::keeps)
                            .mapToObj(own::get)
                            .toList());
            IntStream.range(0, regressors.size())
                    .filter(j -> !factor.keeps(j))
                    .forEach(j -> dropped.accept(own.get(j) + " from the equation for " + response + where
                            + ", where it is constant or collinear with earlier terms"));
        });
        if (kept.isEmpty()) {
            return Optional.empty();
        }

        List<String> responses = List.copyOf(kept.keySet());
        List<String> used = labels.stream()
                .filter(label ->
                        kept.containsKey(label) || kept.values().stream().anyMatch(own -> own.contains(label)))
                .toList();
        Structure structure = Structure.of(
                used.size(),
                places(used, responses),
                kept.values().stream().map(own -> places(used, own)).toArray(int[][]::new),
                correlated);
        List<String> names = new ArrayList<>();
        kept.forEach((response, regressors) ->
                regressors.forEach(regressor -> names.add(response + " on " + regressor + where)));
        for (int[] at : structure.covariances()) {
            names.add((at[0] == at[1] ? "variance of " : "covariance of " + responses.get(at[1]) + " and ")
                    + responses.get(at[0])
                    + where);
        }
        return Optional.of(new RegressionSystem(crossProducts(spec, columns, used), structure, List.copyOf(names)));
    }

    /** Returns the number of sums. */
    int statistics() {
        return structure.width() * (structure.width() + 1) / 2 + 1;
    }

    private static Expr[] column(Map<String, Expr[]> columns, String label, SystemSpec spec) {
        return columns.computeIfAbsent(
                label,
                unseen ->
                        Collections.nCopies(spec.periods().size(), Choice.NEVER).toArray(Expr[]::new));
    }

    private static int[] places(List<String> among, List<String> labels) {
        return labels.stream().mapToInt(among::indexOf).toArray();
    }

    private static CrossProducts crossProducts(SystemSpec spec, Map<String, Expr[]> columns, List<String> labels) {
        return new CrossProducts(IntStream.range(0, spec.periods().size())
                .mapToObj(t -> new CrossProducts.Row(
                        spec.periods().get(t).weight(),
                        labels.stream()
                                .map(label -> Objects.requireNonNull(columns.get(label))[t])
                                .toList()))
                .toList());
    }
}
