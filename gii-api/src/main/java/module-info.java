import org.jspecify.annotations.NullMarked;

/** What plugin authors and callers see: data, specs, the model language, the plugin interfaces and results. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module org.gii.api {
    requires static transitive org.jspecify;

    exports org.gii.api;
    exports org.gii.api.auxiliary;
    exports org.gii.api.column;
    exports org.gii.api.column.scalar to
            org.gii.simd;
    exports org.gii.api.data;
    exports org.gii.api.dynamic;
    exports org.gii.api.estimator;
    exports org.gii.api.execution;
    exports org.gii.api.expr;
    exports org.gii.api.expr.algebra to
            org.gii.core,
            org.gii.likelihood,
            org.gii.models;
    exports org.gii.api.formula;
    exports org.gii.api.numeric;
    exports org.gii.api.model;
    exports org.gii.api.optim;
    exports org.gii.api.plugin;
    exports org.gii.api.result;
    exports org.gii.api.sample;
    exports org.gii.api.smoothing;
    exports org.gii.api.spec;

    uses org.gii.api.column.ColumnMath.Provider;
}
