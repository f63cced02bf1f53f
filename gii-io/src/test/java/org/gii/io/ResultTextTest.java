package org.gii.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.gii.api.result.Result;
import org.gii.io.report.TextTable;
import org.junit.jupiter.api.Test;

class ResultTextTest {
    @Test
    void showsEveryPartButTheWarningsAndNotes() {
        assertThat(ResultText.render(Results.full("married"))).isEqualTo("""
                Generalized indirect inference

                Model:            probit (errors: random-effect)
                Formula:          union ~ lag(union) + married
                Units:            545
                Observations:     3,815
                Clusters:         40
                Left out:         545 (first period)
                Converged:        yes, after 12 iterations
                Standard errors:  sandwich

                Parameter     Estimate  Std. err.       z   P>|z|  [95% conf.  interval]
                ------------------------------------------------------------------------
                (Intercept)  -1.900000   0.100000  -19.00  <0.001   -2.095996  -1.704004
                lag(union)    0.900000   0.090000   10.00  <0.001    0.723603   1.076397
                married       0.200000   0.110000    1.82   0.069   -0.015596   0.415596
                sigma_u       1.250000    (fixed)
                ------------------------------------------------------------------------
                ratio         4.500000          .       .       .           .          .
                ------------------------------------------------------------------------

                95% profile interval:  married: 0.050000 to inf

                Wald test:  married = 0: chi2(1) = 100.00, p < 0.001

                Over-identification:  chi2(14) = 21.50, p = 0.090
                Worst statistics:     married: z = -3.00 (observed 0.500, simulated 0.800)
                                      slope: z = 1.00 (observed 0.300, simulated 0.200)
                                      mean: z = 0.50 (observed 0.250, simulated 0.240)
                Simulation noise:     at most 9.1% of an estimate's variance (lag(union))
                Other weights:        move an estimate by at most 1.3 standard errors (lag(union))
                Optima found:         criterion 21.500000, from 4 starts
                                      criterion 30.250000, from 1 start
                Not identified:       lag(union), married

                This fit is not to be trusted: the data do not identify all parameters.
                """);
    }

    @Test
    void keepsTheDigitsAndAlignmentOfExtremeNumbersInAnyLocale() {
        Result result = Results.bare(
                        "sml", List.of("a", "b", "c"), new double[] {-1.23456e-9, 987654.321, 4e120}, new double[] {
                            1e-9, 1000, Double.NaN
                        })
                .logLikelihood(-1287.47)
                .build();
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(ResultText.render(result))
                    .contains("-1287.4700")
                    .doesNotContain("trusted")
                    .endsWith("""
                    a              -1.2346e-09      1.0000e-09   -1.23   0.217      -3.1945e-09       7.2540e-10
                    b          987654.321000     1000.000000    987.65  <0.001  985694.357015    989614.284985
                    c               4.0000e+120              .       .       .                .                .
                    --------------------------------------------------------------------------------------------
                    """);
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void setsFitsSideBySide() {
        assertThat(ResultText.render(Results.pair("married"))).isEqualTo("""
                Parameter                 married           ML
                ----------------------------------------------
                (Intercept)            -1.900000
                                       (0.100000)
                lag(union)              0.900000    1.100000
                                       (0.090000)  (0.500000)
                married                 0.200000
                                       (0.110000)
                sigma_u                 1.250000
                                          (fixed)
                rho                                -2.5000e-07
                                                   (0.250000)
                ratio                   4.500000
                                              (.)
                ----------------------------------------------
                Method                        gii          sml
                Units                         545          545
                Observations                3,815        3,815
                Clusters                       40
                Log-likelihood                        -1287.47
                Over-identification p       0.090
                ----------------------------------------------
                Standard errors are in parentheses.
                married: This fit is not to be trusted: the data do not identify all parameters.
                """);
    }

    @Test
    void alignsWideLettersAndDisarmsControlCharacters() {
        assertThat(new TextTable()
                        .text("Name")
                        .numbers("n")
                        .row("年齢", 5)
                        .row("a\n\u001B[1m", 120)
                        .render())
                .isEqualTo("""
                Name     n
                ----------
                年齢     5
                a [1m  120
                ----------
                """);
    }
}
