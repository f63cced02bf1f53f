package org.gii.examples.plugin;

import java.util.Arrays;

/** The owner's Bellman equation, solved by iterating on the value of each level of wear relative to a new machine. */
final class ReplacementProblem {
    /** Wear grows by 0, 1 or 2 in a period, each equally likely. */
    static final int INCREMENTS = 3;

    static final int MOST_WEAR = 40;

    private static final double TOLERANCE = 1e-9;

    /** The five-point Gauss-Hermite rule for a standard normal price (Abramowitz and Stegun, table 25.10). */
    private static final double[] PRICES = {
        -2.8569700138728056, -1.3556261799742657, 0, 1.3556261799742657, 2.8569700138728056
    };

    private static final double[] WEIGHTS = {
        0.011257411327720691, 0.2220759220056126, 8.0 / 15, 0.2220759220056126, 0.011257411327720691
    };

    private final double replacement;
    private final double price;

    /** The value of keeping a machine with each level of wear, less that of keeping a new one. */
    private final double[] keeping = new double[MOST_WEAR + 1];

    ReplacementProblem(double running, double replacement, double price, double discount) {
        this.replacement = replacement;
        this.price = price;
        double[] value = new double[keeping.length];
        for (double change = 1; change > TOLERANCE * (1 + running); ) {
            Arrays.setAll(value, this::expectedBest);
            change = 0;
            for (int wear = 0; wear < keeping.length; wear++) {
                double updated = -running * wear + discount * (future(value, wear) - future(value, 0));
                change = Math.max(change, Math.abs(updated - keeping[wear]));
                keeping[wear] = updated;
            }
        }
    }

    static int next(int wear, int increment) {
        return Math.min(MOST_WEAR, wear + increment);
    }

    /** Returns the value of replacing less that of keeping, before the taste shocks. */
    double gainFromReplacing(int wear, double currentPrice) {
        return -(replacement + price * currentPrice) - keeping[wear];
    }

    /** Returns the expected value of the better action, over the price and the taste shocks. */
    private double expectedBest(int wear) {
        double total = 0;
        for (int node = 0; node < PRICES.length; node++) {
            double gain = gainFromReplacing(wear, PRICES[node]);
            total += WEIGHTS[node] * (Math.max(0, gain) + StrictMath.log1p(StrictMath.exp(-Math.abs(gain))));
        }
        return keeping[wear] + total;
    }

    private static double future(double[] value, int wear) {
        double total = 0;
        for (int increment = 0; increment < INCREMENTS; increment++) {
            total += value[next(wear, increment)];
        }
        return total / INCREMENTS;
    }
}
