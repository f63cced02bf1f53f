import org.jspecify.annotations.NullMarked;

/** The GHK simulator and simulated maximum likelihood. */
@NullMarked
module org.gii.sml {
    requires transitive org.gii.api;
    requires ejml.core;
    requires ejml.ddense;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.core;
    requires org.apache.commons.rng.sampling;

    exports org.gii.sml.ghk;
}
