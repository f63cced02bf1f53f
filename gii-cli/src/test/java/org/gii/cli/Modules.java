package org.gii.cli;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The compiled classes of all modules. */
final class Modules {
    static final List<Path> DIRECTORIES = Stream.of(new File("..").listFiles())
            .filter(file -> file.getName().startsWith("gii-"))
            .map(module -> module.toPath().resolve("target/classes"))
            .filter(Files::isDirectory)
            .toList();

    static final JavaClasses CLASSES = new ClassFileImporter().importPaths(DIRECTORIES);

    private Modules() {}
}
