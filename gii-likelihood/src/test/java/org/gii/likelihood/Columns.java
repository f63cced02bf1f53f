package org.gii.likelihood;

import java.util.stream.DoubleStream;
import org.gii.api.column.ColumnMath;
import org.gii.api.estimator.Statistics;

/** A block of equally weighted units whose statistics are the parameters themselves, each with a derivative of 1. */
public record Columns(double[]... columns) implements Statistics.Block {
    @Override
    public int firstUnit() {
        return 0;
    }

    @Override
    public int size() {
        return columns[0].length;
    }

    @Override
    public double[] weights() {
        return DoubleStream.generate(() -> 1).limit(size()).toArray();
    }

    @Override
    public double[] values(int statistic) {
        return columns[statistic];
    }

    @Override
    public double[] derivatives(int statistic, int parameter) {
        return statistic == parameter ? weights() : null;
    }

    @Override
    public ColumnMath math() {
        return ColumnMath.plain();
    }
}
