import org.jspecify.annotations.NullMarked;

/** Optimizers for smooth and rough functions with bounds. They serve as plugins, and work without the engine too. */
@NullMarked
module org.gii.optim {
    requires transitive org.gii.api;
    requires ejml.core;
    requires ejml.ddense;
    requires static com.google.auto.service;

    exports org.gii.optim;

    provides org.gii.api.optim.Optimizer with
            org.gii.optim.Bfgs,
            org.gii.optim.Dfp,
            org.gii.optim.GaussNewton,
            org.gii.optim.NelderMead,
            org.gii.optim.TrustRegion;
}
