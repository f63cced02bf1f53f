package org.gii.likelihood.integral;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.gii.api.column.ColumnMath;
import org.gii.api.estimator.Statistics;
import org.gii.api.numeric.Matrices;
import org.gii.likelihood.tape.Player;
import org.gii.likelihood.tape.Tape;
import org.jspecify.annotations.Nullable;

/** The log-likelihood of a unit given its draws, integrated over them for a block that holds the tape's inputs. */
public final class Integrand implements Serializable {
    private static final long serialVersionUID = 1;

    /** A block of fewer units is laid out several times, to fill columns of about this length. */
    private static final int LANES = 256;

    private final Tape tape;
    private final int firstInput;

    /** Random nodes would be noisier for it, and a mode on a kink does not move smoothly. */
    private final boolean renewsNodes;

    /** Players outlive a block, so that a pass allocates few columns. A worker in another process has its own. */
    private transient @Nullable Queue<Player> idle;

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
        if (tape.dimension() == 0) {
            return prior(block);
        }
        Player player = take(block.math());
        player.load(block, firstInput, 1);
        Proposal proposal = Modes.of(player, tape, block.size());
        idle().add(player);
        return proposal;
    }

    /** Returns the same after one step from a proposal for parameters nearby. */
    public Proposal refine(Statistics.Block block, Proposal near) {
        Player player = take(block.math());
        player.load(block, firstInput, 1);
        Proposal proposal = Modes.refined(player, tape, near, block.size());
        idle().add(player);
        return proposal;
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
        Average.Derivatives wanted = directions.length == 0
                ? Average.Derivatives.NONE
                : drift.changes().isEmpty() ? Average.Derivatives.OF_INPUTS : Average.Derivatives.OF_PROPOSAL_TOO;
        return integrate(block, rule, proposal, wanted, (player, average, masking) -> {
            int n = block.size();
            double[][] rows = Matrices.zeros(1 + directions.length, n);
            rows[0] = average.logLikelihoods();
            if (wanted != Average.Derivatives.NONE) {
                addAlong(directions, byParameter(block, player, average, directions[0].length, masking), rows, block);
            }
            if (wanted == Average.Derivatives.OF_PROPOSAL_TOO) {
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
        return integrate(block, rule, propose(block), Average.Derivatives.OF_INPUTS, (player, average, masking) -> {
            double[][] rows = Matrices.zeros(1 + tilts, block.size());
            rows[0] = average.logLikelihoods();
            for (int k = 0; k < tilts; k++) {
                average.mean(player.tiltTotal(k), rows[1 + k]);
            }
            return rows;
        });
    }

    /** Makes rows from a finished average, of which the first holds the log-likelihoods. */
    private interface Summary {
        double[][] of(Player player, Average average, boolean masking);
    }

    /**
     * Where a unit's outcomes tell its draws precisely, a small change in the parameters moves them far from nodes that
     * were placed before. Such a unit gets new nodes, as it does in every pass of Pinheiro and Bates (1995).
     */
    private double[][] integrate(
            Statistics.Block block, Rule rule, Proposal given, Average.Derivatives derivatives, Summary summary) {
        int copies = Math.max(1, Math.min(rule.count(), LANES / block.size()));
        Rule.Lanes lanes = new Rule.Lanes(block.firstUnit(), block.size(), copies, block.math());
        Player player = take(block.math());
        player.load(block, firstInput, copies);
        Proposal proposal = given;
        Average average = new Average(player, rule, proposal, lanes, derivatives);
        BitSet missed = renewsNodes && rule.count() > 1 ? average.missed(tape.dimension()) : new BitSet();
        Optional<Proposal> renewed = missed.isEmpty() ? Optional.empty() : given.renewed(propose(block), missed);
        if (renewed.isPresent()) {
            proposal = renewed.get();
            player.load(block, firstInput, copies);
            average = new Average(player, rule, proposal, lanes, derivatives);
        }
        double[][] rows = summary.of(player, average, false);
        if (lacksDerivatives(rows)) {
            player.load(block, firstInput, copies);
            player.maskUntakenBranches();
            rows = summary.of(player, new Average(player, rule, proposal, lanes, derivatives), true);
        }
        idle().add(player);
        return rows;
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
    private double[][] byParameter(
            Statistics.Block block, Player player, Average average, int parameters, boolean masking) {
        double[][] scores = Matrices.zeros(parameters, block.size());
        double[] mean = new double[block.size()];
        for (int c = 0; c < tape.inputCount(); c++) {
            double[] total = player.inputTotal(c);
            if (total != null) {
                average.mean(total, mean);
                for (int j = 0; j < parameters; j++) {
                    double[] derivative = block.derivatives(firstInput + c, j);
                    if (derivative != null && masking) {
                        for (int i = 0; i < mean.length; i++) {
                            scores[j][i] += mean[i] == 0 ? 0 : mean[i] * derivative[i];
                        }
                    } else if (derivative != null) {
                        block.math().multiplyAdd(mean, derivative, scores[j], scores[j], block.size());
                    }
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

    private Player take(ColumnMath math) {
        Player player = idle().poll();
        return player == null ? new Player(tape, math) : player;
    }

    private synchronized Queue<Player> idle() {
        if (idle == null) {
            idle = new ConcurrentLinkedQueue<>();
        }
        return idle;
    }
}
