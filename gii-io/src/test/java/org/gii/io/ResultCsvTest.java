package org.gii.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gii.api.data.Table;
import org.gii.io.csv.CsvText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultCsvTest {
    @TempDir
    Path directory;

    @Test
    void hasTheColumnsOfBroom() throws IOException {
        String csv = ResultCsv.render(Results.full("married"));
        assertThat(csv)
                .startsWith("term,estimate,std.error,statistic,p.value,conf.low,conf.high\n(Intercept),-1.9,0.1,")
                .endsWith("sigma_u,1.25,NA,NA,NA,NA,NA\nratio,4.5,NA,NA,NA,NA,NA\n");
        Table table = Fixtures.read(directory, csv.getBytes(UTF_8), "");
        // From R: z <- 0.2 / 0.11; c(z, 2 * pnorm(-z), qnorm(c(0.025, 0.975), 0.2, 0.11))
        assertThat(table.columns().stream()
                        .skip(3)
                        .mapToDouble(column -> column.value(2))
                        .toArray())
                .containsExactly(
                        new double[] {1.81818181818182, 0.06903634799442, -0.01559603829941, 0.41559603829941},
                        within(1e-12));
    }

    @Test
    void setsFitsSideBySide() throws IOException {
        Table table = Fixtures.read(
                directory, ResultCsv.render(Results.pair("married")).getBytes(UTF_8), "");
        assertThat(Tables.show(table))
                .contains(
                        "term: '(Intercept)' 'lag(union)' 'married' 'sigma_u' 'rho' 'ratio'",
                        "estimate.married: -1.9 0.9 0.2 1.25 NA 4.5",
                        "std.error.ML: NA 0.5 NA NA 0.25 NA");
    }

    @Test
    void keepsTextFromBecomingAFormula() {
        assertThat(new CsvText(List.of("a", "b"))
                        .row("=SUM(A1,B1)", -1.5)
                        .row(" +x", 7)
                        .row("-x", "@x")
                        .row("-2", "r=0.85")
                        .render())
                .isEqualTo("a,b\n\"'=SUM(A1,B1)\",-1.5\n' +x,7\n'-x,'@x\n-2,r=0.85\n");
    }
}
