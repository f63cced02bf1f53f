package org.gii.core.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.Design;
import org.gii.api.formula.Regressor;
import org.gii.api.formula.Scope;
import org.gii.api.formula.Syntax;
import org.gii.api.model.Response;
import org.gii.core.simulation.Simulator;
import org.gii.matching.published.ModelCells;

/**
 * The cells of a data set as a model would write it, as the names of a formula: its outcomes, the covariates, and
 * {@code period}. A formula has a value only where all the cells that it reads are there.
 */
public final class SimulatedCells implements ModelCells {
    private static final String PERIOD = "period";

    private final Recording recording;
    private final FollowUp followUp;
    private final Map<String, Map<Integer, Recording.Entry>> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Reads a model whose recorded outcomes, if it has any, only hold the places of simulated ones. */
    public SimulatedCells(Recording recording, Simulator simulator) {
        this.recording = recording;
        this.followUp = FollowUp.of(recording, simulator);
        followUp.obstacle().ifPresent(reason -> {
            throw new InputException("gii cannot simulate whole histories: " + reason);
        });
        recording
                .entries()
                .forEach(entry -> entries.computeIfAbsent(entry.observation().name(), name -> new HashMap<>())
                        .put(entry.period(), entry));
    }

    @Override
    public int periods() {
        return recording.data().periods();
    }

    @Override
    public Reading read(Syntax formula, int period) {
        Reader reader = new Reader(new DataScope(recording.data()), new LinkedHashSet<>());
        Expr value = new Design(reader, Collections.nCopies(periods(), Choice.ALWAYS)).value(formula, period);
        Choice row = recording.hasRow(period).or(followUp.isAdded(period)).and(followUp.stays(period));
        return new Reading(value.orZero(), reader.conditions.stream().reduce(row.and(value.isKnown()), Choice::and));
    }

    private final class Reader implements Scope {
        private final Scope data;
        private final Set<Choice> conditions;

        Reader(Scope data, Set<Choice> conditions) {
            this.data = data;
            this.conditions = conditions;
        }

        @Override
        public boolean isCategorical(String name) {
            return entries.containsKey(name)
                    ? !labels(name).isEmpty()
                            && !Labelled.column(name, labels(name)).isNumeric()
                    : !isPeriod(name) && data.isCategorical(name);
        }

        @Override
        public Expr number(String name, int period) {
            if (!entries.containsKey(name)) {
                return isPeriod(name)
                        ? Expr.constant(period < 0 ? Double.NaN : period + 1)
                        : data.number(covariate(name), period);
            } else if (labels(name).isEmpty()) {
                return part(name, period, 0);
            } else if (isCategorical(name)) {
                throw new InputException(name + " has levels; name one, as in " + name + " == \""
                        + labels(name).get(0) + "\"");
            }
            return Expr.sum(levels(name, period).stream()
                    .map(level -> level.value().times(Double.parseDouble(level.label())))
                    .toList());
        }

        @Override
        public List<Regressor> levels(String name, int period) {
            if (!entries.containsKey(name)) {
                return data.levels(name, period);
            }
            List<String> labels = labels(name);
            return labels.isEmpty()
                    ? List.of(
                            new Regressor("0", part(name, period, 0).is(0)),
                            new Regressor("1", part(name, period, 0).is(1)))
                    : IntStream.range(0, labels.size())
                            .mapToObj(j -> new Regressor(labels.get(j), part(name, period, j)))
                            .toList();
        }

        @Override
        public Scope overAllPeriods() {
            throw new InputException("first() and mean() of a unit cannot be part of a published statistic");
        }

        private Expr part(String name, int period, int part) {
            Recording.Entry entry = entries.getOrDefault(name, Map.of()).get(period);
            if (entry == null) {
                return Expr.constant(Double.NaN);
            }
            conditions.add(entry.observation().seen().orZero().asChoice());
            return entry.carried().get(part);
        }

        /** The column behind an outcome such as log(wage) holds no simulated values. */
        private String covariate(String name) {
            if (recording.outcomeColumns().stream().anyMatch(name::equalsIgnoreCase)) {
                throw new InputException("the model does not simulate " + name + " itself; name one of `"
                        + String.join("`, `", entries.keySet()) + "`, with the backticks");
            }
            return name;
        }

        private List<String> labels(String name) {
            Response response = entries.getOrDefault(name, Map.of())
                    .values()
                    .iterator()
                    .next()
                    .observation()
                    .response();
            return response instanceof Response.Discrete discrete ? discrete.levels() : List.of();
        }

        private boolean isPeriod(String name) {
            return name.equals(PERIOD) && !recording.data().has(name);
        }
    }
}
