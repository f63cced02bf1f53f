package org.gii.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(modules()
                    .map(module -> module.resolve("target/classes"))
                    .filter(Files::isDirectory)
                    .toList());

    private static Stream<Path> modules() {
        return Stream.of(new File("..").listFiles())
                .filter(file -> file.getName().startsWith("gii-"))
                .map(File::toPath);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.gii.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "api, api",
        "core, api",
        "models, api",
        "auxiliary, api",
        "optim, api",
        "sml, api",
        "simd, api",
        "io, api",
        "testkit, api core",
        "examples, api core",
        "cli, api core io examples"
    })
    void aModuleUsesOnlyThoseThatItMay(String module, String allowed) {
        noClasses()
                .that()
                .resideInAPackage("org.gii." + module + "..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.gii\\.(?!(" + module + "|" + allowed.replace(' ', '|') + ")\\.).*")
                .check(CLASSES);
    }

    @Test
    void theApiShowsNoLibrary() {
        noClasses()
                .that()
                .resideInAPackage("org.gii.api..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google..", "org.ejml..", "org.apache..")
                .check(CLASSES);
    }
}
