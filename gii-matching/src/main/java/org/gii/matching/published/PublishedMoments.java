package org.gii.matching.published;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;

/**
 * The spec's {@code [moments]} table.
 *
 * @param units the number of units behind the statistics, if it is known
 * @param covariance their covariance, if it is known
 */
public record PublishedMoments(List<Entry> statistics, Optional<Integer> units, Optional<double[][]> covariance) {
    /** The table's name. */
    public static final String TABLE = "moments";

    /** The size by which simulations are planned if the sample's is not given. */
    public static final int USUAL_UNITS = 1000;

    private static final Option<List<Options>> STATISTICS = Option.table(
                    "statistics",
                    "published statistics to fit in place of data, as in { statistic = \"mean(y)\", where = \"period == 2\", value = 0.31, se = 0.02 }")
            .list();
    private static final Option<Integer> UNITS =
            Option.integer("units", 2, Integer.MAX_VALUE, "the number of units in the sample that they describe");
    private static final Option<List<List<Double>>> COVARIANCE = Option.number(
                    "covariance", "their covariance matrix, by rows")
            .list()
            .list();

    /** The table's keys. */
    public static final List<Option<?>> OPTIONS = List.of(STATISTICS, UNITS, COVARIANCE);

    private static final Option<String> STATISTIC =
            Option.text("statistic", "what was computed, such as mean(y) or sd(wage)");
    private static final Option<String> WHERE = Option.text("where", "the rows over which");
    private static final Option<Double> VALUE =
            Option.number("value", "the published value").where(Double::isFinite, "a finite number");
    private static final Option<Double> SE =
            Option.number("se", "its standard error").where(se -> se > 0 && Double.isFinite(se), "a positive number");

    /** Two printed entries of a covariance may differ by this share of the product of the standard errors. */
    private static final double ROUNDING = 0.01;

    /**
     * One statistic.
     *
     * @param standardError NaN if none is given
     */
    public record Entry(String statistic, Optional<String> where, double value, double standardError) {
        /** Returns the name by which a result shows it. */
        public String name() {
            return statistic + where.map(rows -> " where " + rows).orElse("");
        }
    }

    /** Tells whether a spec fits published statistics. */
    public static boolean isIn(Spec spec) {
        return !spec.table(TABLE).asMap().isEmpty();
    }

    /** Reads and checks the table. */
    public static PublishedMoments of(Spec spec) {
        Options table = spec.table(TABLE).complete(OPTIONS);
        List<Entry> entries = new ArrayList<>();
        for (Options given : table.get(STATISTICS)) {
            Options keys = Options.of(TABLE + ".statistics." + (entries.size() + 1), given.asMap())
                    .complete(List.of(STATISTIC, WHERE, VALUE, SE));
            entries.add(new Entry(
                    keys.get(STATISTIC),
                    keys.find(WHERE),
                    keys.get(VALUE),
                    keys.find(SE).orElse(Double.NaN)));
        }
        Set<String> names = new HashSet<>();
        for (Entry entry : entries) {
            if (!names.add(entry.name())) {
                throw table.error(STATISTICS, entry.name() + " is given twice");
            } else if (table.has(COVARIANCE) && !Double.isNaN(entry.standardError())) {
                throw table.error(COVARIANCE, "give this or standard errors, but not both");
            } else if (!table.has(COVARIANCE) && !table.has(UNITS) && Double.isNaN(entry.standardError())) {
                throw table.error(
                        STATISTICS,
                        "nothing says how precise " + entry.name()
                                + " is; give its se, or moments.units, or moments.covariance");
            }
        }
        return new PublishedMoments(
                List.copyOf(entries),
                table.find(UNITS),
                table.find(COVARIANCE).map(rows -> matrix(rows, entries.size(), table)));
    }

    /** Returns the published values. */
    public double[] values() {
        return statistics.stream().mapToDouble(Entry::value).toArray();
    }

    /** Returns each statistic's published variance, or NaN. */
    public double[] variances() {
        return IntStream.range(0, statistics.size())
                .mapToDouble(a -> covariance
                        .map(matrix -> matrix[a][a])
                        .orElse(statistics.get(a).standardError()
                                * statistics.get(a).standardError()))
                .toArray();
    }

    /** Returns some of the statistics. */
    public PublishedMoments restrictedTo(int[] rows) {
        return new PublishedMoments(
                Arrays.stream(rows).mapToObj(statistics::get).toList(),
                units,
                covariance.map(matrix -> Matrices.select(matrix, rows)));
    }

    /** Returns the statistics' covariance, in which whatever was not published comes from the model's for one unit. */
    public double[][] completed(double[][] perUnit) {
        if (covariance.isPresent()) {
            return covariance.get();
        }
        double[] variances = variances();
        double[] scales = new double[variances.length];
        Arrays.setAll(
                scales,
                a -> Math.sqrt(
                        Double.isNaN(variances[a])
                                ? 1.0 / units.orElseThrow()
                                : perUnit[a][a] > 0 ? variances[a] / perUnit[a][a] : 0));
        double[][] completed = new double[scales.length][scales.length];
        for (int a = 0; a < scales.length; a++) {
            for (int b = 0; b < scales.length; b++) {
                completed[a][b] =
                        a == b && !Double.isNaN(variances[a]) ? variances[a] : scales[a] * perUnit[a][b] * scales[b];
            }
        }
        return completed;
    }

    /** Says what {@link #completed} assumes. */
    public String assumption() {
        long lacking = Arrays.stream(variances()).filter(Double::isNaN).count();
        if (covariance.isPresent()) {
            return "the weights and standard errors rest on the covariance that was given";
        }
        String assumed = lacking == 0
                ? "the statistics' correlations are"
                : lacking == statistics.size()
                        ? "the statistics' variances and correlations are"
                        : "the statistics' correlations, and the variances of the " + lacking + " without an se, are";
        return "no covariance was given, so " + assumed
                + " taken from the fitted model, as if all came from one random sample of "
                + units.filter(count -> lacking > 0).map(count -> count + " ").orElse("")
                + "units; the standard errors hold only if the model does";
    }

    private static double[][] matrix(List<List<Double>> rows, int size, Options table) {
        if (rows.size() != size || rows.stream().anyMatch(row -> row.size() != size)) {
            throw table.error(
                    COVARIANCE, "this needs " + size + " rows of " + size + " numbers, in the order of the statistics");
        }
        double[][] given = rows.stream()
                .map(row -> row.stream().mapToDouble(x -> x).toArray())
                .toArray(double[][]::new);
        double[][] symmetric = Matrices.addTo(Matrices.scaled(0.5, given), 0.5, Matrices.transpose(given));
        boolean valid = Matrices.isFinite(given)
                && OrderedCholesky.of(Matrices.plusDiagonal(symmetric, a -> ROUNDING * given[a][a]))
                                .rank()
                        == size
                && IntStream.range(0, size)
                        .allMatch(a -> IntStream.range(0, a)
                                .allMatch(b -> Math.abs(given[a][b] - given[b][a])
                                        <= ROUNDING * Math.sqrt(given[a][a] * given[b][b])));
        if (!valid) {
            throw table.error(
                    COVARIANCE,
                    "this is no covariance: it must be symmetric, with a positive diagonal and no negative eigenvalue");
        }
        return symmetric;
    }
}
