package org.gii.sml.likelihood;

import java.io.Serializable;

/** What one outcome says about the latent variables. Its {@code recorded} column is NaN where it says nothing. */
sealed interface Link extends Serializable {
    /** Adds a unit's coordinates. */
    void addTo(Coordinates unit);

    /** Returns the most coordinates that it adds. */
    default int coordinates() {
        return 1;
    }

    /**
     * A latent variable is positive, or is not.
     *
     * @param hidden the choice's number among the hidden ones, or -1 if every unit that needs it shows it
     */
    record Threshold(int latent, int recorded, int hidden) implements Link {
        @Override
        public void addTo(Coordinates unit) {
            double made = unit.value(recorded);
            if (!Double.isNaN(made)) {
                unit.add(latent)
                        .between(made == 1 ? 0 : Double.NEGATIVE_INFINITY, made == 1 ? Double.POSITIVE_INFINITY : 0);
            } else if (hidden >= 0 && unit.applies(latent)) {
                unit.add(latent).hidden = hidden;
            }
        }
    }

    /** A latent variable is seen, unless it lies outside two limits. */
    record Value(int latent, int recorded, double left, double right) implements Link {
        boolean isUncensored() {
            return Double.isInfinite(left) && Double.isInfinite(right);
        }

        @Override
        public void addTo(Coordinates unit) {
            double value = unit.value(recorded);
            if (value <= left) {
                unit.add(latent).between(Double.NEGATIVE_INFINITY, left);
            } else if (value >= right) {
                unit.add(latent).between(right, Double.POSITIVE_INFINITY);
            } else if (!Double.isNaN(value)) {
                unit.add(latent).exactly(value);
            }
        }
    }

    /** A latent variable lies between two neighbouring cut points. */
    record Interval(int latent, int recorded, int[] cuts) implements Link {
        @Override
        public void addTo(Coordinates unit) {
            if (!Double.isNaN(unit.value(recorded))) {
                int level = (int) unit.value(recorded);
                Coordinate coordinate = unit.add(latent);
                coordinate.lowerColumn = level > 0 ? cuts[level - 1] : -1;
                coordinate.upperColumn = level < cuts.length ? cuts[level] : -1;
                coordinate.between(
                        level > 0 ? unit.value(cuts[level - 1]) : Double.NEGATIVE_INFINITY,
                        level < cuts.length ? unit.value(cuts[level]) : Double.POSITIVE_INFINITY);
            }
        }
    }

    /** Each other available alternative has a lower utility than the chosen one. */
    record Highest(int[] utilities, int recorded, int[] available) implements Link {
        @Override
        public int coordinates() {
            return utilities.length - 1;
        }

        @Override
        public void addTo(Coordinates unit) {
            if (Double.isNaN(unit.value(recorded))) {
                return;
            }
            int chosen = (int) unit.value(recorded);
            for (int j = 0; j < utilities.length; j++) {
                if (j != chosen && unit.value(available[j]) == 1) {
                    Coordinate gap = unit.add(utilities[j]);
                    gap.minus = utilities[chosen];
                    gap.between(Double.NEGATIVE_INFINITY, 0);
                }
            }
        }
    }
}
