package org.gii.simd;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.gii.api.column.ColumnMath;

/** Offers the vector arithmetic where it can be fast. This class must load without the Vector API. */
@AutoService(ColumnMath.Provider.class)
public final class VectorProvider implements ColumnMath.Provider {
    /** One instance serves every caller, because compiled code belongs to the whole JVM. */
    private static final class Shared {
        static final ColumnMath MATH = new WarmingColumnMath();
    }

    @Override
    public Optional<ColumnMath> columnMath() {
        return hasOptimizingCompiler() && readVectorModule() && Lanes.WIDTH >= 2
                ? Optional.of(Shared.MATH)
                : Optional.empty();
    }

    /** Asking the management beans would slow the start. Where this guess is too hopeful, no handover takes place. */
    private static boolean hasOptimizingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        return System.getProperty("java.vm.name", "").contains("Server VM")
                && !mode.contains("interpreted")
                && !mode.contains("emulated-client");
    }

    /** Looks for a class and not in the boot layer, because a launcher may have loaded the module after the start. */
    private static boolean readVectorModule() {
        try {
            Class<?> vector =
                    Class.forName("jdk.incubator.vector.Vector", false, VectorProvider.class.getClassLoader());
            return VectorProvider.class.getModule().addReads(vector.getModule()).canRead(vector.getModule());
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
