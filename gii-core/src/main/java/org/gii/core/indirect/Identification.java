package org.gii.core.indirect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.Bounds;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.core.numeric.SingularValues;

/**
 * Finds the parameters, or combinations of them, that the auxiliary model cannot see. A simulated Jacobian is seldom
 * exactly singular, so three signs count: it is singular; in some direction it is largely simulation noise; or the
 * unsmoothed statistics barely move when a parameter goes to the end of its confidence interval and the others follow.
 */
final class Identification {
    /** Noise of this share of the information would understate a standard error by a tenth. */
    private static final double MOST_NOISE = 0.2;

    /** Each parameter is moved by this many standard errors, which should give a squared distance of 4. */
    private static final double REACH = 2;

    private static final double LEAST_SQUARED_DISTANCE = 0.6;

    /** A parameter belongs to a combination if its part is at least this share of the largest. */
    private static final double MEMBER = 0.15;

    private final List<Parameter> parameters;
    private final Linearization linear;
    private final List<BitSet> groups = new ArrayList<>();
    private final boolean singular;

    private Identification(List<Parameter> parameters, Linearization linear, boolean preciseJacobian) {
        this.parameters = parameters;
        this.linear = linear;
        new LeastSquares(linear.columns(), new BitSet()).blind.forEach(this::addCombination);
        singular = !groups.isEmpty();
        if (!singular && preciseJacobian) {
            findNoise();
        }
    }

    /**
     * Returns the groups of parameters that are not identified.
     *
     * @param preciseJacobian whether the smoothing was chosen to make noise small, so that noise is a sign
     */
    static List<List<String>> check(
            List<Parameter> parameters, Lens lens, Linearization linear, Draws probes, boolean preciseJacobian) {
        Identification check = new Identification(parameters, linear, preciseJacobian);
        if (!check.singular) {
            check.findFlatness(point -> Matrices.times(
                    linear.root(),
                    lens.changes(lens.statistics
                            .pooled(new Simulation(point, probes))
                            .values())[0]));
        }
        return check.names();
    }

    /** Returns the groups by the first two signs, which hold at any point and not only at an estimate. */
    static List<List<String>> byJacobian(List<Parameter> parameters, Linearization linear) {
        return new Identification(parameters, linear, true).names();
    }

    private List<List<String>> names() {
        return groups.stream()
                .map(group ->
                        group.stream().mapToObj(j -> parameters.get(j).name()).toList())
                .toList();
    }

    private void findNoise() {
        // A standard deviation near 0 has a faint derivative, yet is identified; the probe decides about it.
        BitSet nearBound = new BitSet();
        for (int j = 0; j < parameters.size(); j++) {
            Bounds bounds = parameters.get(j).bounds();
            double reach = REACH * linear.free().standardError(j);
            nearBound.set(
                    j,
                    linear.atBound().get(j)
                            || !bounds.contains(linear.point()[j] - reach)
                            || !bounds.contains(linear.point()[j] + reach));
        }
        double[][] basis = new LeastSquares(linear.columns(), nearBound).basis;
        SingularValues noise = SingularValues.of(Matrices.times(basis, linear.noise()));
        for (int i = 0; i < basis.length; i++) {
            if (noise.values()[i] * noise.values()[i] > MOST_NOISE) {
                addCombination(Matrices.times(Matrices.transpose(basis), noise.vectors()[i]));
            }
        }
    }

    private void findFlatness(UnaryOperator<double[]> weighted) {
        double[] centre = weighted.apply(linear.point());
        for (int j = 0; j < parameters.size(); j++) {
            int parameter = j;
            if (groups.stream().anyMatch(group -> group.get(parameter))) {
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
                addCombination(move);
            }
        }
    }

    private void addCombination(double[] direction) {
        double[] parts = new double[direction.length];
        Arrays.setAll(parts, j -> Math.abs(direction[j]) * linear.free().lengths[j]);
        double largest = Arrays.stream(parts).max().orElseThrow();
        BitSet group = new BitSet();
        IntStream.range(0, parts.length)
                .filter(j -> !(parts[j] < MEMBER * largest))
                .forEach(group::set);
        groups.stream().filter(group::intersects).toList().forEach(overlapping -> {
            group.or(overlapping);
            groups.remove(overlapping);
        });
        groups.add(group);
    }
}
