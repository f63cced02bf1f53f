package org.gii.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.gii.(**)").should().beFreeOfCycles().check(Modules.CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "api, api",
        "compute, api",
        "dynamic, api compute",
        "matching, api compute",
        "core, api compute dynamic matching",
        "models, api",
        "auxiliary, api likelihood sml",
        "likelihood, api compute",
        "optim, api",
        "sml, api likelihood",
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
                .check(Modules.CLASSES);
    }

    @Test
    void aNameStandsForOneThing() {
        assertThat(Modules.CLASSES.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"))
                        .map(type -> type.getSimpleName()))
                .doesNotHaveDuplicates();
    }

    /** Math's functions may differ in the last place between platforms, and a search makes more of that. */
    @Test
    void numbersComeFromFunctionsThatAreTheSameEverywhere() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.gii.io..", "org.gii.benchmarks..", "org.gii.testkit..")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "a platform's own function",
                        access -> access.getTargetOwner().isEquivalentTo(Math.class)
                                && access.getName().matches("log.*|exp.*|pow|a?(sin|cos|tan).?|cbrt|hypot")))
                .check(Modules.CLASSES);
    }

    @Test
    void theApiShowsNoLibrary() {
        noClasses()
                .that()
                .resideInAPackage("org.gii.api..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google..", "org.ejml..", "org.apache..")
                .check(Modules.CLASSES);
    }
}
