import org.jspecify.annotations.NullMarked;

/** The built-in auxiliary models. They are reached by name, as any plugin is, so nothing is exported. */
@NullMarked
module org.gii.auxiliary {
    requires org.gii.api;
    requires org.gii.likelihood;
    requires org.gii.sml;
    requires ejml.core;
    requires ejml.ddense;
    requires static com.google.auto.service;

    provides org.gii.api.auxiliary.AuxiliaryType with
            org.gii.auxiliary.LikelihoodType,
            org.gii.auxiliary.MomentsType,
            org.gii.auxiliary.PaperType,
            org.gii.auxiliary.RegressionType,
            org.gii.auxiliary.ScoresType;
}
