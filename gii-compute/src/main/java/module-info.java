import org.jspecify.annotations.NullMarked;

/**
 * The one program that evaluates and differentiates a model, for simulations, likelihoods and dynamic programs, with the
 * random streams and the numerical routines that they share.
 */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module org.gii.compute {
    requires transitive org.gii.api;
    requires transitive org.apache.commons.rng.api;
    requires ejml.core;
    requires ejml.ddense;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.rng.simple;
    requires org.apache.commons.rng.sampling;
    requires org.apache.commons.statistics.distribution;

    exports org.gii.compute.numeric to
            org.gii.core,
            org.gii.likelihood,
            org.gii.matching;
    exports org.gii.compute.program to
            org.gii.core,
            org.gii.dynamic,
            org.gii.likelihood,
            org.gii.matching;
    exports org.gii.compute.random to
            org.gii.core,
            org.gii.matching;
}
