package org.gii.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gii.api.model.ModelType;
import org.gii.api.result.Check;
import org.gii.api.spec.Spec;
import org.gii.core.Gii;
import org.gii.core.SimulatedData;
import org.junit.jupiter.api.Test;

/** What a model must do. */
public abstract class ModelContract extends PluginContract<ModelType> {
    /** Sets up the suite. */
    protected ModelContract() {
        super(ModelType.class);
    }

    /** Returns a spec with the model, the true value of every parameter, and {@code simulate.units}. */
    protected abstract Spec spec();

    @Override
    protected final String name() {
        return String.valueOf(spec().table("model").asMap().get("type"));
    }

    /**
     * The checks of {@code gii check} pass: the same draws give the same outcomes, smoothed outcomes tend to the discrete
     * ones, derivatives agree with finite differences, and the Jacobian has full rank.
     */
    @Test
    public void passesTheQuickChecks() {
        Gii gii = engine();
        SimulatedData data = gii.simulate(null, spec());
        for (Check check : gii.check(data.table(), data.spec())) {
            assertTrue(check.passed(), () -> check.name() + ": " + check.detail());
        }
    }

    /** One seed draws one data set. */
    @Test
    public void simulatesTheSameDataTwice() {
        Supplier<List<List<String>>> cells = () -> engine().simulate(null, spec()).table().columns().stream()
                .map(column ->
                        IntStream.range(0, column.size()).mapToObj(column::text).toList())
                .toList();
        assertTrue(cells.get().equals(cells.get()), "two simulations with one seed differ");
    }

    /** The default estimator finds the true values from the model's own start values, to within its standard errors. */
    @Test
    public void recoversKnownParameters() {
        Recovery.ofModel(engine(), spec());
    }
}
