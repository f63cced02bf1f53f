package org.gii.likelihood.integral;

import java.util.Arrays;
import java.util.BitSet;
import org.gii.api.column.ColumnMath;
import org.gii.api.numeric.Matrices;
import org.gii.likelihood.tape.Player;
import org.gii.likelihood.tape.Special;

/** One block's likelihoods: the weighted sums over a rule's nodes, on a scale of each lane's own so that none underflows. */
final class Average {
    /** A lane's scale is raised once a term exceeds it by this, long before a sum could overflow. */
    private static final double HEADROOM = 100;

    /** Smaller terms count as this, which keeps slow subnormal numbers out of the derivatives. */
    private static final double NEGLIGIBLE = -300;

    /** Nodes miss a posterior that is twice as wide or as narrow as they are, or whose mean is 1.7 of their widths away. */
    private static final double MISFIT = 4;

    private final Player player;
    private final Rule.Lanes lanes;
    private final double[] scale;
    private final double[] sum;

    /** What each lane's totals count for in its unit's mean. */
    private final double[] shares;

    private final double[] logLikelihoods;

    /** The totals of the derivatives with respect to the proposal, in its layout. */
    private final Proposal pulls;

    /** The totals of the nodes' squared lengths. */
    private final double[] squares;

    /** Which derivatives are wanted. */
    enum Derivatives {
        NONE,
        OF_INPUTS,
        OF_PROPOSAL_TOO
    }

    /**
     * Runs through the nodes.
     *
     * @param player has loaded the block's copies
     */
    Average(Player player, Rule rule, Proposal own, Rule.Lanes lanes, Derivatives derivatives) {
        int n = lanes.size();
        Proposal proposal = own.tiled(lanes.copies(), lanes.units());
        this.pulls = Proposal.zeros(derivatives == Derivatives.OF_PROPOSAL_TOO ? own.dimension() : 0, n);
        double[][] slopes = Matrices.zeros(pulls.dimension(), n);
        this.player = player;
        this.lanes = lanes;
        this.scale = new double[n];
        this.sum = new double[n];
        this.squares = new double[n];
        this.shares = new double[n];
        this.logLikelihoods = new double[lanes.units()];
        Arrays.fill(scale, Special.IMPOSSIBLE);
        double[][] nodes = Matrices.zeros(own.dimension(), n);
        double[] terms = new double[n];
        double[] scratch = new double[n];
        for (int first = 0; first < rule.count(); first += lanes.copies()) {
            rule.fill(first, lanes, nodes, terms, scratch);
            place(nodes, proposal, terms, scratch);
            lanes.math().add(terms, player.evaluate(), terms, n);
            int used = Math.min(lanes.copies(), rule.count() - first) * lanes.units();
            exponentiate(terms, used);
            lanes.math().add(sum, terms, sum, n);
            for (int k = 0; !Rule.isRandom(nodes.length) && k < nodes.length; k++) {
                lanes.math().multiply(nodes[k], nodes[k], scratch, n);
                lanes.math().multiplyAdd(scratch, terms, squares, squares, n);
            }
            if (derivatives != Derivatives.NONE) {
                player.accumulate(terms, slopes);
                pull(slopes, nodes, terms, scratch);
            }
        }
        if (derivatives != Derivatives.NONE) {
            player.finish();
        }
        joinCopies(own.logScale(lanes.units(), lanes.math()));
    }

    /** Returns each unit's log-likelihood; negative infinity if its outcomes are impossible. */
    double[] logLikelihoods() {
        return logLikelihoods;
    }

    /**
     * Returns the units whose posterior lies at the edge of a quadrature's nodes, or on its middle ones alone. Nodes that
     * suit it have a mean square near 1 along each axis.
     */
    BitSet missed(int dimension) {
        double[] means = new double[lanes.units()];
        mean(squares, means);
        BitSet missed = new BitSet();
        for (int i = 0; i < means.length; i++) {
            boolean off = means[i] > dimension - 1 + MISFIT || means[i] < dimension / MISFIT;
            missed.set(i, off && Double.isFinite(logLikelihoods[i]));
        }
        return missed;
    }

