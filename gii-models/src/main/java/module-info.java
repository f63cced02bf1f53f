import org.jspecify.annotations.NullMarked;

/** The built-in model families. They are reached by name, as any plugin is, so nothing is exported. */
@NullMarked
module org.gii.models {
    requires org.gii.api;
    requires static com.google.auto.service;

    provides org.gii.api.model.ModelType with
            org.gii.models.equations.Equations,
            org.gii.models.family.Logit,
            org.gii.models.family.MultinomialLogit,
            org.gii.models.family.MultinomialProbit,
            org.gii.models.family.NegativeBinomial,
            org.gii.models.family.OrderedLogit,
            org.gii.models.family.OrderedProbit,
            org.gii.models.family.Poisson,
            org.gii.models.family.Probit,
            org.gii.models.family.SampleSelection,
            org.gii.models.family.Tobit;
}
