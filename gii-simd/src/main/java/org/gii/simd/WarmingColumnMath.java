package org.gii.simd;

import org.gii.api.column.ColumnMath;

/**
 * Runs each operation in plain loops until its vector form has been compiled. Until then vector code is hundreds of
 * times slower than plain code, which would ruin a short run. Both give the same bits, so the moment of the change
 * cannot be seen in any result.
 */
final class WarmingColumnMath extends AutoVectorized {
    private final ColumnMath vector = new VectorColumnMath();
    private final Races races = new Races();
    private final Handover step = new Handover(vector, races, Operation.STEP);
    private final Handover where = new Handover(vector, races, Operation.WHERE);
    private final Handover exp = new Handover(vector, races, Operation.EXP);
    private final Handover log = new Handover(vector, races, Operation.LOG);
    private final Handover logistic = new Handover(vector, races, Operation.LOGISTIC);
    private final Handover normalDensity = new Handover(vector, races, Operation.NORMAL_DENSITY);
    private final Handover normalCdf = new Handover(vector, races, Operation.NORMAL_CDF);
    private final Handover inverseMills = new Handover(vector, races, Operation.INVERSE_MILLS);
    private final Handover normalQuantile = new Handover(vector, races, Operation.NORMAL_QUANTILE);
    private final Handover dot = new Handover(vector, races, Operation.DOT);
    private final Handover dots = new Handover(vector, races, Operation.DOTS);
    private final Handover sumOfHighest = new Handover(vector, races, Operation.SUM_OF_HIGHEST);

    @Override
    public String name() {
        return vector.name();
    }

    @Override
    public void step(double[] a, double[] out, int n) {
        step.choose(n).step(a, out, n);
    }

    @Override
    public void where(double[] condition, double[] a, double[] b, double[] out, int n) {
        where.choose(n).where(condition, a, b, out, n);
    }

    @Override
    public void exp(double[] a, double[] out, int n) {
        exp.choose(n).exp(a, out, n);
    }

    @Override
    public void log(double[] a, double[] out, int n) {
        log.choose(n).log(a, out, n);
    }

    @Override
    public void logistic(double[] a, double[] out, int n) {
        logistic.choose(n).logistic(a, out, n);
    }

    @Override
    public void normalDensity(double[] a, double[] out, int n) {
        normalDensity.choose(n).normalDensity(a, out, n);
    }

    @Override
    public void normalCdf(double[] a, double[] out, int n) {
        normalCdf.choose(n).normalCdf(a, out, n);
    }

    @Override
    public void normalCdfAndDensity(double[] a, double[] out, double[] density, int n) {
        normalCdf.choose(n).normalCdfAndDensity(a, out, density, n);
    }

    @Override
    public void inverseMills(double[] a, double[] out, int n) {
        inverseMills.choose(n).inverseMills(a, out, n);
    }

    @Override
    public void normalQuantile(double[] a, double[] out, int n) {
        normalQuantile.choose(n).normalQuantile(a, out, n);
    }

    @Override
    public double dot(double[] a, double[] b, int n) {
        return dot.choose(n).dot(a, b, n);
    }

    @Override
    public void dots(double[] a, double[][] others, int count, double[] out, int n) {
        dots.choose(count * n).dots(a, others, count, out, n);
    }

    @Override
    public void sumOfHighest(double[] draws, double[][] lines, int count, double[] out, int n) {
        sumOfHighest.choose(draws.length * n).sumOfHighest(draws, lines, count, out, n);
    }
}