    /** Turns one of the player's totals into each unit's posterior mean. */
    void mean(double[] total, double[] out) {
        int units = lanes.units();
        lanes.math().multiply(total, shares, out, units);
        for (int lane = units; lane < lanes.size(); lane += units) {
            for (int i = 0; i < units; i++) {
                out[i] += total[lane + i] * shares[lane + i];
            }
        }
    }

    /** Returns the derivative of each unit's log-likelihood with respect to the proposal. It is 0 for an exact rule. */
    Proposal slope(Proposal proposal) {
        Proposal slope = Proposal.zeros(pulls.dimension(), lanes.units());
        for (int c = 0; c < slope.columns().length; c++) {
            mean(pulls.columns()[c], slope.columns()[c]);
        }
        for (int k = 0; k < slope.dimension(); k++) {
            for (int i = 0; i < lanes.units(); i++) {
                slope.factor(k, k)[i] += 1 / proposal.factor(k, k)[i];
            }
        }
        return slope;
    }

    /** Adds the weighted slopes of the log posterior, which the centres move one for one and the factors by the nodes. */
    private void pull(double[][] slopes, double[][] nodes, double[] weights, double[] scratch) {
        ColumnMath math = lanes.math();
        int n = lanes.size();
        for (int k = 0; k < slopes.length; k++) {
            math.multiply(weights, player.draw(k), scratch, n);
            math.subtract(slopes[k], scratch, scratch, n);
            math.add(pulls.centre(k), scratch, pulls.centre(k), n);
            for (int l = k; l < slopes.length; l++) {
                math.multiplyAdd(scratch, nodes[l], pulls.factor(k, l), pulls.factor(k, l), n);
            }
        }
    }

    /** Sets the draws, and adds their log density to the terms. */
    private void place(double[][] nodes, Proposal proposal, double[] terms, double[] scratch) {
        ColumnMath math = lanes.math();
        int n = lanes.size();
        for (int k = 0; k < nodes.length; k++) {
            double[] draw = player.draw(k);
            for (int l = k; l < nodes.length; l++) {
                math.multiplyAdd(proposal.factor(k, l), nodes[l], l == k ? proposal.centre(k) : draw, draw, n);
            }
            math.multiply(draw, draw, scratch, n);
            math.scaleAdd(-0.5, scratch, terms, terms, n);
        }
    }

    private void exponentiate(double[] terms, int used) {
        for (int lane = 0; lane < used; lane++) {
            if (terms[lane] > scale[lane] + HEADROOM) {
                if (sum[lane] > 0) {
                    double factor = StrictMath.exp(scale[lane] - terms[lane]);
                    sum[lane] *= factor;
                    squares[lane] *= factor;
                    player.rescale(lane, factor);
                    for (double[] pull : pulls.columns()) {
                        pull[lane] *= factor;
                    }
                }
                scale[lane] = terms[lane];
            }
            terms[lane] = Math.max(NEGLIGIBLE, terms[lane] - scale[lane]);
        }
        lanes.math().exp(terms, terms, used);
        Arrays.fill(terms, used, terms.length, 0);
    }

    private void joinCopies(double[] logScale) {
        int units = lanes.units();
        double[] top = Arrays.copyOf(scale, units);
        for (int lane = units; lane < scale.length; lane++) {
            top[lane % units] = Math.max(top[lane % units], scale[lane]);
        }
        Arrays.setAll(shares, lane -> scale[lane] - top[lane % units]);
        lanes.math().exp(shares, shares, shares.length);
        double[] total = new double[units];
        for (int lane = 0; lane < shares.length; lane++) {
            total[lane % units] += shares[lane] * sum[lane];
        }
        Arrays.setAll(shares, lane -> shares[lane] / total[lane % units]);
        lanes.math().log(total, total, units);
        for (int i = 0; i < units; i++) {
            logLikelihoods[i] =
                    top[i] < Special.IMPOSSIBLE / 2 ? Double.NEGATIVE_INFINITY : top[i] + total[i] + logScale[i];
        }
    }
}
