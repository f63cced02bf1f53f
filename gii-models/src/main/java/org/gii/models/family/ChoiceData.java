package org.gii.models.family;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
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

    ChoiceData(Panel panel, Panel fitted, List<String> alternatives, Dynamics dynamics) {
        this.panel = panel;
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
        boolean absent = isLong && !chosen.hasRows(alternative);
        String owner = absent ? panel.alternatives().get(0) : alternative;
        // A column of the trait's own name goes before those that only begin with it.
        UnaryOperator<String> own = name -> panel.has(name) && !panel.has(name + "." + owner)
                ? name
                : column(name, owner).orElse(name + "." + owner);
        return new Scope() {
            @Override
            public boolean isCategorical(String name) {
                return data.isCategorical(own.apply(name));
            }

            @Override
            public Expr number(String name, int period) {
                return dynamics.isOutcome(name) ? recorded(period).is(j) : data.number(own.apply(name), period);
            }

            @Override
            public List<Regressor> levels(String name, int period) {
                return data.levels(own.apply(name), period);
            }
        };
    }

    /** Returns where an alternative can be chosen, given the variables that describe it. */
    Choice available(int j, int period, Optional<String> flag, List<String> traits) {

        Choice present = Choice.ALWAYS;
        if (isLong) {
            present = chosen.hasRow(j, period);
        } else if (flag.isEmpty()) {
            present = traits.stream()
                    .filter(trait -> !panel.has(trait) || panel.has(trait + "." + alternatives.get(j)))
                    .flatMap(trait -> column(trait, alternatives.get(j)).stream())
                    .map(name -> Expr.data(panel.variable(name), period).isKnown())
                    .reduce(Choice::or)
                    .orElse(Choice.ALWAYS);
        }
        return flag.isEmpty()
                ? present
                : present.branch(alternative(j).number(flag.get(), period).is(0).not(), Choice.NEVER);
    }

    Expr recorded(int period) {
        return chosen.recorded(period);
    }

    boolean isMarked() {
        return chosen.isMarked();
    }

    /** Returns the variable that holds a trait of one alternative, as price.bus, price_bus or price1 do. */
    private Optional<String> column(String trait, String alternative) {
        return Stream.of(".", "_", "")
                .map(joint -> trait + joint + alternative)
                .filter(panel::has)
                .findFirst();
    }
}
