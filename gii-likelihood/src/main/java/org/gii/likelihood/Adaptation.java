package org.gii.likelihood;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.gii.api.Bounds;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.estimator.Unsolvable;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.likelihood.integral.Integrand;
import org.gii.likelihood.integral.Proposal;
import org.gii.likelihood.integral.Rule;

/**
 * Each block's {@link Proposal} near some reference values, as a linear function of the parameters. Nodes that stay put
 * leave the whole spread of the scores given the draws as noise, which is many times that of the scores themselves. Nodes
 * that follow the posterior leave next to none.
 *
 * @param blocks by a block's first unit: its proposal at the reference, and then the change in that along each move
 * @param coordinates maps a change in the parameters to multiples of the moves; it has no rows if the nodes stay put
 */
record Adaptation(double[] reference, Map<Integer, List<Proposal>> blocks, double[][] coordinates)
        implements Serializable {
    /** A move goes at most this share of the way to a bound. */
    private static final double SHARE_OF_ROOM = 0.5;

    /**
     * Finds the proposals.
     *
     * @param axes independent changes in the parameters of about a standard error; none if the nodes are to stay put
     */
    static Adaptation of(
            Integrand integrand, Statistics inputs, List<Parameter> parameters, double[] reference, double[][] axes) {
        Map<Integer, List<Proposal>> blocks = new HashMap<>();
        inputs.forEachBlock(
                new Simulation(reference, Draws.of(1)),
                block -> new BlockResult<>(block.firstUnit(), integrand.propose(block)),
                part -> blocks.put(part.firstUnit(), new ArrayList<>(List.of(part.value()))));
        Adaptation fixed = new Adaptation(reference, blocks, new double[0][]);
        double[][] moves = Arrays.stream(axes)
                .map(axis -> inside(parameters, reference, axis))
                .toArray(double[][]::new);
        try {
            // Nodes that stay put are only noisier, so they serve wherever the moves fail.
            return inverse(moves)
                    .map(coordinates -> fixed.following(integrand, inputs, moves, coordinates))
                    .orElse(fixed);
        } catch (Unsolvable e) {
            return fixed;
        }
    }

    /** Returns the inverse of some moves, if they are independent. EJML may report success and give NaN where they are not. */
    static Optional<double[][]> inverse(double[][] moves) {
        if (moves.length == 0) {
            return Optional.empty();
        }
        DMatrixRMaj inverse = new DMatrixRMaj(Matrices.transpose(moves));
        return CommonOps_DDRM.invert(inverse)
                ? Optional.of(inverse.get2DData()).filter(Matrices::isFinite)
                : Optional.empty();
    }

    /** The changes are too small to survive a search's tolerance, so each is the same one step from the same start. */
    private Adaptation following(Integrand integrand, Statistics inputs, double[][] moves, double[][] inverse) {
        Map<Integer, List<Proposal>> starts = blocks;
        Map<Integer, List<Proposal>> moved = new HashMap<>();
        for (int k = -1; k < moves.length; k++) {
            inputs.forEachBlock(
                    new Simulation(k < 0 ? reference : Matrices.plus(reference, 1, moves[k]), Draws.of(1)),
                    block -> new BlockResult<>(
                            block.firstUnit(),
                            integrand.refine(
                                    block,
                                    Objects.requireNonNull(starts.get(block.firstUnit()))
                                            .get(0))),
                    part -> {
                        List<Proposal> own = moved.computeIfAbsent(part.firstUnit(), unseen -> new ArrayList<>());
                        own.add(own.isEmpty() ? part.value() : own.get(0).changeTo(part.value()));
                    });
        }
        return new Adaptation(reference, moved, inverse);
    }

    /** Returns the function that gives each unit's log-likelihood, and its derivative along some directions. */
    Statistics.BlockFunction<double[][]> scores(
            Integrand integrand, Rule rule, double[] parameters, double[][] directions) {
        double[] place = Matrices.times(coordinates, Matrices.minus(parameters, reference));
        double[][] along = Matrices.timesTransposed(directions, coordinates);
        return block -> {
            List<Proposal> own = Objects.requireNonNull(blocks.get(block.firstUnit()));
            Proposal proposal = own.get(0);
            for (int k = 0; k < place.length; k++) {
                proposal = proposal.plus(place[k], own.get(k + 1));
            }
            return integrand.scores(
                    block, rule, proposal, directions, new Integrand.Drift(own.subList(1, own.size()), along));
        };
    }

    private static double[] inside(List<Parameter> parameters, double[] point, double[] axis) {
        double forward = room(parameters, point, axis);
        double backward = room(parameters, point, Matrices.scaled(-1, axis));
        return Matrices.scaled(forward >= backward ? forward : -backward, axis);
    }

    private static double room(List<Parameter> parameters, double[] point, double[] move) {
        double room = 1;
        for (int j = 0; j < point.length; j++) {
            Bounds bounds = parameters.get(j).bounds();
            double end = move[j] > 0 ? bounds.upper() : bounds.lower();
            room = move[j] == 0 ? room : Math.min(room, SHARE_OF_ROOM * (end - point[j]) / move[j]);
        }
        return room;
    }
}
