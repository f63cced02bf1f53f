import org.jspecify.annotations.NullMarked;

/** A model's likelihood, derived from its equations, which serves maximum likelihood and indirect inference alike. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module org.gii.likelihood {
    requires transitive org.gii.api;
    requires org.gii.compute;
    requires ejml.core;
    requires ejml.ddense;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.simple;
    requires org.apache.commons.rng.sampling;

    exports org.gii.likelihood to
            org.gii.auxiliary,
            org.gii.sml;
    exports org.gii.likelihood.graph to
            org.gii.sml;
    exports org.gii.likelihood.integral to
            org.gii.sml;
}
