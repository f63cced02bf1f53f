module curved {
    requires curves;
    requires org.gii.api;

    provides org.gii.api.model.ModelType with curved.Curved;
}
