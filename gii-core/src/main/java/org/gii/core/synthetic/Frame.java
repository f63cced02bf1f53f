package org.gii.core.synthetic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.spec.Options;
import org.gii.compute.random.Streams;
import org.gii.core.data.Arrangement;
import org.gii.core.model.Labelled;

/** The rows and covariates of a data set, before the model fills in its outcomes. */
sealed interface Frame extends Serializable {
    Table draw(long seed);

    /**
     * A balanced panel of drawn covariates.
     *
     * @param alternatives the alternatives, if the data are to be long
     */
    record Drawn(Options layout, int units, int periods, List<String> alternatives, List<CovariateDraw> columns)
            implements Frame {
        /** Returns this frame with a column added, or drawn in another way. */
        Drawn with(CovariateDraw column) {
            Map<String, CovariateDraw> changed = new LinkedHashMap<>();
            Stream.concat(columns.stream(), Stream.of(column)).forEach(draw -> changed.put(draw.name(), draw));
            return new Drawn(layout, units, periods, alternatives, List.copyOf(changed.values()));
        }

        Drawn withUnits(int count) {
            return new Drawn(layout, count, periods, alternatives, columns);
        }

        @Override
        public Table draw(long seed) {
            int layers = Math.max(1, alternatives.size());
            long bytes = 3L * units * periods * layers * (columns.size() + 4) * Double.BYTES;
            if (bytes > Runtime.getRuntime().maxMemory() || (long) units * periods * layers > Integer.MAX_VALUE - 8) {
                throw new InputException("so many units need about " + (bytes >> 20)
                        + " MB of heap; allow it, as in GII_JAVA_OPTS=-Xmx" + ((bytes >> 30) + 1) + "g");
            }
            int rows = units * periods * layers;
            List<Column> drawn = new ArrayList<>();
            drawn.add(Column.of(layout.find(Layout.ID).orElse("id"))
                    .withValues(rows, row -> 1 + Math.floorDiv(row, periods * layers)));
            layout.find(Layout.TIME)
                    .ifPresent(time -> drawn.add(Column.of(time)
                            .withValues(rows, row -> 1 + Math.floorDiv(row, layers) % periods)));
            layout.find(Layout.ALTERNATIVE).ifPresent(name -> {
                Column names = Labelled.column(name, alternatives);
                drawn.add(names.withValues(rows, row -> names.value(row % layers)));
            });
            columns.forEach(column -> drawn.add(column.draw(seed, units, periods * layers)));
            return Table.of("the simulated data", drawn);
        }
    }

    /**
     * The units of a user's data.
     *
     * @param units how many to draw with replacement, or 0 to take each once
     */
    record Resampled(Table data, Options layout, int units) implements Frame {
        @Override
        public Table draw(long seed) {
            if (units == 0) {
                return data;
            }
            Panel panel = Arrangement.of(data, layout);
            UniformRandomProvider random = Streams.of(seed, Streams.Purpose.COVARIATES, 0);
            return panel.select(IntStream.range(0, units)
                            .map(unit -> random.nextInt(panel.units()))
                            .toArray())
                    .toTable();
        }
    }
}
