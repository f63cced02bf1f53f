package org.gii.api.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;

/**
 * A call of R's {@code poly}: the powers of a variable, or polynomials that are orthonormal in the sample. Both follow
 * the recurrence p(k + 1) = (x − centre(k)) p(k) − step(k) p(k − 1) (Forsythe, 1957).
 *
 * @param norms what each polynomial is divided by in the end
 */
record Polynomial(double[] centres, double[] steps, double[] norms) {
    private static final int MOST_DEGREE = 20;

    /** A polynomial whose squares are this small beside the last one's is rounding error: the values have run out. */
    private static final double VANISHING = 1e-16;

    /** Reads a call. Its sample is asked for unless it says {@code raw = TRUE}. */
    static Polynomial of(Syntax call, Supplier<double[]> sample) {
        call.requireArguments(2, 3);
        Syntax count = argument(call.argument(1), "degree");
        int degree = count.kind() == Syntax.Kind.NUMBER && count.symbol().matches("\\d\\d?")
                ? Integer.parseInt(count.symbol())
                : 0;
        if (degree < 1 || degree > MOST_DEGREE) {
            throw count.error("a degree is a whole number from 1 to " + MOST_DEGREE);
        }
        Polynomial powers = new Polynomial(
                new double[degree],
                new double[degree],
                DoubleStream.generate(() -> 1).limit(degree).toArray());
        return call.arguments().size() == 3 && isRaw(call.argument(2))
                ? powers
                : powers.madeOrthonormal(sample.get(), count);
    }

    /** Returns the columns, labelled by their degrees. */
    List<Regressor> at(Expr x) {
        List<Regressor> columns = new ArrayList<>();
        Expr before = Choice.NEVER;
        Expr last = Choice.ALWAYS;
        for (int k = 0; k < norms.length; k++) {
            Expr next = x.minus(centres[k]).times(last);
            next = steps[k] == 0 ? next : next.minus(before.times(steps[k]));
            before = last;
            last = next;
            columns.add(new Regressor(Integer.toString(k + 1), last.times(1 / norms[k])));
        }
        return columns;
    }

    private Polynomial madeOrthonormal(double[] sample, Syntax count) {
        // In sorted order the sums do not depend on that of the rows.
        double[] x = Arrays.stream(sample).filter(Double::isFinite).sorted().toArray();
        double[] before = new double[x.length];
        double[] last = DoubleStream.generate(() -> 1).limit(x.length).toArray();
        double squares = x.length;
        double step = 0;
        for (int k = 0; k < norms.length && x.length > 0; k++) {
            steps[k] = step;
            for (int i = 0; i < x.length; i++) {
                centres[k] += x[i] * last[i] * last[i] / squares;
            }
            double next = 0;
            for (int i = 0; i < x.length; i++) {
                double value = (x[i] - centres[k]) * last[i] - step * before[i];
                before[i] = last[i];
                last[i] = value;
                next += value * value;
            }
            step = next / squares;
            double range = x[x.length - 1] - x[0];
            if (range == 0 || step <= VANISHING * range * range) {
                throw count.error("the degree must be less than the number of different values");
            }
            squares = next;
            norms[k] = Math.sqrt(squares);
        }
        return this;
    }

    private static boolean isRaw(Syntax given) {
        String word = argument(given, "raw").text();
        if (!given.isBinary("=") || !word.matches("(?i)t|f|true|false")) {
            throw given.error("expected raw = TRUE or raw = FALSE");
        }
        return word.matches("(?i)t.*");
    }

    private static Syntax argument(Syntax given, String name) {
        if (given.isBinary("=") && !given.argument(0).text().equals(name)) {
            throw given.error("expected " + name + " here");
        }
        return given.isBinary("=") ? given.argument(1) : given;
    }
}
