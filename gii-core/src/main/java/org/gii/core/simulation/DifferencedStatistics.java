package org.gii.core.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Scatter;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.estimator.Sums;

/** Statistics of a model that runs code, whose derivatives are central differences on common draws. */
final class DifferencedStatistics implements Statistics {
    private final Statistics exact;
    private final DifferenceSteps steps;

    /** The bandwidth plays no part here, so the terms of a jackknife all get the one result. */
    private final Map<List<Object>, Sums> lastPooled = new HashMap<>();

    DifferencedStatistics(Statistics exact, DifferenceSteps steps) {
        this.exact = exact;
        this.steps = steps;
    }

    @Override
    public double[] observed() {
        return exact.observed();
    }

    @Override
    public Sums pooled(Simulation simulation) {
        List<Object> key = List.of(
                Arrays.stream(simulation.parameters()).boxed().toList(), simulation.draws(), simulation.derivatives());
        lastPooled.keySet().retainAll(Set.of(key));
        return lastPooled.computeIfAbsent(
                key,
                unseen ->
                        differenced(simulation, at -> List.of(exact.pooled(at))).get(0));
    }

    @Override
    public double[][] pooled(List<double[]> points, Draws draws) {
        return exact.pooled(points, draws);
    }

    @Override
    public List<Sums> each(Simulation simulation) {
        return differenced(simulation, exact::each);
    }

    @Override
    public double[][] modelCovariance(double[] parameters, Draws draws) {
        return exact.modelCovariance(parameters, draws);
    }

    @Override
    public <R> void forEachBlock(Simulation simulation, BlockFunction<R> function, Consumer<R> inOrder) {
        exact.forEachBlock(withoutDerivatives(simulation), function, inOrder);
    }

    @Override
    public Scatter scatter(Simulation simulation, boolean clustered, BlockFunction<double[][]> scores) {
        return exact.scatter(withoutDerivatives(simulation), clustered, scores);
    }

    private List<Sums> differenced(Simulation simulation, Function<Simulation, List<Sums>> pass) {
        double[] point = simulation.parameters();
        Function<double[], List<Sums>> at = moved -> pass.apply(new Simulation(moved, simulation.draws()));
        List<Sums> centre = at.apply(point);
        if (!simulation.derivatives()) {
            return centre;
        }
        double[] sizes = steps.at(point, simulation.draws());
        double[][][] derivatives = new double[centre.size()][point.length][];
        for (int j = 0; j < point.length; j++) {
            double[] moved = point.clone();
            moved[j] = point[j] + sizes[j];
            List<Sums> above = at.apply(moved);
            moved[j] = point[j] - sizes[j];
            List<Sums> below = at.apply(moved);
            for (int m = 0; m < centre.size(); m++) {
                derivatives[m][j] = above.get(m)
                        .plus(-1, below.get(m))
                        .times(0.5 / sizes[j])
                        .values();
            }
        }
        return IntStream.range(0, centre.size())
                .mapToObj(m -> new Sums(centre.get(m).values(), derivatives[m]))
                .toList();
    }

    private static Simulation withoutDerivatives(Simulation simulation) {
        if (simulation.derivatives()) {
            throw new InputException("a black-box model has no derivatives for single units, which this method needs");
        }
        return simulation;
    }
}
