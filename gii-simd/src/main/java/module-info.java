import org.jspecify.annotations.NullMarked;

/**
 * Column arithmetic on the Vector API. {@code ColumnMath.fastest()} finds it when the JVM is started with {@code
 * --add-modules jdk.incubator.vector}; without that the plain loops give the same results more slowly.
 */
@NullMarked
module org.gii.simd {
    requires org.gii.api;
    requires static com.google.auto.service;
    requires static jdk.incubator.vector;

    provides org.gii.api.column.ColumnMath.Provider with
            org.gii.simd.VectorProvider;
}
