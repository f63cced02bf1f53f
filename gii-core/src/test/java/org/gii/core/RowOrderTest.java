package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gii.core.Fixtures.GII;

import java.util.Comparator;
import java.util.List;
import org.gii.api.data.Table;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowOrderTest {
    @ParameterizedTest
    @ValueSource(strings = {"likelihood", "scores"})
    void sortingACrossSectionByItsOutcomeChangesNothing(String route) {
        Table data = Fixtures.table("x d y noise", 300, 1, (unit, random) -> {
            double x = random.nextInt(9) / 4.0 - 1;
            double d = unit % 50 == 0 ? Double.NaN : random.nextInt(2);
            return List.of(new double[] {x, d, x + random.nextGaussian() > 0 ? 1 : 0, random.nextDouble()});
        });
        List<double[]> rows = Fixtures.rows(Table.of(data.column("y"), data.column("d"), data.column("x")));
        rows.sort(Comparator.comparingDouble(row -> row[0]));
        Spec spec = Fixtures.probit("y ~ x + d").with("auxiliary.type", route);
        Result result = GII.estimate(data, spec);
        Result sorted = GII.estimate(Fixtures.table("y d x", rows), spec);
        assertThat(sorted.parameters()).isEqualTo(result.parameters());
        assertThat(sorted.diagnostics().overidentification())
                .isPresent()
                .isEqualTo(result.diagnostics().overidentification());
        assertThat(sorted.diagnostics().features())
                .isEqualTo(result.diagnostics().features());
        assertThat(result.provenance().dataHash())
                .isEqualTo(GII.estimate(data, Fixtures.probit("y ~ x + d").with("estimator.method", "sml"))
                        .provenance()
                        .dataHash());
    }
}
