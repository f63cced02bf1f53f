package org.gii.core.expectation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.algebra.Solver;
import org.gii.compute.program.Lowering;
import org.gii.core.kernel.LogisticKernel;

/** The probabilities of a decision's levels, with some free shocks integrated and given all others. */
record LevelChances(ShockSets shocks) {
    /** Returns a probability for each level, if they have a closed form. */
    Optional<List<Expr>> of(LevelRule decision, BitSet free) {
        if (decision.isThreshold()) {
            return threshold(decision.operands().get(0), free);
        }
        List<Expr> utilities = Lowering.effectiveUtilities(decision.operands());
        return logit(decision, free)
                .or(() -> utilities.size() == 2
                        ? threshold(utilities.get(1).minus(utilities.get(0)), free)
                        : Optional.empty());
    }

    /**
     * Returns the probability of each pattern of some thresholds that are linear in one shock. Bit k of a pattern's index
     * is the level of threshold k. A threshold cuts the shock's range of ranks, and a pattern is what lies between the cuts.
     */
    List<Expr> ofPatterns(List<LevelRule> thresholds, Node.Shock shock) {
        List<NoisyIndex> indices = thresholds.stream()
                .map(threshold -> NoisyIndex.in(threshold.operands().get(0), shock, shocks))
                .toList();
        List<List<Expr>> chances = indices.stream().map(NoisyIndex::chances).toList();
        List<Expr> patterns = new ArrayList<>();
        for (int pattern = 0; pattern < 1 << thresholds.size(); pattern++) {
            Expr fromTop = Choice.ALWAYS;
            Expr fromBottom = Choice.ALWAYS;
            for (int k = 0; k < thresholds.size(); k++) {
                int level = (pattern >> k) & 1;
                Choice high = level == 1
                        ? indices.get(k).rises()
                        : indices.get(k).rises().not();
                fromTop = high.select(fromTop.min(chances.get(k).get(level)), fromTop);
                fromBottom =
                        high.select(fromBottom, fromBottom.min(chances.get(k).get(level)));
            }
            patterns.add(fromTop.plus(fromBottom).minus(1).max(Choice.NEVER));
        }
        return patterns;
    }

    private Optional<List<Expr>> threshold(Expr latent, BitSet free) {
        return NoisyIndex.of(latent, free, shocks)
                .map(NoisyIndex::chances)
                .or(() -> shocks.latestFirst(free).stream()
                        .limit(1)
                        .flatMap(shock -> shocks.solver(shock).solve(latent, Choice.NEVER).stream()
                                .filter(root -> root.flat().isConstant(0))
                                .map(root -> beyond(root, shock)))
                        .findFirst());
    }

    /** Returns the chances of a latent value that is monotone in a shock, given the shock at which it is 0. */
    private static List<Expr> beyond(Solver.Root root, Node.Shock shock) {
        Expr sign = NoisyIndex.guard(root.slope().isPositive()).times(2).minus(1);
        List<Expr> inRange = new NoisyIndex(root.unknown().times(sign).negate(), sign, shock.distribution()).chances();
        Choice outside = NoisyIndex.guard(root.outOfRange());
        return List.of(
                outside.select(NoisyIndex.guard(root.tooHigh()), inRange.get(0)),
                outside.select(NoisyIndex.guard(root.tooLow()), inRange.get(1)));
    }

    /** Returns the logit's shares, if each utility has a Gumbel shock of its own and all have one scale. */
    private Optional<List<Expr>> logit(LevelRule decision, BitSet free) {
        int count = decision.operands().size() / 2;
        List<Expr> utilities = decision.operands().subList(0, count);
        List<NoisyIndex> indices = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            List<Expr> rivals = new ArrayList<>(utilities);
            Expr utility = rivals.remove(j);
            Optional<NoisyIndex> own = shocks.linear(utility, NoisyIndex.minus(free, shocks.of(rivals))).stream()
                    .filter(shock -> shock.distribution() == Distribution.GUMBEL)
                    .map(shock -> NoisyIndex.in(utility, shock, shocks))
                    .filter(index -> indices.isEmpty()
                            || shocks.numbering.same(
                                    index.scale(), indices.get(0).scale()))
                    .findFirst();
            if (own.isEmpty()) {
                return Optional.empty();
            }
            indices.add(own.get());
        }
        // With a negative scale the shares are no logit's. They are then not a number, and the model is simulated.
        Expr scale = indices.get(0).scale().log().exp();
        List<Expr> open = Lowering.effectiveUtilities(Stream.concat(
                        indices.stream().map(index -> index.centre().dividedBy(scale)),
                        decision.operands().stream().skip(count))
                .toList());
        return Optional.of(new LogisticKernel().highest(open));
    }
}
