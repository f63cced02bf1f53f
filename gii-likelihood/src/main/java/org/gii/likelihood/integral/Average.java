package org.gii.likelihood.integral;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import org.gii.api.column.ColumnMath;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.LogScale;
import org.gii.api.numeric.Matrices;
import org.gii.compute.program.Program;
import org.gii.likelihood.tape.Tape;
import org.gii.likelihood.tape.TapeRun;

/** One block's likelihoods: the weighted sums over a rule's nodes, on a scale of each lane's own so that none underflows. */
final class Average implements AutoCloseable {
    /** A lane's scale is raised once a term exceeds it by this, long before a sum could overflow. */
    private static final double HEADROOM = 100;

    /** Smaller terms count as this, which keeps slow subnormal numbers out of the derivatives. */
    private static final double NEGLIGIBLE = -300;

    /** Nodes miss a posterior that is twice as wide or as narrow as they are, or whose mean is 1.7 of their widths away. */
    private static final double MISFIT = 4;

    private final TapeRun run;
    private final int evaluations;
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

    private final double[][] draws;
    private final double[] terms;
    private int used;

    /** Runs through the nodes. */
    Average(TapeRun.Source source, Rule rule, Proposal own, Tape.Derivatives derivatives, boolean masking) {
        Statistics.Block block = source.block();
        int copies = Math.max(1, Math.min(rule.count(), Program.BLOCK / block.size()));
        this.lanes = new Rule.Lanes(block.firstUnit(), block.size(), copies, block.math());
        int n = lanes.size();
        Proposal proposal = own.tiled(copies, block.size());
        this.pulls = Proposal.zeros(derivatives == Tape.Derivatives.OF_BOTH ? own.dimension() : 0, n);
        this.draws = Matrices.zeros(own.dimension(), n);
        this.run = new TapeRun(source, copies, draws, derivatives, masking);
        this.scale = new double[n];
        this.sum = new double[n];
        this.squares = new double[n];
        this.shares = new double[n];
        this.terms = new double[n];
        this.logLikelihoods = new double[block.size()];
        Arrays.fill(scale, LogScale.IMPOSSIBLE);
        double[][] nodes = Matrices.zeros(own.dimension(), n);
        double[] scratch = new double[n];
        BiConsumer<double[], double[]> weighing = this::weigh;
        for (int first = 0; first < rule.count(); first += copies) {
            rule.fill(first, lanes, nodes, terms, scratch);
            place(nodes, proposal, scratch);
            used = Math.min(copies, rule.count() - first) * block.size();
            if (derivatives == Tape.Derivatives.NONE) {
                weigh(run.evaluate(), scratch);
            } else {
                run.accumulate(weighing);
            }
            for (int k = 0; !Rule.isRandom(nodes.length) && k < nodes.length; k++) {
                lanes.math().multiply(nodes[k], nodes[k], scratch, n);
                lanes.math().multiplyAdd(scratch, terms, squares, squares, n);
            }
            pull(nodes, scratch);
        }
        this.evaluations = run.finish();
        joinCopies(own.logScale(block.size(), lanes.math()));
    }

    /** Turns the terms into weights, given the log probability at the draws. */
    private void weigh(double[] logProbability, double[] weights) {
        lanes.math().add(terms, logProbability, terms, terms.length);
        exponentiate();
        lanes.math().add(sum, terms, sum, terms.length);
        System.arraycopy(terms, 0, weights, 0, terms.length);
    }

    /** Computes each unit's posterior mean of the derivative for one of the tape's moving inputs. */
    void ofInput(int index, double[] out) {
        mean(run.inputMean(index), out);
        lanes.math().affine(evaluations, out, 0, out, lanes.units());
    }

    /** Does the same for one of its tilts. */
    void ofTilt(int index, double[] out) {
        mean(run.tiltMean(index), out);
        lanes.math().affine(evaluations, out, 0, out, lanes.units());
    }

    @Override
    public void close() {
        run.close();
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

    /** Turns weighted totals by lane into each unit's posterior mean. */
    private void mean(double[] total, double[] out) {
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
    private void pull(double[][] nodes, double[] scratch) {
        ColumnMath math = lanes.math();
        int n = lanes.size();
        for (int k = 0; k < pulls.dimension(); k++) {
            math.multiply(terms, draws[k], scratch, n);
            math.subtract(run.slope(k), scratch, scratch, n);
            math.add(pulls.centre(k), scratch, pulls.centre(k), n);
            for (int l = k; l < nodes.length; l++) {
                math.multiplyAdd(scratch, nodes[l], pulls.factor(k, l), pulls.factor(k, l), n);
            }
        }
    }

    /** Sets the draws, and adds their log density to the terms. */
    private void place(double[][] nodes, Proposal proposal, double[] scratch) {
        ColumnMath math = lanes.math();
        int n = lanes.size();
        for (int k = 0; k < nodes.length; k++) {
            double[] draw = draws[k];
            for (int l = k; l < nodes.length; l++) {
                math.multiplyAdd(proposal.factor(k, l), nodes[l], l == k ? proposal.centre(k) : draw, draw, n);
            }
            math.multiply(draw, draw, scratch, n);
            math.scaleAdd(-0.5, scratch, terms, terms, n);
        }
    }

    private void exponentiate() {
        for (int lane = 0; lane < used; lane++) {
            if (terms[lane] > scale[lane] + HEADROOM) {
                if (sum[lane] > 0) {
                    double factor = StrictMath.exp(scale[lane] - terms[lane]);
                    sum[lane] *= factor;
                    squares[lane] *= factor;
                    run.rescale(lane, factor);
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
                    top[i] < LogScale.IMPOSSIBLE / 2 ? Double.NEGATIVE_INFINITY : top[i] + total[i] + logScale[i];
        }
    }
}
