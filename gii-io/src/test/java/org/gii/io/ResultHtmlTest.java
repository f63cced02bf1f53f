package org.gii.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultHtmlTest {
    private static List<String> matches(String pattern, String html) {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(html)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static double[] numbers(String pattern, String html) {
        return matches(pattern, html).stream().mapToDouble(Double::parseDouble).toArray();
    }

    @Test
    void hasASectionForEachPartThatTheResultHas() {
        assertThat(matches("<h2>(.*?)</h2>", ResultHtml.render(Results.full("x"))))
                .containsExactly(
                        "Warnings",
                        "Estimates",
                        "The model against the data",
                        "Diagnostics",
                        "Auxiliary statistics",
                        "The criterion along each parameter",
                        "The optimizer's path",
                        "Notes",
                        "How to repeat this fit");
        Result bare = Results.bare("sml", List.of("b"), new double[] {1}, new double[] {1})
                .build();
        assertThat(matches("<h2>(.*?)</h2>", ResultHtml.render(bare)))
                .containsExactly("Estimates", "How to repeat this fit");
    }

    @Test
    void givesTheIntervalsFromTheProfile() {
        assertThat(ResultHtml.render(Results.full("x")))
                .contains("<dt>95% profile interval</dt><dd>x: 0.050000 to inf</dd>");
    }

    @Test
    void keepsTextFromBecomingMarkupAndNeedsNoOtherFile() {
        assertThat(ResultHtml.render(Results.full("\"><script>&")))
                .contains("&quot;&gt;&lt;script&gt;&amp;", "not to be trusted")
                .doesNotContain("<script", "src=", "href=", "url(");
    }

    @Test
    void drawsEstimatesAndIntervalsToScale() {
        String html =
                ResultHtml.render(Results.bare("gii", List.of("a", "b"), new double[] {2, -1}, new double[] {0.5, 0.1})
                        .build());
        double zero = numbers("class=\"frame\" x1=\"(.*?)\"", html)[0];
        double[] dots = numbers("cx=\"(.*?)\"", html);
        double unit = (dots[0] - zero) / 2;
        // Coordinates are rounded to a tenth of a pixel.
        assertThat(unit).isGreaterThan(40);
        assertThat(dots[1]).isCloseTo(zero - unit, within(0.2));
        assertThat(numbers(" d=\"M[^H]*H(.*?)\"", html)[0]).isCloseTo(zero + (2 + 1.96 * 0.5) * unit, within(0.2));
        assertThat(numbers("x=\"([\\d.]+)\" y=\"17\">2<", html)).containsExactly(dots[0]);
    }

    @Test
    void ringsTheDataThatLieOutsideTheirBand() {
        String chart = matches(
                        "<figcaption>Share of x, by x</figcaption>(.*?)</svg>", ResultHtml.render(Results.full("x")))
                .get(0);
        assertThat(matches("<circle class=\"(.*?)\"", chart)).containsExactly("main", "alert");
        double[] dots = numbers("cy=\"(.*?)\"", chart);
        // The observed values are 0.4 apart, and the first band is four errors of 0.05 high.
        assertThat(numbers("height=\"(.*?)\"", chart)[0]).isCloseTo((dots[0] - dots[1]) / 2, within(0.2));
    }

    @Test
    void printsASpecThatReadsBack(@TempDir Path directory) throws IOException {
        String toml = matches("<pre>(.*?)</pre>", ResultHtml.render(Results.full("x")))
                .get(0)
                .replace("&quot;", "\"");
        assertThat(SpecFile.read(Files.writeString(directory.resolve("spec.toml"), toml))
                        .spec())
                .isEqualTo(Results.SPEC);
    }

    @ParameterizedTest
    @ValueSource(
            doubles = {0, 1, Double.NaN, Double.POSITIVE_INFINITY, -Double.MAX_VALUE, Double.MIN_VALUE, 1e-300, 1e100})
    void staysOnThePageWhateverTheNumbers(double odd) {
        List<Double> values = List.of(odd, Math.nextUp(odd));
        Diagnostics diagnostics = Diagnostics.NONE
                .withStatistics(List.of(new Diagnostics.Statistic("s", odd, 0, odd, List.of())))
                .withFeatures(List.of(
                        new Diagnostics.Feature("", "", false, List.of(new Diagnostics.Feature.Point("", odd, 0, odd))),
                        new Diagnostics.Feature("f", "a", false, List.of())))
                .withProfiles(List.of(new Diagnostics.Profile("b", values, values, List.of())))
                .withPath(List.of(new Diagnostics.Step("one", values, odd), new Diagnostics.Step("one", values, 1)));
        String html = ResultHtml.render(Results.bare("gii", List.of("b"), new double[] {odd}, new double[] {odd})
                .diagnostics(diagnostics)
                .build());
        assertThat(Arrays.stream(numbers(" (?:cx|cy|x1|x2|y1|y2)=\"(.*?)\"", html)))
                .isNotEmpty()
                .allMatch(pixels -> pixels >= 0 && pixels <= 460);
    }
}
