package org.gii.models.family;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.data.Panel;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.Regressor;
import org.gii.api.formula.Scope;

/** Choice data, long or wide: which alternative was chosen, which were available, and the traits of each. */
final class ChoiceData {
    private final Panel panel;
    private final List<String> alternatives;
    private final Dynamics dynamics;
    private final DataScope data;
    private final boolean isLong;
    private final Chosen chosen;
    private final Panel fitted;
    private final Set<String> flags = new HashSet<>();
    private final Map<List<String>, Boolean> absent = new LinkedHashMap<>();

    ChoiceData(Panel panel, Panel fitted, List<String> alternatives, Dynamics dynamics) {
        this.panel = panel;
        this.fitted = fitted;
        this.alternatives = alternatives;
        this.dynamics = dynamics;
        this.data = dynamics.scope(panel, fitted);
        this.isLong = !panel.alternatives().isEmpty();
        this.chosen = new Chosen(panel, dynamics.outcome(), alternatives, "model.alternatives");
        if (isLong && panel.equals(fitted)) {
            alternatives.stream()
                    .filter(listed -> !chosen.hasRows(listed))
                    .findFirst()
                    .ifPresent(listed -> {
                        throw InputException.at(
                                "model.alternatives", Names.unknown("alternative", listed, panel.alternatives()));
                    });
        }
    }

    /** Returns the scope of the chooser's traits. */
    Scope chooser() {
        return data;
    }

    /** Returns the scope in which a name is the trait of one alternative. */
    Scope alternative(int j) {
        String alternative = alternatives.get(j);
        String owner =
                isLong && !chosen.hasRows(alternative) ? panel.alternatives().get(0) : alternative;

        UnaryOperator<String> own = name -> column(panel, name, owner);
        // A trait that this alternative lacks is of the same kind, and has the same levels, as for one that has it.
        UnaryOperator<String> like = name -> lacks(alternative, name)
                ? alternatives.stream()
                        .map(other -> column(fitted, name, other))
                        .filter(this::holdsValues)
                        .findFirst()
                        .orElseThrow()
                : own.apply(name);
        return new Scope() {
            @Override
            public boolean isCategorical(String name) {
                return data.isCategorical(like.apply(name));
            }

            @Override
            public Expr number(String name, int period) {
                return dynamics.isOutcome(name)
                        ? recorded(period).is(j)
                        : lacks(alternative, name) ? Choice.NEVER : data.number(own.apply(name), period);
            }

            @Override
            public List<Regressor> levels(String name, int period) {
                return data.levels(like.apply(name), period).stream()
                        .map(level -> lacks(alternative, name) ? new Regressor(level.label(), Choice.NEVER) : level)
                        .toList();
            }
        };
    }

    /** Returns where an alternative can be chosen, given the variables that describe it. */
    Choice available(int j, int period, Optional<String> flag, List<String> traits) {

        flag.ifPresent(flags::add);
        Choice present = Choice.ALWAYS;
        if (isLong) {
            present = chosen.hasRow(j, period);
        } else if (flag.isEmpty()) {
            present = traits.stream()
                    .filter(trait -> !lacks(alternatives.get(j), trait))
                    .map(trait -> Map.entry(trait, column(panel, trait, alternatives.get(j))))
                    .filter(found -> !found.getValue().equals(found.getKey()) && panel.has(found.getValue()))
                    .map(Map.Entry::getValue)
                    .map(name -> Expr.data(panel.variable(name), period).isKnown())
                    .reduce(Choice::or)
                    .orElse(Choice.ALWAYS);
        }
        return flag.isEmpty() || lacks(alternatives.get(j), flag.get())
                ? present
                : present.branch(alternative(j).number(flag.get(), period).is(0).not(), Choice.NEVER);
    }

    Expr recorded(int period) {
        return chosen.recorded(period);
    }

    boolean isMarked() {
        return chosen.isMarked();
    }

    /** Returns a note for each trait that was asked for, and that some alternatives do not have. */
    List<String> absences() {
        Map<String, String> lacking = new LinkedHashMap<>();
        absent.forEach((pair, isAbsent) -> {
            if (isAbsent) {
                lacking.merge(pair.get(0), pair.get(1), (a, b) -> a + ", " + b);
            }
        });
        return lacking.entrySet().stream()
                .map(trait -> "the data have no " + trait.getKey() + " for " + trait.getValue()
                        + ", so there it is taken as " + (flags.contains(trait.getKey()) ? 1 : 0))
                .toList();
    }

    /**
     * Tells whether the fitted data have a trait for other alternatives and not for this one. Data that are yet to be drawn
     * have no choices, and must be told of every column that they lack.
     */
    private boolean lacks(String alternative, String trait) {
        return absent.computeIfAbsent(
                List.of(trait, alternative),
                unseen -> !dynamics.isOutcome(trait)
                        && !holdsValues(column(fitted, trait, alternative))
                        && alternatives.stream().anyMatch(other -> holdsValues(column(fitted, trait, other)))
                        && holdsValues(isLong ? dynamics.outcome() + "." + alternative : dynamics.outcome()));
    }

    private boolean holdsValues(String name) {
        return fitted.has(name) && !IntStream.range(0, fitted.periods()).allMatch(fitted.variable(name)::isAbsent);
    }

    /**
     * Returns the variable that holds a trait of one alternative, as price.bus, price_bus, price1 or bus_price do. A column
     * of the trait's own name goes before all but the first.
     */
    private static String column(Panel data, String trait, String alternative) {
        String usual = trait + "." + alternative;
        return Stream.of(
                        usual,
                        trait,
                        trait + "_" + alternative,
                        trait + alternative,
                        alternative + "_" + trait,
                        alternative + "." + trait)
                .filter(data::has)
                .findFirst()
                .orElse(usual);
    }
}
