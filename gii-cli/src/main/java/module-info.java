import org.jspecify.annotations.NullMarked;

/** The {@code gii} command. */
@NullMarked
module org.gii.cli {
    requires info.picocli;
    requires org.gii.core;
    requires org.gii.examples;
    requires org.gii.io;

    opens org.gii.cli to
            info.picocli;

    uses org.gii.api.execution.ComputeCluster;
}
