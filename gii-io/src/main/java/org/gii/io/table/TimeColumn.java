package org.gii.io.table;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.ColumnBuilder;
import org.gii.api.data.Table;
import org.gii.io.file.Faults;

/** Rewrites the dates of a time column in ISO form, which is the one that a panel understands. */
final class TimeColumn {
    /** Numbers such as 202403 and 20240331, whose differences would show gaps where there are none. */
    private static final Pattern PACKED = Pattern.compile("(18|19|20|21)\\d\\d(0[1-9]|1[0-2])(\\d\\d)?");

    private final Table table;
    private final Column column;
    private final Optional<Column> id;
    private final double[] codes;
    private final List<String> texts;

    private TimeColumn(Table table, Column column, Optional<Column> id) {
        this.id = id;
        this.table = table;
        this.column = column;
        codes = column.distinct();
        texts = Arrays.stream(codes).mapToObj(column::label).toList();
    }

    /** Returns the column with ISO dates, or with the periods that it holds if they are not dates. */
    static Column standardize(Table table, Column column, Optional<Column> id, Optional<DateOrder> stated) {
        // Most time columns are plain periods, and are spared the sorting of a copy.
        boolean periods = column.isNumeric()
                && (column.isLabelled()
                        || (stated.isEmpty() && !PACKED.matcher(column.text(0)).matches()));
        return periods ? column : new TimeColumn(table, column, id).standardize(stated);
    }

    private Column standardize(Optional<DateOrder> stated) {
        if (texts.stream().allMatch(text -> text.matches("\\d{4}-\\d\\d-\\d\\d"))) {
            return column;
        } else if (texts.stream().allMatch(TimeOfDay::isAlone)) {
            return rewritten(texts.stream()
                    .map(text -> LocalTime.MIDNIGHT
                            .plus(TimeOfDay.of(text).orElseThrow())
                            .toString())
                    .toList());
        } else if (stated.isPresent()) {
            // A spreadsheet or Stata drops the zero from the front of 01032024.
            return dates(parse(stated.get(), true, text -> text.matches("\\d{5}|\\d{7}") ? "0" + text : text));
        } else if (column.isNumeric() || texts.stream().allMatch(Numeral::isPlain)) {
            List<Optional<LocalDate>> packed = texts.stream().allMatch(PACKED.asMatchPredicate())
                    ? parse(DateOrder.YMD, false, text -> text)
                    : List.of(Optional.empty());
            return packed.contains(Optional.empty()) ? numbers() : dates(packed);
        }
        if (column.strayText().isPresent()) {
            return column;
        }
        List<Optional<LocalDate>> dates = inferred();
        // The panel reads labels such as wave1.
        return dates.stream().allMatch(Optional::isEmpty)
                        && texts.stream().allMatch(text -> text.matches("\\D*\\d+\\D*"))
                ? column
                : dates(dates);
    }

    /** Returns the reading of the order that explains the most dates. */
    private List<Optional<LocalDate>> inferred() {
        List<List<Optional<LocalDate>>> readings = Stream.of(DateOrder.values())
                .map(order -> parse(order, false, text -> text))
                .distinct()
                .sorted(Comparator.comparingInt(dates -> Collections.frequency(dates, Optional.empty())))
                .toList();
        List<Optional<LocalDate>> best = readings.get(0);
        if (readings.size() > 1 && !readings.get(1).contains(Optional.empty())) {
            int at = IntStream.range(0, best.size())
                    .filter(i -> !best.get(i).equals(readings.get(1).get(i)))
                    .findFirst()
                    .orElseThrow();
            throw error(at, "which may give the day or the month first; set data.date-format = \"DMY\" or \"MDY\"");
        }
        return best;
    }

    private List<Optional<LocalDate>> parse(DateOrder order, boolean shortYears, UnaryOperator<String> mend) {
        // Dates that are ISO already, such as a sheet's date cells among typed ones, are so in any order.
        return texts.stream()
                .map(text -> (text.matches("\\d{4}-\\d\\d-\\d\\d([T ].*)?") ? DateOrder.YMD : order)
                        .parse(mend.apply(text), shortYears))
                .toList();
    }

    private Column dates(List<Optional<LocalDate>> dates) {
        int failed = dates.indexOf(Optional.empty());
        if (failed >= 0) {
            throw error(
                    failed,
                    "but a time must be a whole number or a date such as 2024-03-31; for a two-digit year, "
                            + "or day and month in another order, set data.date-format to \"DMY\", \"MDY\" or \"YMD\"");
        }
        List<LocalDate> days = dates.stream().map(Optional::orElseThrow).toList();
        if (!sharesDays(days)) {
            return rewritten(days.stream().map(LocalDate::toString).toList());
        }
        return rewritten(IntStream.range(0, days.size())
                .mapToObj(i -> days.get(i)
                        .atStartOfDay()
                        .plus(TimeOfDay.of(texts.get(i)).orElse(Duration.ZERO))
                        .toString())
                .toList());
    }

    /** Tells whether some unit has two times on one day. Otherwise a time of day only says when an interview began. */
    private boolean sharesDays(List<LocalDate> days) {
        if (id.isEmpty() || Set.copyOf(days).size() == days.size()) {
            return false;
        }
        Map<List<Object>, Integer> seen = new HashMap<>();
        for (int row = 0; row < column.size(); row++) {
            int at = indexAt(row);
            Integer earlier = at < 0 ? null : seen.putIfAbsent(List.of(id.get().value(row), days.get(at)), at);
            if (earlier != null && earlier != at) {
                return true;
            }
        }
        return false;
    }

    private Column rewritten(List<String> iso) {
        ColumnBuilder builder = new ColumnBuilder(column.name());
        for (int row = 0; row < column.size(); row++) {
            if (indexAt(row) < 0) {
                builder.addMissing();
            } else {
                builder.addText(iso.get(indexAt(row)));
            }
        }
        return builder.build();
    }

    private Column numbers() {
        if (column.isNumeric()) {
            return column;
        }
        double[] numbers = new double[column.size()];
        Arrays.setAll(numbers, row -> indexAt(row) < 0 ? Double.NaN : Double.parseDouble(texts.get(indexAt(row))));
        return Column.of(column.name(), numbers);
    }

    /** Returns the index of a row's text, which is negative for a missing cell. */
    private int indexAt(int row) {
        return Arrays.binarySearch(codes, column.value(row) + 0.0);
    }

    private InputException error(int index, String complaint) {
        int row = IntStream.range(0, column.size())
                .filter(r -> indexAt(r) == index)
                .findFirst()
                .orElseThrow();
        return new InputException(table.source() + ", " + table.place(row) + ": column " + Faults.quote(column.name())
                + " holds " + Faults.quote(texts.get(index)) + ", " + complaint);
    }
}
