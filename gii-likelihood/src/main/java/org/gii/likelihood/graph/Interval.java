package org.gii.likelihood.graph;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.LogScale;

/** What the choices so far say about a shock that has not been drawn. */
record Interval(Distribution law, List<Cut> cuts) {
    /** Beyond any bound that a model sets, with a square that is still finite. */
    private static final Expr FAR = Expr.constant(1e30);

    /**
     * A bound on the shock.
     *
     * @param below where the shock lies below the bound, and not above it
     * @param active where the bound applies at all
     * @param condition the same as an expression that must be positive, in which the shock appears
     */
    record Cut(Expr bound, Choice below, Choice active, Expr condition) {}

    Interval with(Cut cut) {
        return new Interval(law, Stream.concat(cuts.stream(), Stream.of(cut)).toList());
    }

    /** Returns the log probability that the shock lies in the interval. */
    Expr logMass() {
        // Without a bound the mass is 1 anyway. Saying so lets a tape pass over those units.
        return cuts.isEmpty()
                ? Choice.NEVER
                : cuts.stream()
                        .map(Cut::active)
                        .distinct()
                        .reduce(Choice.NEVER, Choice::or)
                        .select(logMassWithinBounds(), Choice.NEVER);
    }

    private Expr logMassWithinBounds() {
        if (isHalfLine()) {
            Cut cut = cuts.get(0);
            return law.logCdf(cut.active().select(cut.bound().times(Logs.sign(cut.below())), FAR));
        }
        Ends ends = ends();
        Expr upper = law.logCdf(ends.upper());
        return upper.plus(LogScale.LOG_OF_COMPLEMENT.of(law.logCdf(ends.lower()).minus(upper)));
    }

    /** Returns the shock, drawn within the interval from a standard normal draw: the step of the GHK simulator. */
    Expr drawn(Expr draw) {
        if (cuts.isEmpty()) {
            return law.fromNormal(draw);
        }
        Expr part = logMass().plus(Distribution.NORMAL.logCdf(draw));
        if (isHalfLine()) {
            return law.quantileOfLog(part).times(Logs.sign(cuts.get(0).below()));
        }
        Ends ends = ends();
        // A mirrored interval counts its draws from the other end, so that the shock does not jump where it is
        // mirrored.
        part = logMass().plus(Distribution.NORMAL.logCdf(draw.times(ends.sign())));
        return law.quantileOfLog(Logs.sum(List.of(law.logCdf(ends.lower()), part)))
                .times(ends.sign());
    }

    private boolean isHalfLine() {
        return cuts.size() == 1 && law.isSymmetric();
    }

    /** The ends of the interval times a sign, which moves it from the upper tail, where F has no digits left. */
    private record Ends(Expr lower, Expr upper, Expr sign) {}

    private Ends ends() {
        Expr lower = tightest(Cut::below, FAR.negate(), true);
        Expr upper = tightest(cut -> cut.below().not(), FAR, false);
        Choice mirrored = law.isSymmetric() ? lower.plus(upper).isPositive() : Choice.NEVER;
        return new Ends(
                mirrored.select(upper.negate(), lower),
                mirrored.select(lower.negate(), upper),
                Logs.sign(mirrored.not()));
    }

    private Expr tightest(Function<Cut, Choice> onOtherSide, Expr none, boolean largest) {
        return cuts.stream()
                .map(cut -> cut.active().and(onOtherSide.apply(cut).not()).select(cut.bound(), none))
                .filter(bound -> !bound.equals(none))
                .reduce(largest ? Expr::max : Expr::min)
                .orElse(none);
    }
}
