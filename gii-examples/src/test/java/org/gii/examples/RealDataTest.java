package org.gii.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.examples.Specs.GII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real-data specs against maximum-likelihood estimates from outside; the README beside them gives their origin. */
class RealDataTest {
    private static String reference(String name) throws IOException {
        return Files.readString(Path.of("src/test/resources/reference", name + ".ml.json"));
    }

    private static void assertNear(
            Result result, String reference, double standardErrors, double leastRatio, double mostRatio) {
        assertThat(result.trusted()).as("%s", result.warnings()).isTrue();
        List<MatchResult> rows = Pattern.compile("\"(.+)\": \\{\"estimate\": (.+), \"standardError\": (.+)}")
                .matcher(reference)
                .results()
                .toList();
        assertThat(rows).hasSameSizeAs(result.parameters());
        for (MatchResult row : rows) {
            Estimate found = result.parameter(row.group(1));
            double error = Double.parseDouble(row.group(3));
            assertThat(found.estimate())
                    .as(found.name())
                    .isCloseTo(Double.parseDouble(row.group(2)), within(standardErrors * error));
            assertThat(found.standardError() / error).as(found.name()).isBetween(leastRatio, mostRatio);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"union", "wheeze", "mroz", "detergent", "travel"})
    void simulatedLikelihoodIsTheLikelihood(String name) throws IOException {
        Result result = GII.estimate(Specs.data(name), Specs.spec(name).with("estimator.method", "sml"));
        assertNear(result, reference(name), 0.1, 0.95, 1.05);
        Matcher value = Pattern.compile("\"logLikelihood\": (.+),").matcher(reference(name));
        assertThat(value.find()).isTrue();
        assertThat(result.logLikelihood().orElseThrow()).isCloseTo(Double.parseDouble(value.group(1)), within(0.1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void fewDrawsDoNotCollapseAWeaklyIdentifiedCovariance(int seed) throws IOException {
        Spec spec = Specs.spec("travel")
                .with("estimator.method", "sml")
                .with("estimator.draws", 211)
                .with("estimator.seed", seed);
        assertNear(GII.estimate(Specs.data("travel"), spec), reference("travel"), 0.1, 0.95, 1.05);
    }

    /** The sandwich allows for the misfit of these models, which the Hessian does not, hence the wide range. */
    @ParameterizedTest
    @ValueSource(strings = {"union", "wheeze", "mroz", "detergent", "travel"})
    void theDefaultLandsOnIt(String name) throws IOException {
        assertNear(GII.estimate(Specs.data(name), Specs.spec(name)), reference(name), 0.25, 0.7, 2.5);
    }

    @ParameterizedTest
    @CsvSource({"auxiliary.type, scores", "estimator.procedure, staged"})
    void aFitThatStatisticsIdentifyWeaklySaysThatItIsInDoubt(String key, String value) {
        Result result = GII.estimate(Specs.data("travel"), Specs.spec("travel").with(key, value));
        assertThat(result.warnings())
                .anyMatch(warning -> warning.matches(".*(not identified|did not converge|seed).*"));
    }

    /** The two log-likelihoods are those of the closed form, computed outside this project. */
    @Test
    void severalStartsFindAndReportBothOptimaOfTheWageInLevels() {
        Result result = GII.estimate(
                Specs.data("mroz"),
                Specs.spec("mroz")
                        .with(
                                "model.selection",
                                "participation ~ age + age^2 + fincome + I(youngkids + oldkids > 0) + education")
                        .with("model.outcome", "wage ~ experience + experience^2 + education + city")
                        .with("estimator.method", "sml"));
        assertThat(result.diagnostics().optima().stream()
                        .mapToDouble(Diagnostics.LocalOptimum::criterion)
                        .toArray())
                .containsExactly(new double[] {1479.65, 1581.26}, within(0.01));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("2 different local optima"));
    }
}
