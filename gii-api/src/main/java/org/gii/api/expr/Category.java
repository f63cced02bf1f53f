package org.gii.api.expr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;

/** A choice of exactly one among several levels, counted from 0. */
public final class Category {
    private final Rule rule;
    private final List<Choice> indicators;

    /** How the level comes about. */
    public sealed interface Rule {}

    /**
     * The available alternative with the highest utility is chosen.
     *
     * @param utilities the utility of each alternative
     * @param available whether each is available; this depends on data alone
     */
    public record Highest(List<Expr> utilities, List<Choice> available) implements Rule {}

    /**
     * The level is the number of cut points below a latent value.
     *
     * @param latent the latent value
     * @param cuts the cut points, in rising order
     */
    public record Ordered(Expr latent, List<Expr> cuts) implements Rule {}

    /**
     * The level is given as a number, by data or by a black box.
     *
     * @param level the number
     */
    public record Numbered(Expr level) implements Rule {}

    private Category(Rule rule, int levels, IntFunction<Choice> indicator) {
        if (levels < 2) {
            throw new InputException("a choice needs at least two alternatives or levels, but has " + levels);
        }
        this.rule = rule;
        this.indicators = IntStream.range(0, levels).mapToObj(indicator).toList();
    }

    /** Returns the choice of the alternative with the highest utility. */
    public static Category highest(List<Expr> utilities) {
        return highest(utilities, Collections.nCopies(utilities.size(), Choice.ALWAYS));
    }

    /** Returns the choice of the best available alternative. Availability depends on data alone. */
    public static Category highest(List<Expr> utilities, List<Choice> available) {
        if (available.size() != utilities.size() || !available.stream().allMatch(Expr::isExogenous)) {
            throw new InputException("each alternative needs one availability, which depends on data alone");
        }
        List<Expr> operands =
                Stream.concat(utilities.stream(), available.stream()).toList();
        return new Category(
                new Highest(List.copyOf(utilities), List.copyOf(available)),
                utilities.size(),
                j -> Folding.build(new Node.Highest(j), operands).asChoice());
    }

    /** Returns the interval between rising cut points in which a latent value lies. */
    public static Category ordered(Expr latent, List<Expr> cuts) {
        List<Choice> above = new ArrayList<>();
        above.add(Choice.ALWAYS);
        cuts.forEach(cut -> above.add(latent.minus(cut).isPositive()));
        above.add(Choice.NEVER);
        return new Category(
                new Ordered(latent, List.copyOf(cuts)),
                cuts.size() + 1,
                j -> above.get(j).minus(above.get(j + 1)).asChoice());
    }

    /** Returns the level that a number from 0 to {@code levels} − 1 names. It is never smoothed. */
    public static Category numbered(Expr level, int levels) {
        return new Category(new Numbered(level), levels, level::is);
    }

    /** Returns whether a level is the one chosen. */
    public Choice is(int level) {
        return indicators.get(level);
    }

    /** Returns {@link #is} for each level. */
    public List<Choice> indicators() {
        return indicators;
    }

    /** Returns how the level comes about, for code that analyses a model. */
    public Rule rule() {
        return rule;
    }
}
