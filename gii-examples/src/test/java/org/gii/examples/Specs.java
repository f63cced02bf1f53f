package org.gii.examples;

import java.nio.file.Path;
import org.gii.api.data.Table;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.Gii;
import org.gii.io.DataFiles;
import org.gii.io.SpecFile;

/** The shipped specs and their data. */
final class Specs {
    static final Gii GII = Gii.create();

    private Specs() {}

    static Spec spec(String name) {
        return file(name).spec();
    }

    static Table data(String name) {
        Options keys = spec(name).table("data");
        return DataFiles.read(file(name).resolve(keys.get(DataFiles.FILE)), keys);
    }

    private static SpecFile file(String name) {
        return SpecFile.read(Path.of("specs", name + ".toml"));
    }
}
