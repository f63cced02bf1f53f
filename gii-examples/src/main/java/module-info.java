import org.jspecify.annotations.NullMarked;

/** The paper's models and Monte Carlo designs, and example plugins. */
@NullMarked
@SuppressWarnings("module") // org.gii.cli is compiled later.
module org.gii.examples {
    requires transitive org.gii.core;
    requires static com.google.auto.service;

    exports org.gii.examples to
            org.gii.cli;

    provides org.gii.api.model.ModelType with
            org.gii.examples.plugin.MachineReplacement,
            org.gii.examples.plugin.PaperModel1,
            org.gii.examples.plugin.PaperModel2,
            org.gii.examples.plugin.PaperModel3,
            org.gii.examples.plugin.PaperModel4,
            org.gii.examples.plugin.PaperModel5;
}
