package org.gii.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.gii.api.estimator.Estimator;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;

/** What an estimator must do. */
public abstract class EstimatorContract extends PluginContract<Estimator> {
    /** Sets up the suite. */
    protected EstimatorContract() {
        super(Estimator.class);
    }

    /** It recovers a probit's parameters, and the spec in its result gives the same numbers again. */
    @Test
    public void recoversKnownParametersRepeatably() {
        Result result = Recovery.ofProbit(engine(), Spec.empty().with("estimator.method", name()));
        assertEquals(
                result.parameters(),
                Recovery.ofProbit(engine(), result.provenance().spec()).parameters());
    }
}
