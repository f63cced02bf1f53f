import org.jspecify.annotations.NullMarked;

/** The one program that evaluates and differentiates a model, for simulations, likelihoods and dynamic programs. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module org.gii.compute {
    requires transitive org.gii.api;
    requires org.apache.commons.numbers.gamma;

    exports org.gii.compute.program to
            org.gii.core,
            org.gii.likelihood;
}
