import org.jspecify.annotations.NullMarked;

/** The engine: it finds the plugins, simulates models, and estimates them. {@link org.gii.core.Gii} is the way in. */
@NullMarked
@SuppressWarnings("requires-transitive-automatic") // Guice has a stable automatic module name.
module org.gii.core {
    requires transitive org.gii.api;
    requires org.gii.compute;
    requires org.gii.dynamic;
    requires org.gii.matching;
    requires transitive com.google.guice;
    // Guice is an automatic module, so what it needs is resolved only if something requires it.
    requires com.google.common;
    requires jakarta.inject;
    requires static com.google.auto.service;

    exports org.gii.core;

    uses org.gii.api.auxiliary.AuxiliaryType;
    uses org.gii.api.estimator.Estimator;
    uses org.gii.api.model.ModelType;
    uses org.gii.api.optim.Optimizer;
    uses org.gii.api.smoothing.Kernel;

    provides org.gii.api.estimator.Estimator with
            org.gii.core.indirect.GiiEstimator;
    provides org.gii.api.smoothing.Kernel with
            org.gii.core.kernel.BiweightKernel,
            org.gii.core.kernel.GaussianKernel,
            org.gii.core.kernel.LogisticKernel,
            org.gii.core.kernel.LogisticProductKernel;
}
