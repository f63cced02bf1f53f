import org.jspecify.annotations.NullMarked;

/** The solver of dynamic programs and fixed points, whose solutions enter a model's program with exact derivatives. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module org.gii.dynamic {
    requires transitive org.gii.compute;
    requires com.google.common;
    requires ejml.core;
    requires ejml.dsparse;

    exports org.gii.dynamic to
            org.gii.core;
}
