package org.gii.examples.plugin;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.expr.Distribution;
import org.gii.api.model.BlackBoxModel;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/**
 * A forward-looking model in the manner of Rust (1987), as a black box. Each period the owner of a machine with some
 * hidden wear either keeps it, at a running cost in proportion to the wear, or replaces it at a cost that depends on the
 * current price. Wear then grows by a random amount. The data hold only the prices and the replacements, so the
 * likelihood is an integral over every path of wear, and no closed form gives the choice probabilities.
 *
 * <p>Machines are new in the first period. Prices are independent over time and standard normal, and the owner knows
 * that. Each action has a Gumbel taste shock, so their difference is logistic.
 */
@AutoService(ModelType.class)
public final class MachineReplacement implements ModelType {
    private static final Option<Double> DISCOUNT = Option.number("discount", "the owner's discount factor")
            .where(discount -> discount >= 0 && discount <= 0.99, "a number from 0 to 0.99")
            .orElse(0.9);

    @Override
    public String name() {
        return "machine-replacement";
    }

    @Override
    public String description() {
        return "optimal replacement under hidden wear, solved by dynamic programming, on columns replace and price";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(DISCOUNT);
    }

    @Override
    public Model create(Options options, Panel data) {
        double discount = options.get(DISCOUNT);
        return BlackBoxModel.builder()
                .parameter("running", 0.3, Bounds.POSITIVE)
                .parameter("replacement", 2, Bounds.NONE)
                .parameter("price", 0, Bounds.NONE)
                .covariate("price")
                .shock("taste", Distribution.LOGISTIC)
                .shock("use", Distribution.UNIFORM)
                .binary("replace")
                .build(parameters -> {
                    ReplacementProblem problem = new ReplacementProblem(
                            parameters.getOrDefault("running", Double.NaN),
                            parameters.getOrDefault("replacement", Double.NaN),
                            parameters.getOrDefault("price", Double.NaN),
                            discount);
                    return machine -> simulate(problem, machine);
                });
    }

    private static void simulate(ReplacementProblem problem, BlackBoxModel.Individual machine) {
        int wear = 0;
        for (int t = 0; t < machine.periods(); t++) {
            boolean replace = problem.gainFromReplacing(wear, machine.get("price", t)) + machine.get("taste", t) > 0;
            machine.observe("replace", t, replace ? 1 : 0);
            wear = ReplacementProblem.next(
                    replace ? 0 : wear, (int) (ReplacementProblem.INCREMENTS * machine.get("use", t)));
        }
    }
}
