package org.gii.likelihood.integral;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gii.api.estimator.Statistics;
import org.gii.api.numeric.Matrices;
import org.gii.likelihood.tape.Tape;
import org.gii.likelihood.tape.TapeRun;

/** The log-likelihood of a unit given its draws, integrated over them for a block that holds the tape's inputs. */
public final class Integrand implements Serializable {
    private static final long serialVersionUID = 1;

    private final Tape tape;
    private final int firstInput;

    /** Random nodes would be noisier for it, and a mode on a kink does not move smoothly. */
    private final boolean renewsNodes;

    /** Wraps a tape, whose inputs are a block's statistics from some place on. */
    public Integrand(Tape tape, int firstInput) {
        this.tape = tape;
        this.firstInput = firstInput;
        this.renewsNodes = !Rule.isRandom(tape.dimension()) && !tape.hasKinks();
    }

    /** Returns the tape. */
    public Tape tape() {
        return tape;
    }

    /** Returns where the draws lie before any outcome is seen. */
    public Proposal prior(Statistics.Block block) {
        Proposal prior = Proposal.zeros(tape.dimension(), block.size());
        for (int k = 0; k < tape.dimension(); k++) {
            Arrays.fill(prior.factor(k, k), 1);
        }
        return prior;
    }

    /** Returns where the draws of a block's units probably lie. */
    public Proposal propose(Statistics.Block block) {
        return tape.dimension() == 0 ? prior(block) : Modes.of(on(block));
    }

    /** Returns the same after one step from a proposal for parameters nearby. */
    public Proposal refine(Statistics.Block block, Proposal near) {
        return Modes.refined(on(block), near);
    }

    /**
     * How a proposal moves with the parameters.
     *
     * @param changes some changes in the proposal
     * @param multiples for each direction in the parameters, the multiple of each of those that goes with it
     */
    public record Drift(List<Proposal> changes, double[][] multiples) {
        /** That of a proposal that stays put. */
        public static final Drift NONE = new Drift(List.of(), new double[0][]);
    }

    /** Returns each unit's log-likelihood, and then its exact derivative along each of some directions in the parameters. */
    public double[][] scores(Statistics.Block block, Rule rule, Proposal proposal, double[][] directions, Drift drift) {
        Tape.Derivatives wanted = directions.length == 0
                ? Tape.Derivatives.NONE
                : drift.changes().isEmpty() ? Tape.Derivatives.OF_INPUTS : Tape.Derivatives.OF_BOTH;
        return integrate(block, rule, proposal, wanted, (average, masking) -> {
            int n = block.size();
            double[][] rows = Matrices.zeros(1 + directions.length, n);
            rows[0] = average.logLikelihoods();
            if (wanted != Tape.Derivatives.NONE) {
                addAlong(directions, byParameter(block, average, directions[0].length, masking), rows, block);
            }
            if (wanted == Tape.Derivatives.OF_BOTH) {
                addAlong(drift.multiples(), byChange(average.slope(proposal), drift.changes(), block), rows, block);
            }
            for (int i = 0; i < n; i++) {
                for (int r = 0; block.weights()[i] == 0 && r < rows.length; r++) {
                    rows[r][i] = 0;
                }
            }
            return rows;
        });
    }

    /** Returns each unit's log-likelihood, and then its derivative with respect to each of some number of tilts. */
    public double[][] expectations(Statistics.Block block, Rule rule, int tilts) {
        return integrate(block, rule, propose(block), Tape.Derivatives.OF_INPUTS, (average, masking) -> {
            double[][] rows = Matrices.zeros(1 + tilts, block.size());
            rows[0] = average.logLikelihoods();
            int[] present = tape.tilts();
            for (int k = 0; k < present.length; k++) {
                average.ofTilt(k, rows[1 + present[k]]);
            }
            return rows;
        });
    }

    /** Makes rows from a finished average, of which the first holds the log-likelihoods. */
    private interface Summary {
        double[][] of(Average average, boolean masking);
    }

    /**
     * Where a unit's outcomes tell its draws precisely, a small change in the parameters moves them far from nodes that
     * were placed before. Such a unit gets new nodes, as it does in every pass of Pinheiro and Bates (1995).
     */
    private double[][] integrate(
            Statistics.Block block, Rule rule, Proposal given, Tape.Derivatives derivatives, Summary summary) {
        Proposal proposal;
        double[][] rows;
        try (Average average = new Average(on(block), rule, given, derivatives, false)) {
            rows = summary.of(average, false);
            BitSet missed = renewsNodes && rule.count() > 1 ? average.missed(tape.dimension()) : new BitSet();
            proposal = missed.isEmpty()
                    ? given
                    : given.renewed(propose(block), missed).orElse(given);
        }
        boolean masking = lacksDerivatives(rows);
        if (!masking && proposal.equals(given)) {
            return rows;
        }
        try (Average average = new Average(on(block), rule, proposal, derivatives, masking)) {
            return summary.of(average, masking);
        }
    }

    private TapeRun.Source on(Statistics.Block block) {
        return new TapeRun.Source(tape, block, firstInput);
    }

    private static boolean lacksDerivatives(double[][] rows) {
        for (int r = 1; r < rows.length; r++) {
            for (int i = 0; i < rows[r].length; i++) {
                if (!Double.isFinite(rows[r][i]) && Double.isFinite(rows[0][i])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The chain rule, through the derivatives of the inputs that the engine has computed. */
    private double[][] byParameter(Statistics.Block block, Average average, int parameters, boolean masking) {
        double[][] scores = Matrices.zeros(parameters, block.size());
        double[] mean = new double[block.size()];
        int[] inputs = tape.movingInputs();
        for (int c = 0; c < inputs.length; c++) {
            average.ofInput(c, mean);
            for (int j = 0; j < parameters; j++) {
                double[] derivative = block.derivatives(firstInput + inputs[c], j);
                if (derivative != null && masking) {
                    for (int i = 0; i < mean.length; i++) {
                        scores[j][i] += mean[i] == 0 ? 0 : mean[i] * derivative[i];
                    }
                } else if (derivative != null) {
                    block.math().multiplyAdd(mean, derivative, scores[j], scores[j], block.size());
                }
            }
        }
        return scores;
    }

    private static double[][] byChange(Proposal slope, List<Proposal> changes, Statistics.Block block) {
        double[][] scores = Matrices.zeros(changes.size(), block.size());
        for (int k = 0; k < scores.length; k++) {
            for (int c = 0; c < slope.columns().length; c++) {
                block.math()
                        .multiplyAdd(
                                slope.columns()[c], changes.get(k).columns()[c], scores[k], scores[k], block.size());
            }
        }
        return scores;
    }

    /** Adds a combination of some scores to each row after the first. */
    public static void addAlong(double[][] multiples, double[][] scores, double[][] rows, Statistics.Block block) {
        for (int d = 0; d < multiples.length; d++) {
            for (int j = 0; j < scores.length; j++) {
                if (multiples[d][j] != 0) {
                    block.math().scaleAdd(multiples[d][j], scores[j], rows[1 + d], rows[1 + d], block.size());
                }
            }
        }
    }
}
