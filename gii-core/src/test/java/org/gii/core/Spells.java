package org.gii.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gii.api.data.Table;
import org.gii.api.spec.Spec;

/** Spells with the hazard Φ(−1.2 + 0.5 x + 0.05 (age − 50)), drawn without the engine. */
final class Spells {
    static final double[] TRUTH = {-1.2, 0.5, 0.05};
    static final int PERIODS = 8;
    static final String HAZARD = """
            parameter a, b, g
            shock e ~ normal
            y = a + b * x + g * (age - 50) + e > 0
            observe y
            """;

    /** How the rows of those who do not leave come to an end. */
    enum Censoring {
        COMMON,
        /** Units enter in different years, and the data end in one. */
        STAGGERED,
        DROP_OUT,
        /** The follow-up is a function of x, as it is of a cohort where time counts from each unit's entry. */
        BY_COVARIATE,
        GAPS,
        MISSING_OUTCOMES
    }

    private Spells() {}

    /** Returns columns id, t, x, age, z and y, of which z changes at random and has no effect. */
    static Table draw(int units, Censoring censoring) {
        return Fixtures.table("id t x age z y", units, 1, (unit, random) -> {
            double x = random.nextGaussian();
            int age = 45 + random.nextInt(10);
            int entry = censoring == Censoring.STAGGERED ? random.nextInt(PERIODS) : 0;
            List<double[]> rows = new ArrayList<>();
            boolean left = false;
            for (int t = 0; entry + t < PERIODS && !left && (t == 0 || !dropsOut(censoring, x, t, random)); t++) {
                left = -1.2 + 0.5 * x + 0.05 * (age + t - 50) + random.nextGaussian() > 0;
                boolean lost = random.nextDouble() < 0.15;
                double y = lost && censoring == Censoring.MISSING_OUTCOMES ? Double.NaN : left ? 1 : 0;
                if (!(lost && censoring == Censoring.GAPS && t > 0)) {
                    rows.add(new double[] {unit, 2001 + entry + t, x, age + t, random.nextGaussian(), y});
                }
            }
            return rows;
        });
    }

    static Spec panel(Spec spec) {
        return spec.with("data.id", "id").with("data.time", "t");
    }

    static Spec equations(String text) {
        return panel(Fixtures.equations(text));
    }

    static Spec sml(Spec spec) {
        return spec.with("estimator.method", "sml").with("estimator.draws", 101);
    }

    private static boolean dropsOut(Censoring censoring, double x, int period, Random random) {
        return censoring == Censoring.DROP_OUT
                ? random.nextDouble() < 0.2
                : censoring == Censoring.BY_COVARIATE && period > 4 + 2 * x;
    }
}
