package org.gii.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.estimator.Simulation;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.model.Observation;
import org.gii.api.model.Response;
import org.gii.core.simulation.Simulator;

/** Simulates a model once, and writes its outcomes into the table of its data. */
public final class OutcomeWriter {
    private static final Pattern LOGARITHM = Pattern.compile("log\\(\\s*([\\w.]+)\\s*\\)");

    private OutcomeWriter() {}

    /**
     * Returns the table with the outcomes. One that the data lack for some units stays missing for them. If the
     * model stops, each unit's rows end with its simulated exit.
     *
     * @param unobserved the number of early periods whose outcomes are left missing
     */
    public static Table fill(
            Recording recording, Simulator simulator, Simulation simulation, int unobserved, String who) {
        Panel panel = recording.data();
        List<Recording.Entry> entries = recording.entries();
        Set<String> inData = entries.stream()
                .filter(entry -> !entry.recorded().isKnown().isConstant(0))
                .map(entry -> entry.observation().name())
                .collect(Collectors.toSet());
        FollowUp followUp = FollowUp.of(recording, simulator);
        followUp.obstacle().ifPresent(reason -> {
            throw new InputException(panel.table().source() + " cannot serve as the covariates of a simulation: "
                    + reason + ". Give data with a row for every period, or none");
        });
        List<Expr> wanted = new ArrayList<>();
        for (Recording.Entry entry : entries) {
            Choice present = entry.period() < unobserved
                    ? Choice.NEVER
                    : isPresent(entry, inData.contains(entry.observation().name()), followUp.isAdded(entry.period()));
            wanted.add(present);
            wanted.add(present.select(value(entry), Expr.constant(Double.NaN)));
        }
        int first = wanted.size();
        for (int t = 0; recording.stops() && t < panel.periods(); t++) {
            wanted.add(recording.hasRow(t).or(followUp.isAdded(t)).and(followUp.stays(t)));
        }

        double[][] values = simulator.values(simulator.compile(wanted), wanted.size(), simulation, 1);

        Map<String, double[]> columns = new LinkedHashMap<>();
        Map<String, Observation> kinds = new HashMap<>();
        for (int e = 0; e < entries.size(); e++) {
            Observation observation = entries.get(e).observation();
            kinds.put(observation.name(), observation);
            double[] column = columns.computeIfAbsent(
                    observation.name(), name -> missing(panel.table().rows()));
            double[] present = values[2 * e];
            double[] drawn = values[2 * e + 1];
            for (int unit = 0; unit < drawn.length; unit++) {
                if (present[unit] != 0 && !Double.isFinite(drawn[unit])) {
                    throw new InputException(who + " gives " + drawn[unit] + " for " + observation.name() + " at "
                            + recording.values() + "; look for a logarithm, root or division out of range");
                }
            }
            put(panel, observation, entries.get(e).period(), drawn, column);
        }
        List<Column> own = recording.original().data().table().columns();
        Table table = recording.stops()
                ? Table.of(
                        panel.table().source(),
                        own.stream()
                                .map(column -> panel.table().column(column.name()))
                                .toList())
                : panel.table();
        for (Map.Entry<String, double[]> column : columns.entrySet()) {
            table = with(table, panel, Objects.requireNonNull(kinds.get(column.getKey())), column.getValue());
        }
        return recording.stops() ? rows(table, panel, Arrays.copyOfRange(values, first, values.length)) : table;
    }

    /** Returns the rows of the periods that are kept, which are indexed by period and unit, in the order of the units. */
    private static Table rows(Table table, Panel panel, double[][] kept) {
        int[] rows = IntStream.range(0, panel.units())
                .flatMap(unit -> IntStream.range(0, kept.length)
                        .filter(t -> kept[t][unit] > 0)
                        .flatMap(t -> rows(panel, unit, t)))
                .filter(row -> row >= 0)
                .toArray();
        return Table.of(
                table.source(),
                table.columns().stream().map(column -> column.select(rows)).toList());
    }

    private static IntStream rows(Panel panel, int unit, int period) {
        return panel.alternatives().isEmpty()
                ? IntStream.of(panel.row(unit, period))
                : panel.alternatives().stream().mapToInt(alternative -> row(panel, alternative, unit, period));
    }

    private static int row(Panel panel, String alternative, int unit, int period) {
        return panel.variable(panel.layout().get(Layout.ALTERNATIVE) + "." + alternative)
                .row(unit, period);
    }

    private static Choice isPresent(Recording.Entry entry, boolean inData, Choice added) {
        Choice known = entry.recorded().isKnown();
        Choice seen = entry.observation().seen();
        Choice simulated = entry.simulable()
                .branch(seen, Choice.NEVER)
                .and(inData && !seen.isRandom() ? known.or(added) : Choice.ALWAYS);
        return entry.observation().given().orZero().asChoice().branch(known, simulated);
    }

    /** Returns the number, or the place of the level. */
    private static Expr value(Recording.Entry entry) {
        List<Expr> parts = entry.carried();
        return parts.size() == 1
                ? parts.get(0)
                : Expr.sum(IntStream.range(0, parts.size())
                        .mapToObj(j -> parts.get(j).times(j))
                        .toList());
    }

    /** In long data each alternative's row gets the value or, for a choice among them, whether it is the one chosen. */
    private static void put(Panel panel, Observation observation, int period, double[] values, double[] column) {
        for (int unit = 0; panel.alternatives().isEmpty() && unit < values.length; unit++) {
            int row = panel.row(unit, period);
            if (row >= 0) {
                column[row] = values[unit];
            }
        }
        for (String alternative : panel.alternatives()) {
            for (int unit = 0; unit < values.length; unit++) {
                int row = row(panel, alternative, unit, period);
                if (row >= 0 && !Double.isNaN(values[unit])) {
                    column[row] = observation.response() instanceof Response.Discrete discrete
                            ? (discrete.levels().get((int) values[unit]).equalsIgnoreCase(alternative) ? 1 : 0)
                            : values[unit];
                }
            }
        }
    }

    private static double[] missing(int rows) {
        double[] column = new double[rows];
        Arrays.fill(column, Double.NaN);
        return column;
    }

    private static Table with(Table table, Panel panel, Observation observation, double[] values) {
        String name = table.find(observation.name()).map(Column::name).orElse(observation.name());
        if (observation.response() instanceof Response.Discrete discrete
                && panel.alternatives().isEmpty()) {
            Column levels = Labelled.column(name, discrete.levels());
            return table.with(levels.withValues(
                    values.length, row -> Double.isNaN(values[row]) ? Double.NaN : levels.value((int) values[row])));
        }
        Matcher logarithm = LOGARITHM.matcher(name);
        if (logarithm.matches()) {
            return table.with(
                    Column.of(logarithm.group(1)).withValues(values.length, row -> StrictMath.exp(values[row])));
        }
        // No other function of columns can be undone, so it takes their place under its own name.
        List<String> words = name.matches("[\\w. ]+") ? List.of() : List.of(name.split("[^\\w.]+", -1));
        List<Column> others = table.columns().stream()
                .filter(column -> !words.contains(column.name()))
                .toList();
        return Table.of(table.source(), others).with(Column.of(name, values));
    }
}
