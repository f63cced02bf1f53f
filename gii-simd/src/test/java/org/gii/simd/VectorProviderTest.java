package org.gii.simd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gii.api.column.ColumnMath;
import org.junit.jupiter.api.Test;

class VectorProviderTest {
    /** Prints what a fresh JVM finds. An argument names a module to load first, as the command line does. */
    public static final class Probe {
        public static void main(String[] modules) throws ReflectiveOperationException {
            for (String module : modules) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, module);
            }
            System.out.print(ColumnMath.fastest().name());
        }

        private Probe() {}
    }

    private static final String PROBE = Probe.class.getName();

    @Test
    void isFoundOnTheModulePath() {
        assertThat(getClass().getModule().isNamed()).isTrue();
        assertThat(ColumnMath.fastest().name()).startsWith("vector-");
    }

    @Test
    void isFoundOnTheClassPathWithNoWarningWhenTheModuleIsLoadedLate() throws Exception {
        assertThat(java("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", PROBE, "jdk.incubator.vector"))
                .matches("vector-\\d+");
    }

    @Test
    void givesWayWithoutTheModule() throws Exception {
        assertThat(java(PROBE)).isEqualTo("plain");
    }

    @Test
    void givesWayWithoutTheOptimizingCompiler() throws Exception {
        assertThat(java("--add-modules=jdk.incubator.vector", "-Xint", PROBE)).endsWith("plain");
        assertThat(java("--add-modules=jdk.incubator.vector", "-XX:TieredStopAtLevel=1", PROBE))
                .endsWith("plain");
    }

    private static String java(String... arguments) throws Exception {
        String classPath = String.join(
                File.pathSeparator,
                System.getProperty("jdk.module.path"),
                Path.of("target", "test-classes").toString());
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", classPath));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // The JVM announces these variables, which would count as output.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return new String(builder.start().getInputStream().readAllBytes(), UTF_8);
    }
}
