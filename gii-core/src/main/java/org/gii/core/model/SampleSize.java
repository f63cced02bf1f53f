package org.gii.core.model;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.data.Panel;
import org.gii.api.data.Remarks;
import org.gii.api.data.Table;
import org.gii.api.data.Variable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;

/**
 * How much of the data a model explains.
 *
 * @param units the units with an explained outcome
 * @param observations the unit-periods with one
 * @param omitted the other unit-periods that have a row, by the reason for leaving them out
 * @param remarks the columns that lack values, and a warning if much is lost
 */
public record SampleSize(int units, long observations, Map<String, Long> omitted, Remarks remarks) {
    /** A loss beyond this share of the rows that the model could explain may leave another population. */
    private static final double MUCH = 0.2;

    /** The counts of a period are the explained rows, those that are given, and from here on those that are lost. */
    private static final int FIRST_LOSS = 2;

    /** Why a row is left out. The first that holds is counted. */
    private enum Reason {
        GIVEN("conditioned on"),
        OUTCOME("outcome missing"),
        EARLY("no earlier period for a lag"),
        GAP("right after a gap in the times"),
        COVARIATE("covariate missing"),
        EARLIER_GAP("later than a gap that the model cannot bridge"),
        EARLIER_VALUE("after a missing value that the model needs");

        private final String text;

        Reason(String text) {
            this.text = text;
        }
    }

    /** Counts a sample. */
    public static SampleSize of(Recording recording, ModelSample sample) {
        Panel panel = sample.panel();
        List<Mask> all = sample.masks();
        Map<Integer, List<Mask>> byPeriod =
                all.stream().collect(Collectors.groupingBy(mask -> mask.entry().period()));
        // The periods that are explained for nobody are as many as the longest lag.
        int first = all.stream()
                .filter(mask -> !mask.explained().isConstant(0))
                .mapToInt(mask -> mask.entry().period())
                .min()
                .orElse(0);
        int lags = TimeOrder.looksBack(recording) ? Math.max(1, first) : 0;
        Choice anyPeriod = Choice.NEVER;
        Choice anyGap = Choice.NEVER;
        Expr outcomesBefore = Choice.NEVER;
        List<Expr> conditions = new ArrayList<>();
        for (int t = 0; t < panel.periods(); t++) {
            List<Mask> masks = byPeriod.getOrDefault(t, List.of());
            Choice explained = any(masks.stream().map(Mask::explained));
            Choice recorded = any(masks.stream().map(mask -> mask.recorded().isKnown()));
            Choice given = any(masks.stream().map(Mask::given));
            Choice gap = any(IntStream.range(Math.max(0, t - lags), t)
                    .mapToObj(s -> recording.hasRow(s).not()));
            Choice lacking = lacking(sample, t);
            Choice initial =
                    outcomesBefore.minus(Math.max(1, first) - 0.5).isPositive().not();
            conditions.add(explained);
            Choice rest = recording.hasRow(t).and(explained.not());
            for (Reason reason : Reason.values()) {
                Choice holds = switch (reason) {
                    case GIVEN -> masks.isEmpty() ? Choice.ALWAYS : lags == 0 ? given : given.and(initial);
                    case OUTCOME -> recorded.not();
                    case EARLY -> t < first && lags > 0 ? Choice.ALWAYS : Choice.NEVER;
                    case GAP -> first > 0 ? gap : gap.and(lacking.not());
                    case COVARIATE -> lacking;
                    case EARLIER_GAP -> anyGap.and(given.not());
                    case EARLIER_VALUE -> Choice.ALWAYS;
                };
                conditions.add(rest.and(holds));
                rest = rest.and(holds.not());
            }
            anyPeriod = anyPeriod.or(explained);
            anyGap = anyGap.or(gap);
            outcomesBefore = lags == 0 ? outcomesBefore : outcomesBefore.plus(recorded);
        }
        conditions.add(anyPeriod);
        return tally(recording, sample.census().count(conditions), first);
    }

    private static SampleSize tally(Recording recording, long[] counts, int first) {
        int width = Reason.values().length + 1;
        long[] totals = new long[width];
        long lost = 0;
        for (int c = 0; c < counts.length - 1; c++) {
            totals[c % width] += counts[c];
            lost += c / width >= first && c % width >= FIRST_LOSS ? counts[c] : 0;
        }
        Table table = recording.original().data().table();
        Map<String, Long> omitted = new LinkedHashMap<>(table.remarks().omitted());
        Map<Reason, Long> reasons = new EnumMap<>(Reason.class);
        int at = 0;
        for (Reason reason : Reason.values()) {
            if (totals[++at] > 0) {
                reasons.put(reason, totals[at]);
                omitted.put(reason.text, totals[at]);
            }
        }
        boolean byCells =
                totals[0] == 0 || reasons.containsKey(Reason.COVARIATE) || reasons.containsKey(Reason.EARLIER_VALUE);
        String cells = byCells ? missingCells(recording.original()) : "";
        if (totals[0] == 0) {
            throw nothingExplained(table, omitted, cells);
        }
        Remarks remarks = cells.isEmpty() ? Remarks.NONE : Remarks.NONE.note(cells);
        if (lost > MUCH * (lost + totals[0])) {
            remarks = remarks.warn("Gaps and missing cells cost " + lost + " of the " + (lost + totals[0])
                    + " rows that the model could explain, and the rest may not stand for them"
                    + (cells.isEmpty() ? "." : ": " + cells + ".")
                    + (reasons.containsKey(Reason.GAP)
                            ? " A lag is the period before, and not the row before, unless data.consecutive or data.consecutive-within-unit is set."
                            : ""));
        }
        return new SampleSize((int) counts[counts.length - 1], totals[0], omitted, remarks);
    }

    /** An empty column leaves no trace in the equations, so all such columns are named. */
    private static InputException nothingExplained(Table table, Map<String, Long> omitted, String cells) {
        String lacking = Stream.concat(
                        table.columns().stream()
                                .filter(column -> column.distinct().length == 0)
                                .map(column -> "column '" + column.name() + "' is empty"),
                        Stream.of(cells).filter(text -> !text.isEmpty()))
                .collect(Collectors.joining(", "));
        return new InputException(table.source() + ": the model explains none of the rows; left out: " + omitted
                + (lacking.isEmpty() ? "" : "; " + lacking)
                + ". A model with lags needs data.id and data.time, and units with consecutive periods");
    }

    /** Names the model's variables that lack values. */
    private static String missingCells(Recording recording) {
        Panel panel = recording.data();
        Set<String> found = new LinkedHashSet<>();
        for (String name : recording.variables()) {
            Variable variable = panel.variable(name);

            long missing = 0;
            for (int t = 0; t < panel.periods(); t++) {
                for (int unit = 0; unit < panel.units(); unit++) {

                    missing += variable.row(unit, t) >= 0 && Double.isNaN(variable.value(unit, t)) ? 1 : 0;
                }
            }
            if (missing > 0) {
                found.add(name + " is missing in " + missing + (missing == 1 ? " row" : " rows"));
            }
        }
        return String.join(", ", found);
    }

    private static Choice lacking(ModelSample sample, int period) {
        return any(sample.covariates().stream()
                .map(covariate -> covariate.at(period))
                .filter(value -> !(value.node() instanceof Node.Constant))
                .map(value -> value.isKnown().not()));
    }

    private static Choice any(Stream<Choice> conditions) {
        return conditions.reduce(Choice.NEVER, Choice::or);
    }
}
