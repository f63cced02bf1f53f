package org.gii.sml.likelihood;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.gii.sml.ghk.Gradient;
import org.gii.sml.ghk.Rectangle;

/** One unit's rectangle, covariance factor and shifts, read from a block's columns. It is reused from unit to unit. */
final class Coordinates {
    /** Units with random coefficients each have a factor of their own, which is not worth keeping. */
    private static final int MOST_FACTORS = 128;

    final Rectangle rectangle = new Rectangle();

    /** B: how each hidden choice moves each later coordinate. */
    final double[][] shifts;

    private final GaussianSystem system;
    private final Columns columns;
    private final Coordinate[] found;
    private final Coordinate[] ordered;
    private final int[] placeOfChoice;
    private final boolean[] needed;
    private final long[] pattern;
    private final Map<LongBuffer, CovarianceFactor> factors = new HashMap<>();
    private int unit;
    private int foundCount;
    private int count;
    private boolean anyHidden;

    Coordinates(GaussianSystem system, Columns columns) {
        int dimension = system.dimension();
        this.system = system;
        this.columns = columns;
        found = Stream.generate(Coordinate::new).limit(dimension).toArray(Coordinate[]::new);
        ordered = found.clone();
        shifts = new double[system.hiddenChoices() > 0 ? dimension : 0][dimension];
        placeOfChoice = new int[system.hiddenChoices()];
        needed = new boolean[system.hiddenChoices()];
        pattern = new long[dimension + system.varyingLoadings().length];
    }

    /** Reads a unit of the block. */
    void load(int index) {
        unit = index;
        foundCount = 0;
        for (Link link : system.links()) {
            link.addTo(this);
        }
        order();
        rectangle.clear();
        for (int t = 0; t < count; t++) {
            Coordinate coordinate = ordered[t];
            coordinate.addTo(rectangle, mean(coordinate.latent) - mean(coordinate.minus));
            if (anyHidden) {
                Arrays.fill(shifts[t], 0);
                addShifts(t, coordinate.latent, 1);
                addShifts(t, coordinate.minus, -1);
            }
        }
    }

    boolean hasHiddenChoices() {
        return anyHidden;
    }

    /** Returns the Cholesky factor of the coordinates' covariance, which units of the same pattern share. */
    CovarianceFactor factor() {
        int length = 0;
        for (int t = 0; t < count; t++) {
            pattern[length++] = (long) ordered[t].latent * system.latents().size() * 2 + ordered[t].minus;
        }
        for (int column : system.varyingLoadings()) {
            pattern[length++] = Double.doubleToLongBits(value(column));
        }
        CovarianceFactor factor = factors.get(LongBuffer.wrap(pattern, 0, length));
        if (factor == null) {
            factor = new CovarianceFactor(
                    loadings(this::value),
                    columns.parameters(),
                    j -> loadings(column -> columns.derivative(column, j, unit)));
            if (factors.size() < MOST_FACTORS) {
                factors.put(LongBuffer.wrap(Arrays.copyOf(pattern, length)), factor);
            }
        }
        return factor;
    }

    /** Adds to the unit's score the part that comes through its means, bounds and shifts. */
    void addScore(Gradient gradient, double[] score) {
        for (int t = 0; t < count; t++) {
            Coordinate coordinate = ordered[t];
            addScore(gradient, t, coordinate.latent, 1, score);
            addScore(gradient, t, coordinate.minus, -1, score);
            columns.addDerivatives(coordinate.lowerColumn, unit, gradient.lower(t), score);
            columns.addDerivatives(coordinate.upperColumn, unit, gradient.upper(t), score);
        }
    }

    double value(int column) {
        return columns.value(column, unit);
    }

    /** Tells whether this unit has a latent variable, as it has not in a period that it is only conditioned on. */
    boolean applies(int latent) {
        return !Double.isNaN(mean(latent));
    }

    /** Starts a coordinate for a link to describe. */
    Coordinate add(int latent) {
        found[foundCount].reset(latent);
        return found[foundCount++];
    }

    /** Drops the hidden choices that nothing depends on, and puts exact values first, where they need no draws. */
    private void order() {
        anyHidden = false;
        Arrays.fill(needed, false);
        Arrays.fill(placeOfChoice, -1);
        for (int t = foundCount - 1; t >= 0 && needed.length > 0; t--) {
            if (isUsed(found[t])) {
                markNeeded(found[t].latent);
                markNeeded(found[t].minus);
                anyHidden |= found[t].hidden >= 0;
            }
        }
        count = 0;
        for (int t = 0; t < foundCount && !anyHidden; t++) {
            if (found[t].exact) {
                ordered[count++] = found[t];
            }
        }
        for (int t = 0; t < foundCount; t++) {
            if (isUsed(found[t]) && (anyHidden || !found[t].exact)) {
                if (found[t].hidden >= 0) {
                    placeOfChoice[found[t].hidden] = count;
                }
                ordered[count++] = found[t];
            }
        }
    }

    private boolean isUsed(Coordinate coordinate) {
        return coordinate.hidden < 0 || needed[coordinate.hidden];
    }

    private void markNeeded(int latent) {
        for (int k = 0; latent >= 0 && k < at(latent).choices().length; k++) {
            needed[at(latent).choices()[k]] = true;
        }
    }

    private double mean(int latent) {
        return latent < 0 ? 0 : value(at(latent).mean());
    }

    private void addShifts(int t, int latent, double sign) {
        for (int k = 0; latent >= 0 && k < at(latent).choices().length; k++) {
            int s = placeOfChoice[at(latent).choices()[k]];
            if (s >= 0) {
                shifts[t][s] += sign * value(at(latent).shifts()[k]);
            }
        }
    }

    private void addScore(Gradient gradient, int t, int latent, double sign, double[] score) {
        if (latent < 0) {
            return;
        }
        GaussianSystem.Latent own = at(latent);
        columns.addDerivatives(own.mean(), unit, -sign * gradient.bound(t), score);
        for (int k = 0; anyHidden && k < own.choices().length; k++) {
            int s = placeOfChoice[own.choices()[k]];
            if (s >= 0) {
                columns.addDerivatives(own.shifts()[k], unit, sign * gradient.shift(t, s), score);
            }
        }
    }

    private double[][] loadings(IntToDoubleFunction ofColumn) {
        double[][] loadings = new double[count][system.shocks()];
        for (int t = 0; t < count; t++) {
            addLoadings(loadings[t], ordered[t].latent, 1, ofColumn);
            addLoadings(loadings[t], ordered[t].minus, -1, ofColumn);
        }
        return loadings;
    }

    private void addLoadings(double[] row, int latent, double sign, IntToDoubleFunction ofColumn) {
        for (int k = 0; latent >= 0 && k < at(latent).shocks().length; k++) {
            row[at(latent).shocks()[k]] +=
                    sign * ofColumn.applyAsDouble(at(latent).loadings()[k]);
        }
    }

    private GaussianSystem.Latent at(int latent) {
        return system.latents().get(latent);
    }
}
