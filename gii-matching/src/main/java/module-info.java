import org.jspecify.annotations.NullMarked;

/** Estimation by matching statistics of the outcomes, which needs only to simulate a model, and the test of fit. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module org.gii.matching {
    requires transitive org.gii.api;
    requires org.gii.compute;

    exports org.gii.matching to
            org.gii.core;
    exports org.gii.matching.published to
            org.gii.core;
}
