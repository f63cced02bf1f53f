import org.jspecify.annotations.NullMarked;

/** Contract tests that plugin authors inherit: extend the class for your kind of plugin. */
@NullMarked
module org.gii.testkit {
    requires transitive org.gii.core;
    requires transitive org.junit.jupiter.api;

    exports org.gii.testkit;
}
