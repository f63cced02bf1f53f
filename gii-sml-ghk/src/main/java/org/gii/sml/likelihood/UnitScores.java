package org.gii.sml.likelihood;

import java.util.Arrays;
import org.gii.api.estimator.Statistics;
import org.gii.api.numeric.Matrices;
import org.gii.likelihood.integral.Integrand;
import org.gii.sml.ghk.Ghk;
import org.gii.sml.ghk.Gradient;
import org.gii.sml.ghk.Signs;

/**
 * Each unit's log-likelihood, and then its derivative along each direction. If the system has hidden choices, the
 * block holds its columns a second time at reference parameters, at which those choices are sampled.
 */
record UnitScores(GaussianSystem system, DrawRecipe draws, double[][] directions)
        implements Statistics.BlockFunction<double[][]> {
    @Override
    public double[][] apply(Statistics.Block block) {
        double[] score = new double[directions.length == 0 ? 0 : directions[0].length];
        Ghk ghk = new Ghk(draws.get(), block.math());
        Gradient gradient = score.length == 0 ? null : new Gradient();
        Coordinates unit = new Coordinates(system, new Columns(block, 0, system.columns(), score.length));
        Coordinates reference = system.hiddenChoices() == 0
                ? unit
                : new Coordinates(system, new Columns(block, system.columns(), system.columns(), 0));
        double[][] rows = new double[1 + directions.length][block.size()];
        double[][] scores = Matrices.zeros(score.length, block.size());
        for (int i = 0; i < block.size(); i++) {
            unit.load(i);
            if (unit.rectangle.dimension() == 0 || block.weights()[i] == 0) {
                continue;
            }
            CovarianceFactor factor = unit.factor();
            long number = (long) block.firstUnit() + i;
            if (!factor.regular) {
                rows[0][i] = Double.NEGATIVE_INFINITY;
            } else if (unit.hasHiddenChoices()) {
                reference.load(i);
                Signs signs = ghk.sampleSigns(number, reference.rectangle, reference.factor().lower, reference.shifts);
                rows[0][i] = ghk.logProbability(signs, unit.rectangle, factor.lower, unit.shifts, gradient);
            } else {
                rows[0][i] = ghk.logProbability(number, unit.rectangle, factor.lower, gradient);
            }
            if (gradient != null && Double.isFinite(rows[0][i])) {
                Arrays.fill(score, 0);
                unit.addScore(gradient, score);
                factor.addScore(gradient, score);
                for (int j = 0; j < score.length; j++) {
                    scores[j][i] = score[j];
                }
            }
        }
        Integrand.addAlong(directions, scores, rows, block);
        return rows;
    }
}
