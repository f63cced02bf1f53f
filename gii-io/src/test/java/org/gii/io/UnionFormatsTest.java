package org.gii.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gii.api.data.Table;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnionFormatsTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"union.dta.gz", "union.xlsx"})
    void everyFormatGivesTheValuesOfTheCsvFile(String name) throws IOException {
        Table csv = Fixtures.read(directory, "union.csv.gz", "id=nr time=year");
        Table other = Fixtures.read(directory, name, "id=nr time=year");
        assertThat(csv.rows()).isEqualTo(545 * 8);
        assertThat(csv.column("wage").value(1)).isEqualTo(1.8530599951);
        assertThat(cells(other)).isEqualTo(cells(csv));
    }

    /** Returns every digit of every cell, but not whether categories are stored as text or as labelled numbers. */
    private static List<String> cells(Table table) {
        return Tables.show(table).stream()
                .map(column -> column.replace("'", ""))
                .toList();
    }
}
