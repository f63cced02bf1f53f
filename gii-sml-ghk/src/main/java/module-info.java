import org.jspecify.annotations.NullMarked;

/** The GHK simulator and simulated maximum likelihood. */
@NullMarked
@SuppressWarnings({"module", "exports"
}) // The one module that sees the likelihoods is compiled later, and reads them too.
module org.gii.sml {
    requires transitive org.gii.api;
    requires ejml.core;
    requires ejml.ddense;
    requires org.gii.likelihood;
    requires static com.google.auto.service;

    exports org.gii.sml.ghk;
    exports org.gii.sml.likelihood to
            org.gii.auxiliary;

    provides org.gii.api.estimator.Estimator with
            org.gii.sml.likelihood.SmlEstimator;
}
