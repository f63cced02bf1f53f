package org.gii.core.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertAgree;
import static org.gii.core.Fixtures.assertRecovers;
import static org.gii.core.Fixtures.estimates;
import static org.gii.core.Fixtures.panelProbit;
import static org.gii.core.Fixtures.standardErrors;
import static org.gii.core.Fixtures.table;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.model.Model;
import org.gii.api.model.Period;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Fixtures;
import org.junit.jupiter.api.Test;

/** Models whose likelihood is made to differ from their simulator, which the audit has to notice. */
class AuditTest {
    private static final Spec SML = Spec.empty().with("estimator.method", "sml");

    /** A regression with a further term that is simulated, but that a likelihood takes for 0. */
    private static Model withUnseen(Function<Period, Expr> term) {
        return model -> {
            Period t = model.periods().get(0);
            Expr index = model.parameter("a", 0).plus(model.parameter("b", 0).times(t.column("x")));
            t.observe(
                    "y",
                    index.plus(Expr.of(new Node.Revealed(), term.apply(t), Choice.NEVER))
                            .plus(t.normal("e")));
        };
    }

    private static Panel data(double mean, double spread) {
        return Panel.of(table("x y", 400, 3, (unit, random) -> {
            double x = random.nextGaussian();
            return List.of(new double[] {x, mean + x + spread * random.nextGaussian()});
        }));
    }

    @Test
    void aBiasedLikelihoodGivesWayToTheScoresOrIsCorrected() {
        // The bias in a is six standard errors.
        Model model = withUnseen(t -> Expr.constant(0.3));
        Panel data = data(0.3, 1);

        Result byDefault = GII.estimate(data, model, Spec.empty());
        assertThat(byDefault.notes()).anyMatch(note -> note.matches(".*scores.*biases an estimate by [56]\\.\\d .*"));
        assertRecovers(byDefault, 0, 1);

        Result corrected = GII.estimate(data, model, Spec.empty().with("auxiliary.type", "likelihood"));
        assertThat(corrected.notes()).anyMatch(note -> note.contains("correcting its bias"));
        assertAgree(byDefault, corrected, 0.5);

        Result sml = GII.estimate(data, model, SML);
        assertThat(sml.trusted()).isFalse();
        assertThat(sml.warnings()).anyMatch(warning -> warning.contains("not that of the model"));
    }

    @Test
    void aLikelihoodWithTheRightMeanAndTheWrongCurvatureIsNoticed() {
        Result result = GII.estimate(data(0, Math.sqrt(2)), withUnseen(t -> t.normal("v")), SML);

        assertThat(result.warnings()).anyMatch(warning -> warning.contains("curvature disagrees"));
    }

    @Test
    void theRightLikelihoodPassesAndAFamilysClosedFormIsNotAudited() {
        Result own = GII.estimate(data(0, 1), withUnseen(t -> Choice.NEVER), Spec.empty());
        assertThat(own.notes()).anyMatch(note -> note.contains("checked against"));

        assertThat(GII.estimate(Fixtures.crossSection(200), Fixtures.probit("y ~ x"))
                        .notes())
                .noneMatch(note -> note.contains("checked against"));
        assertThat(GII.estimate(Fixtures.panel(100, 4, 0, 1, 0), panelProbit("y ~ x", "random-effect"))
                        .notes())
                .anyMatch(note -> note.contains("checked against"));
    }

    @Test
    void theStatedErrorOfSmlCoversItsBias() {
        Table data = Fixtures.panel(150, 15, 0, 0, 0.9);
        Spec spec = panelProbit("y ~ x", "ar1").with("estimator.method", "sml");
        Result precise = GII.estimate(data, spec.with("estimator.draws", 300));
        Result crude = GII.estimate(data, spec.with("estimator.draws", 2));

        double off = IntStream.range(0, 3)
                .mapToDouble(j -> Math.abs(estimates(crude)[j] - estimates(precise)[j]) / standardErrors(crude)[j])
                .max()
                .orElseThrow();
        Matcher stated = Pattern.compile("up to ([\\d.]+) standard").matcher(String.join(" ", crude.warnings()));
        assertThat(stated.find()).isTrue();
        assertThat(off).isGreaterThan(2);
        assertThat(Double.parseDouble(stated.group(1))).isCloseTo(off, withinPercentage(50));
    }
}
