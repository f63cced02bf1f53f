package org.gii.core.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gii.api.data.Panel;

/** How a column goes on after a unit's last row, by a rule that all the rows of the data obey. */
sealed interface Course {
    /** A value, or NaN, for each unit and period. */
    @FunctionalInterface
    interface Cells {
        double at(int unit, int period);
    }

    /** Returns the value in a period after the unit's last row, or NaN if the rule does not give it. */
    double at(int unit, int period);

    /**
     * A value that changes by the same step in every period, as age does. With a step of 0 it is constant for a unit.
     *
     * @param first each unit's value in period 0
     * @param least the least value in the data
     * @param most the greatest
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Steady(double[] first, double step, double least, double most) implements Course {
        /** Lets a month pass for a twelfth of a year in single precision. */
        private static final double ROUNDING = 1e-3;

        static Optional<Steady> of(Panel panel, Cells cells, boolean numeric) {
            int[] start = new int[panel.units()];
            double rise = 0;
            long run = 0;
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int unit = 0; unit < start.length; unit++) {
                int end = -1;
                for (int t = 0; t < panel.periods(); t++) {
                    if (!Double.isNaN(cells.at(unit, t))) {
                        start[unit] = end < 0 ? t : start[unit];
                        end = t;
                        least = Math.min(least, cells.at(unit, t));
                        most = Math.max(most, cells.at(unit, t));
                    }
                }
                rise += end < 0 ? 0 : cells.at(unit, end) - cells.at(unit, start[unit]);
                run += Math.max(0, end - start[unit]);
            }
            double step = numeric && run > 0 ? rise / run : 0;
            double[] first = IntStream.range(0, start.length)
                    .mapToDouble(unit -> cells.at(unit, start[unit]) - step * start[unit])
                    .toArray();
            Steady steady = new Steady(first, step, least, most);
            for (int unit = 0; unit < start.length; unit++) {
                for (int t = start[unit]; t < panel.periods(); t++) {
                    if (Math.abs(cells.at(unit, t) - steady.at(unit, t)) > ROUNDING * Math.abs(step)) {
                        return Optional.empty();
                    }
                }
            }
            // A column that no unit shows twice gives no sign of being constant.
            return run > 0 ? Optional.of(steady) : Optional.empty();
        }

        @Override
        public double at(int unit, int period) {
            return first[unit] + step * period;
        }

        /** Tells whether a value lies outside those of the data. */
        boolean isPastRange(int unit, int period) {
            double slack = ROUNDING * Math.abs(step);
            return at(unit, period) > most + slack || at(unit, period) < least - slack;
        }
    }

    /** A value that all units share at the same reading of a clock, such as the date, the duration or the age. */
    record Shared(Cells clock, Map<Double, Double> values) implements Course {
        static Optional<Shared> of(Panel panel, Cells cells, Cells clock) {
            Map<Double, Double> values = new HashMap<>();
            long seen = 0;
            for (int t = 0; t < panel.periods(); t++) {
                for (int unit = 0; unit < panel.units(); unit++) {
                    double value = cells.at(unit, t);
                    if (!Double.isNaN(value) && !Double.isNaN(clock.at(unit, t))) {
                        Double earlier = values.putIfAbsent(clock.at(unit, t), value);
                        if (earlier != null && earlier != value) {
                            return Optional.empty();
                        }
                        seen++;
                    }
                }
            }
            // Anything is a function of a clock whose readings seldom recur.
            return seen > 0 && seen >= 2L * values.size() ? Optional.of(new Shared(clock, values)) : Optional.empty();
        }

        @Override
        public double at(int unit, int period) {
            return values.getOrDefault(clock.at(unit, period), Double.NaN);
        }
    }

    /** A time that is followed by the one that follows it for other units, as dates and uneven waves are. */
    record Succession(Panel panel, Cells time, Map<Double, Double> next) implements Course {
        static Succession of(Panel panel, Cells time) {
            Map<Double, Double> next = new HashMap<>();
            for (int t = 1; t < panel.periods(); t++) {
                for (int unit = 0; unit < panel.units(); unit++) {
                    if (!Double.isNaN(time.at(unit, t - 1)) && !Double.isNaN(time.at(unit, t))) {
                        next.put(time.at(unit, t - 1), time.at(unit, t));
                    }
                }
            }
            return new Succession(panel, time, next);
        }

        @Override
        public double at(int unit, int period) {
            int last = panel.periods(unit) - 1;
            double value = time.at(unit, last);
            for (int t = last; t < period; t++) {
                value = next.getOrDefault(value, Double.NaN);
            }
            return value;
        }
    }
}
