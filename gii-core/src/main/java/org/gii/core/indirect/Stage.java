package org.gii.core.indirect;

import java.util.List;
import org.gii.api.InputException;
import org.gii.api.estimator.Estimation;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/**
 * One stage of the paper's estimator (section 4.3).
 *
 * @param bandwidth λ
 * @param simulations M
 * @param steps the number of Newton-Raphson steps, or 0 for a full search
 */
record Stage(double bandwidth, int simulations, int steps) {
    private static final List<Option<?>> KEYS = List.of(GiiOptions.BANDWIDTH, GiiOptions.SIMULATIONS, GiiOptions.STEPS);

    /** Reads the schedule, and records it in the result's spec. */
    static List<Stage> schedule(Estimation estimation) {
        Options options = estimation.options();
        if (options.has(GiiOptions.STAGES)) {
            if (options.has(GiiOptions.BANDWIDTH) || options.has(GiiOptions.SIMULATIONS)) {
                throw options.error(
                        GiiOptions.STAGES, "give bandwidth and simulations inside each stage, not beside the stages");
            }
            try {
                return options.get(GiiOptions.STAGES).stream().map(Stage::read).toList();
            } catch (InputException e) {
                throw InputException.at("estimator.stages", String.valueOf(e.getMessage()));
            }
        }
        int simulations = GiiOptions.settle(estimation, GiiOptions.SIMULATIONS, 300);
        return options.find(GiiOptions.BANDWIDTH)
                .map(bandwidth -> List.of(new Stage(bandwidth, simulations, 0)))
                .orElse(List.of(new Stage(0.03, 10, 0), new Stage(0.003, simulations, 1)));
    }

    private static Stage read(Options table) {
        Options keys = table.complete(KEYS);
        Stage stage = new Stage(
                keys.get(GiiOptions.BANDWIDTH),
                keys.get(GiiOptions.SIMULATIONS),
                keys.find(GiiOptions.STEPS).orElse(0));
        if (stage.bandwidth == 0 && stage.steps > 0) {
            throw new InputException("Newton-Raphson steps need derivatives, which a bandwidth of 0 does not have");
        }
        return stage;
    }
}
