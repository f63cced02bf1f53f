package org.gii.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gii.api.numeric.Matrices;
import org.junit.jupiter.api.Test;

class SelectionTest {
    private static Selection select(double[] slopes, double[][] covariance, double[][] inData, double... kurtoses) {
        double[] below = Matrices.scaled(-1, slopes);
        ProbeResponse response =
                new ProbeResponse(1, 1, new double[][] {slopes, slopes}, new double[][] {below, below});
        return Selection.among(new Selection.Evidence(covariance, 1e6, inData, kurtoses, List.of(response)));
    }

    @Test
    void takesWhatAddsInformationAndKeepsTheRestAsChecks() {
        // The second repeats the first, the third has no slope but explains its noise, and the fourth is unrelated.
        double[][] covariance = {{1, 1, 0.6, 0}, {1, 1, 0.6, 0}, {0.6, 0.6, 1, 0}, {0, 0, 0, 1}};

        Selection selection = select(new double[] {10, 10, 0, 0}, covariance, null, 0, 0, 0, 0);

        assertThat(selection.chosen()).containsExactly(0, 2);
        assertThat(selection.checks()).containsExactly(3);
        assertThat(selection.substitutes()).containsExactly(1);
    }

    @Test
    void aStatisticOnAHandfulOfUnitsIsTakenOnlyIfNothingElseSeesTheParameter() {
        assertThat(select(new double[] {10, 4}, Matrices.identity(2), null, 0, 1)
                        .chosen())
                .containsExactly(0);
        assertThat(select(new double[] {0, 4}, Matrices.identity(2), null, 0, 1).chosen())
                .containsExactly(1);
    }

    @Test
    void aStatisticThatTheModelHoldsConstantAndTheDataDoNotHasNoWeight() {
        double[][] covariance = {{1, 0}, {0, 1e-6}};

        Selection selection = select(new double[] {10, 0.1}, covariance, Matrices.identity(2), 0, 0);

        assertThat(selection.chosen()).containsExactly(0);
        for (Weighting weighting : List.of(selection.efficient(), selection.averaging())) {
            assertThat(weighting.of(covariance).distance(new double[] {0, 1})).isLessThan(1e-3);
        }
    }
}
