package org.gii.api.execution;

import java.nio.file.Path;
import java.util.List;

/** A service that runs work in other processes. The command line's {@code --spark} option looks for it. */
public interface ComputeCluster {
    /**
     * Connects to a cluster.
     *
     * @param master where it is, in the cluster's own terms
     * @param jars the framework's and the plugins' jars, which the workers need
     */
    Connection connect(String master, List<Path> jars);

    /** An execution that holds workers until it is closed. */
    interface Connection extends Execution, AutoCloseable {
        @Override
        void close();
    }
}
