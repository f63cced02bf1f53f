package org.gii.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.io.DataFiles;
import org.gii.io.SpecFile;

/** Shorthand for fits to the files in {@code own-data}, and to the examples' data. */
final class OwnData {
    static final String PANEL = "data.id=id; data.time=t; ";
    static final String UNION = "../../../../data/union.csv";

    private OwnData() {}

    /** Returns the spec of a probit, changed by assignments between semicolons. */
    static Spec spec(String assignments) {
        SpecFile file = SpecFile.read(Path.of("src/test/resources/own-data/probit.toml"));
        for (String assignment : assignments.split(";", -1)) {
            file = file.with(assignment);
        }
        return file.spec();
    }

    static Table read(String name, Spec spec) {
        return DataFiles.read(Path.of("src/test/resources/own-data").resolve(name), spec.table("data"));
    }

    static Result fit(String name, String assignments) {
        return fit(read(name, spec(assignments)), assignments);
    }

    static Result fit(Table data, String assignments) {
        Result result = Specs.GII.estimate(data, spec(assignments));
        assertThat(result.trusted()).as("%s", result.warnings()).isTrue();
        return result;
    }

    static double[] estimates(Result result) {
        return result.parameters().stream().mapToDouble(Estimate::estimate).toArray();
    }

    static Column changed(Column column, IntToDoubleFunction valueOfRow) {
        return column.withValues(column.size(), valueOfRow);
    }
}
