package org.gii.api.column.scalar;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static org.gii.api.column.scalar.Precise.DIGITS;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The x + P(x) / Q(x) of least relative error at some points. Each round solves the linearised problem of Sanathanan
 * and Koerner (1963), and Lawson's weights lead its solution towards the minimax.
 *
 * @param p the coefficients of P, from the constant up
 * @param q those of Q, whose constant is 1
 */
record RationalFit(BigDecimal[] p, BigDecimal[] q) {
    private static final int SETTLING_ROUNDS = 5;
    private static final int ROUNDS = 15;

    record Point(BigDecimal x, BigDecimal y) {}

    /** Fits polynomials of two degrees, with the exact value at 0. */
    static RationalFit to(List<Point> points, BigDecimal atZero, int top, int bottom) {
        RationalFit fit = new RationalFit(new BigDecimal[] {atZero}, new BigDecimal[] {ONE});
        double[] weights = new double[points.size()];
        Arrays.fill(weights, 1);
        for (int round = 0; round < ROUNDS; round++) {
            BigDecimal[][] rows = new BigDecimal[points.size()][];
            for (int i = 0; i < rows.length; i++) {
                Point point = points.get(i);
                weights[i] *= round < SETTLING_ROUNDS ? 1 : 1e17 * fit.error(point);
                BigDecimal divisor = round == 0 ? ONE.add(point.x).pow(bottom, DIGITS) : polynomial(fit.q, point.x);
                BigDecimal scale = new BigDecimal(Math.sqrt(weights[i])).divide(divisor.multiply(point.y), DIGITS);
                BigDecimal excess = point.y.subtract(point.x);
                rows[i] = IntStream.rangeClosed(1, top + bottom + 1)
                        .mapToObj(j -> j <= top
                                ? point.x.pow(j, DIGITS)
                                : j <= top + bottom
                                        ? point.x
                                                .pow(j - top, DIGITS)
                                                .multiply(excess)
                                                .negate()
                                        : excess.subtract(atZero))
                        .map(entry -> entry.multiply(scale, DIGITS))
                        .toArray(BigDecimal[]::new);
            }
            BigDecimal[] solution = leastSquares(rows);
            fit = new RationalFit(after(atZero, solution, 0, top), after(ONE, solution, top, bottom));
        }
        return fit;
    }

    /** Returns the size of the relative error at a point. */
    double error(Point point) {
        BigDecimal value = point.x.add(polynomial(p, point.x).divide(polynomial(q, point.x), DIGITS));
        return Math.abs(value.subtract(point.y).divide(point.y, DIGITS).doubleValue());
    }

    NearlyLinear rounded() {
        return new NearlyLinear(descending(p), descending(q));
    }

    private double[] descending(BigDecimal[] coefficients) {
        return IntStream.range(0, q.length)
                .map(j -> q.length - 1 - j)
                .mapToDouble(j -> j < coefficients.length ? coefficients[j].doubleValue() : 0)
                .toArray();
    }

    private static BigDecimal[] after(BigDecimal constant, BigDecimal[] solution, int from, int count) {
        return IntStream.rangeClosed(0, count)
                .mapToObj(j -> j == 0 ? constant : solution[from + j - 1])
                .toArray(BigDecimal[]::new);
    }

    private static BigDecimal polynomial(BigDecimal[] coefficients, BigDecimal x) {
        BigDecimal sum = ZERO;
        for (int j = coefficients.length - 1; j >= 0; j--) {
            sum = sum.multiply(x).add(coefficients[j], DIGITS);
        }
        return sum;
    }

    /** Regresses the last column on the others. There are digits enough for the normal equations. */
    private static BigDecimal[] leastSquares(BigDecimal[][] rows) {
        int n = rows[0].length - 1;
        BigDecimal[][] system = new BigDecimal[n][n + 1];
        for (int a = 0; a < n; a++) {
            for (int b = 0; b <= n; b++) {
                system[a][b] = b < a ? system[b][a] : ZERO;
                for (int i = 0; b >= a && i < rows.length; i++) {
                    system[a][b] = system[a][b].add(rows[i][a].multiply(rows[i][b]), DIGITS);
                }
            }
        }
        for (int pivot = 0; pivot < n; pivot++) {
            for (int a = 0; a < n; a++) {
                BigDecimal ratio = system[a][pivot].divide(system[pivot][pivot], DIGITS);
                for (int b = pivot; a != pivot && b <= n; b++) {
                    system[a][b] = system[a][b].subtract(ratio.multiply(system[pivot][b]), DIGITS);
                }
            }
        }
        return IntStream.range(0, n)
                .mapToObj(a -> system[a][n].divide(system[a][a], DIGITS))
                .toArray(BigDecimal[]::new);
    }
}
