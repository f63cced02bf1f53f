package org.gii.testkit;

import java.util.List;
import java.util.Map;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Nested;

/** Every built-in plugin inherits the contract of its kind. */
class BuiltInPluginsTest {
    private static Spec model(String type, Map<String, Object> keys, Map<String, Object> truth) {
        return Spec.of(Map.of("model", keys, "parameters", truth))
                .with("model.type", type)
                .with("simulate.units", 1500)
                .with("estimator.simulations", 50);
    }

    @Nested
    class LogisticKernel extends KernelContract {
        @Override
        protected String name() {
            return "logistic";
        }
    }

    @Nested
    class LogisticProductKernel extends KernelContract {
        @Override
        protected String name() {
            return "logistic-product";
        }
    }

    @Nested
    class GaussianKernel extends KernelContract {
        @Override
        protected String name() {
            return "gaussian";
        }
    }

    @Nested
    class BiweightKernel extends KernelContract {
        @Override
        protected String name() {
            return "biweight";
        }
    }

    @Nested
    class GaussNewtonOptimizer extends OptimizerContract {
        @Override
        protected String name() {
            return "gauss-newton";
        }
    }

    @Nested
    class BfgsOptimizer extends OptimizerContract {
        @Override
        protected String name() {
            return "bfgs";
        }
    }

    @Nested
    class DfpOptimizer extends OptimizerContract {
        @Override
        protected String name() {
            return "dfp";
        }
    }

    @Nested
    class TrustRegionOptimizer extends OptimizerContract {
        @Override
        protected String name() {
            return "trust-region";
        }
    }

    @Nested
    class NelderMeadOptimizer extends OptimizerContract {
        @Override
        protected String name() {
            return "nelder-mead";
        }
    }

    @Nested
    class GiiEstimator extends EstimatorContract {
        @Override
        protected String name() {
            return "gii";
        }
    }

    @Nested
    class SmlEstimator extends EstimatorContract {
        @Override
        protected String name() {
            return "sml";
        }
    }

    @Nested
    class RegressionAuxiliary extends AuxiliaryContract {
        @Override
        protected String name() {
            return "regression";
        }
    }

    @Nested
    class ScoresAuxiliary extends AuxiliaryContract {
        @Override
        protected String name() {
            return "scores";
        }
    }

    @Nested
    class PaperAuxiliary extends AuxiliaryContract {
        @Override
        protected String name() {
            return "paper";
        }
    }

    @Nested
    class MomentsAuxiliary extends AuxiliaryContract {
        @Override
        protected String name() {
            return "moments";
        }
    }

    @Nested
    class ProbitModel extends ModelContract {
        @Override
        protected Spec spec() {
            return model(
                            "probit",
                            Map.of("formula", "y ~ x + lag(y)", "errors", "ar1", "initial", "zero"),
                            Map.of("(Intercept)", 0, "x", 1, "lag(y)", 0.3, "rho", 0.5))
                    .with("simulate.periods", 4);
        }
    }

    @Nested
    class OrderedProbitModel extends ModelContract {
        @Override
        protected Spec spec() {
            return model(
                    "ordered-probit",
                    Map.of("formula", "y ~ x", "levels", List.of("bad", "fair", "good")),
                    Map.of("x", 1, "cut1", -0.5, "cut2", 0.7));
        }
    }

    @Nested
    class TobitModel extends ModelContract {
        @Override
        protected Spec spec() {
            return model("tobit", Map.of("formula", "y ~ x"), Map.of("(Intercept)", 1, "x", 3, "sigma", 4));
        }
    }

    @Nested
    class MultinomialProbitModel extends ModelContract {
        @Override
        protected Spec spec() {
            return model(
                    "multinomial-probit",
                    Map.of("formula", "y ~ p", "alternatives", List.of("a", "b", "c")),
                    Map.of("p", -1, "b:(Intercept)", 0, "c:(Intercept)", 0.4, "L21", 0.3, "L22", 1));
        }
    }

    @Nested
    class LogitModel extends ModelContract {
        @Override
        protected Spec spec() {
            return model("logit", Map.of("formula", "y ~ x"), Map.of("(Intercept)", 0.5, "x", 1));
        }
    }

    @Nested
    class OrderedLogitModel extends ModelContract {
        @Override
        protected Spec spec() {
            return model(
                    "ordered-logit",
                    Map.of("formula", "y ~ x", "levels", List.of(1, 2, 3)),
                    Map.of("x", 1, "cut1", -0.5, "cut2", 1));
        }
    }

    @Nested
    class PoissonModel extends ModelContract {
        @Override
        protected Spec spec() {
            return model("poisson", Map.of("formula", "y ~ x"), Map.of("(Intercept)", 1, "x", 0.5));
        }
    }

    @Nested
    class NegativeBinomialModel extends ModelContract {
        @Override
        protected Spec spec() {
            return model(
                    "negative-binomial", Map.of("formula", "y ~ x"), Map.of("(Intercept)", 1, "x", 0.5, "alpha", 0.7));
        }
    }

    @Nested
    class MultinomialLogitModel extends ModelContract {
        @Override
        protected Spec spec() {
            return model(
                    "multinomial-logit",
                    Map.of(
                            "formula",
                            "y ~ p - 1",
                            "alternatives",
                            List.of("a", "b", "c"),
                            "nests",
                            Map.of("n", List.of("b", "c"))),
                    Map.of("p", -1, "lambda(n)", 0.5));
        }
    }

    @Nested
    class SelectionModel extends ModelContract {
        @Override
        protected Spec spec() {
            return model(
                    "selection",
                    Map.of("selection", "s ~ z", "outcome", "log(w) ~ x"),
                    Map.of(
                            "selection:(Intercept)",
                            0,
                            "selection:z",
                            1,
                            "outcome:(Intercept)",
                            1,
                            "outcome:x",
                            1,
                            "sigma",
                            0.5,
                            "rho",
                            -0.5));
        }
    }

    @Nested
    class EquationsModel extends ModelContract {
        @Override
        protected Spec spec() {
            return model(
                    "equations",
                    Map.of(
                            "equations",
                            "parameter a, b\nshock e ~ gumbel\ny = a + b * log(1 + x^2) + e > 0\nobserve y"),
                    Map.of("a", -1, "b", 1));
        }
    }
}
