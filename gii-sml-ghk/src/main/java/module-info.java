import org.jspecify.annotations.NullMarked;

/** The GHK simulator and simulated maximum likelihood. */
@NullMarked
module org.gii.sml {
    requires transitive org.gii.api;
    requires ejml.core;
    requires ejml.ddense;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.simple;
    requires org.apache.commons.rng.sampling;
    requires static com.google.auto.service;

    exports org.gii.sml.ghk;

    provides org.gii.api.estimator.Estimator with
            org.gii.sml.likelihood.SmlEstimator;
}
