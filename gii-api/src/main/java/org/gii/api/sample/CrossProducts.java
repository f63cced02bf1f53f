package org.gii.api.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;

/**
 * The sums of products that a regression needs, to which each unit may add several rows, such as one for each period.
 *
 * @param rows the rows, all of one width
 */
public record CrossProducts(List<Row> rows) {
    /**
     * One row of a regression.
     *
     * @param weight where the row counts; never unknown
     * @param columns its regressors and responses; an unknown one counts as 0
     */
    public record Row(Expr weight, List<Expr> columns) {
        /** Makes the columns known everywhere. */
        public Row {
            columns = columns.stream().map(Expr::orZero).toList();
        }
    }

    /** Copies the list, which must not be empty. */
    public CrossProducts {
        rows = List.copyOf(rows);
    }

    /** Returns the number of columns. */
    public int width() {
        return rows.get(0).columns().size();
    }

    /** Returns the statistics: the lower triangle of the matrix by rows, and then the sum of the weights. */
    public List<Expr> statistics() {
        List<Expr> statistics = new ArrayList<>();
        for (int a = 0; a < width(); a++) {
            for (int b = 0; b <= a; b++) {
                List<Expr> terms = new ArrayList<>();
                for (Row row : rows) {
                    terms.add(row.weight()
                            .times(row.columns().get(a))
                            .times(row.columns().get(b)));
                }
                statistics.add(Expr.sum(terms));
            }
        }
        statistics.add(Expr.sum(rows.stream().map(Row::weight).toList()));
        return statistics;
    }

    /** Returns the symmetric matrix from sums in which those of {@link #statistics()} start at an offset. */
    public double[][] matrix(double[] sums, int offset) {
        int width = width();
        double[][] matrix = Matrices.zeros(width, width);
        int next = offset;
        for (int a = 0; a < width; a++) {
            for (int b = 0; b <= a; b++) {
                matrix[a][b] = sums[next];
                matrix[b][a] = sums[next++];
            }
        }
        return matrix;
    }

    /** Returns the sum of the weights from sums in which those of {@link #statistics()} start at an offset. */
    public double count(double[] sums, int offset) {
        return sums[offset + width() * (width() + 1) / 2];
    }

    /** Returns the matrix in a sample. */
    public double[][] matrix(Sample sample) {
        return matrix(sample.sum(statistics()), 0);
    }

    /** Returns each column's weighted mean in a sample, or 0 if no row counts. */
    public double[] means(Sample sample) {
        List<Expr> totals = new ArrayList<>();
        for (int a = 0; a < width(); a++) {
            int column = a;
            totals.add(Expr.sum(rows.stream()
                    .map(row -> row.weight().times(row.columns().get(column)))
                    .toList()));
        }
        totals.add(Expr.sum(rows.stream().map(Row::weight).toList()));
        double[] sums = sample.sum(totals);
        double count = sums[width()];
        return Arrays.stream(sums, 0, width())
                .map(sum -> count > 0 ? sum / count : 0)
                .toArray();
    }

    /** Returns these rows with a number taken from each column, which keeps a year and its square apart in rounding. */
    public CrossProducts minus(double[] centres) {
        return new CrossProducts(rows.stream()
                .map(row -> new Row(
                        row.weight(),
                        IntStream.range(0, width())
                                .mapToObj(a -> row.columns().get(a).minus(centres[a]))
                                .toList()))
                .toList());
    }
}
