package org.gii.cli;

/**
 * Loads the Vector API. Adding the module on the command line would print a warning at every start, so it is loaded
 * here instead, as the JDK does for agents. The jar's manifest opens the way; if that ever fails, plain loops run.
 */
final class VectorModule {
    private VectorModule() {}

    /** Tries to load the module, and tells whether it is there. */
    static boolean load() {
        try {
            return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                    || (!Boolean.getBoolean("gii.plain")
                            && Class.forName("jdk.internal.module.Modules")
                                            .getMethod("loadModule", String.class)
                                            .invoke(null, "jdk.incubator.vector")
                                    != null);
        } catch (ReflectiveOperationException | RuntimeException e) {
            return false;
        }
    }
}
