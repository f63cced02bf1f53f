package org.gii.core.indirect;

import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.Groups;
import org.gii.compute.numeric.LeastSquares;
import org.gii.compute.numeric.Steps;

/**
 * Finds the parameters, or combinations of them, that the auxiliary model cannot see. A simulated Jacobian is seldom
 * exactly singular, so two signs count: it is singular, or the
 * unsmoothed statistics barely move when a parameter goes to the end of its confidence interval and the others follow.
 */
final class StagedIdentification {
    /** Each parameter is moved by this many standard errors, which should give a squared distance of 4. */
    private static final double REACH = 2;

    private static final double LEAST_SQUARED_DISTANCE = 0.6;

    private final List<Parameter> parameters;
    private final Linearization linear;
    private final Groups groups;

    private StagedIdentification(List<Parameter> parameters, Linearization linear) {
        this.parameters = parameters;
        this.linear = linear;
        this.groups = new Groups(linear.free().lengths);
    }

    /** Returns the groups of parameters that are not identified. */
    static List<List<String>> check(
            List<Parameter> parameters, FittedAuxiliary auxiliary, Linearization linear, Draws probes) {
        StagedIdentification check = new StagedIdentification(parameters, linear);
        List<double[]> blind = new LeastSquares(linear.columns(), new BitSet()).blind;
        blind.forEach(check.groups::add);
        if (blind.isEmpty()) {
            check.findFlatness(point -> Matrices.times(
                    linear.root(),
                    auxiliary
                            .changes(auxiliary
                                    .statistics
                                    .pooled(new Simulation(point, probes))
                                    .values())[0]));
        }
        return check.groups.names(parameters);
    }

    private void findFlatness(UnaryOperator<double[]> weighted) {
        double[] centre = weighted.apply(linear.point());
        for (int j = 0; j < parameters.size(); j++) {
            int parameter = j;
            if (groups.has(j)) {
                continue;
            }
            LeastSquares own = linear.atBound().get(j) ? linear.freeing(j) : linear.free();
            double[] move = Matrices.scaled(REACH / own.standardError(j), own.covariance(j));
            BitSet held = (BitSet) linear.atBound().clone();
            held.set(j);
            LeastSquares others = new LeastSquares(linear.columns(), held);
            List<double[]> ends = Stream.of(move, Matrices.scaled(-1, move))
                    .map(signed -> Matrices.plus(linear.point(), 1, signed))
                    .filter(end -> parameters.get(parameter).bounds().contains(end[parameter]))
                    .map(end -> Steps.inside(parameters, linear.point(), end))
                    .toList();
            boolean flat = ends.isEmpty()
                    || ends.stream()
                            .map(end -> others.unmatched(Matrices.plus(weighted.apply(end), -1, centre)))
                            .anyMatch(rest -> Matrices.dot(rest, rest) < LEAST_SQUARED_DISTANCE);
            if (flat) {
                groups.add(move);
            }
        }
    }
}
