package org.gii.examples;

import org.gii.api.spec.Spec;
import org.gii.testkit.ModelContract;
import org.junit.jupiter.api.Nested;

class ExampleModelsTest {
    @Nested
    class Replacement extends ModelContract {
        @Override
        protected Spec spec() {
            return Specs.spec("replacement").with("estimator.simulations", 50);
        }
    }

    @Nested
    class Employment extends ModelContract {
        @Override
        protected Spec spec() {
            return Specs.spec("employment").with("estimator.simulations", 50);
        }
    }
}
