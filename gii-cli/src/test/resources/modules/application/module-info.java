module application {
    requires org.gii.core;
}
