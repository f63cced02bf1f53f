package org.gii.matching;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.estimator.Draws;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;

/**
 * A comparison given by formulas, so that each part of the procedure can be tested against a closed form.
 *
 * @param roughness the standard deviation of an error that is new at each point and in each range of simulations
 */
record Formula(UnaryOperator<double[]> gapAt, Function<double[], double[][]> covarianceAt, int size, double roughness)
        implements Comparison {
    static final SampleShape SHAPE = new SampleShape(1000, 1, 1, 1);

    /** Returns smooth statistics with a variance of 1. */
    static Formula of(int size, UnaryOperator<double[]> gap) {
        return new Formula(gap, point -> Matrices.identity(size), size, 0);
    }

    static List<Parameter> free(double... start) {
        return IntStream.range(0, start.length)
                .mapToObj(j -> new Parameter("b" + j, start[j], Bounds.NONE))
                .toList();
    }

    @Override
    public SampleShape shape() {
        return SHAPE;
    }

    @Override
    public double[][] gaps(List<double[]> points, Draws draws) {
        return points.stream()
                .map(point -> {
                    Random random = new Random(31L * Arrays.hashCode(point) + draws.first());
                    return Arrays.stream(gapAt.apply(point))
                            .map(gap -> gap + roughness * random.nextGaussian())
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    @Override
    public double[][] covariance(double[] point, Draws draws) {
        return covarianceAt.apply(point);
    }

    @Override
    public double[] disturbances(double[] point, List<double[]> others) {
        return new double[others.size()];
    }

    /** Returns a round at the start values, after a few more in which the probes adapt. */
    Round round(List<Parameter> parameters) {
        double[] point = parameters.stream().mapToDouble(Parameter::start).toArray();
        Weighting weighting = Weighting.ofFirst(size, size);
        SimulationBudget budget = SimulationBudget.ordinary(SHAPE);
        Round round = Round.at(this, weighting, point, Probes.along(parameters, point), budget);
        for (int again = 0; again < 8; again++) {
            round = Round.at(this, weighting, point, round.local().probesAt(point, Reach.precise(SHAPE)), budget);
        }
        return round;
    }
}
