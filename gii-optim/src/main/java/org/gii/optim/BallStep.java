package org.gii.optim;

import java.util.Arrays;
import org.gii.api.numeric.Matrices;

/**
 * Minimizes any quadratic model over a ball. The minimum is −(H + λI)⁻¹g for the least λ ≥ 0 that makes H + λI positive
 * semidefinite and the step short enough (Moré and Sorensen 1983). Their Newton iteration for λ runs here in the basis
 * of H's eigenvectors, where it needs no safeguards and the hard case is exact.
 */
final class BallStep {
    private static final double ACCURACY = 1e-10;
    private static final int MAX_ROUNDS = 100;

    private BallStep() {}

    static double[] within(QuadraticModel model, double radius) {
        Spectrum spectrum = Spectrum.of(model.hessian());
        double[] gradient = Matrices.times(spectrum.vectors(), model.gradient());
        double negative = Math.min(0, spectrum.values()[0]);
        // Counting λ from −negative keeps its digits when it is close to that pole.
        double[] gaps =
                Arrays.stream(spectrum.values()).map(value -> value - negative).toArray();
        double shift = 0;
        for (int i = 0; i < gaps.length; i++) {
            shift = Math.max(shift, Math.abs(gradient[i]) / radius - gaps[i]);
        }
        // The shift starts below the root of the concave 1/|p| − 1/radius, so Newton's method rises to it.
        double[] step = solve(gaps, shift, gradient);
        for (int round = 0; round < MAX_ROUNDS && Matrices.norm(step) > (1 + ACCURACY) * radius; round++) {
            double length = Matrices.norm(step);
            shift += (length / radius - 1) * length * length / Matrices.dot(step, solve(gaps, shift, step));
            step = solve(gaps, shift, gradient);
        }
        if (negative < 0 && shift == 0) {
            // The hard case: the gradient has no part along the most negative curvature.
            step[0] = Math.sqrt(Math.max(0, radius * radius - Matrices.dot(step, step)));
        }
        return Matrices.scaled(-1, spectrum.combine(step));
    }

    private static double[] solve(double[] gaps, double shift, double[] vector) {
        double[] solution = new double[vector.length];
        Arrays.setAll(solution, i -> gaps[i] + shift == 0 ? 0 : vector[i] / (gaps[i] + shift));
        return solution;
    }
}
