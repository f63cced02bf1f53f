package org.gii.core.features;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Sums over the histories of an outcome, and the features that are functions of them. It may be sent to workers. */
interface Tally extends Serializable {
    /** Returns the number of sums. */
    int size();

    /** Adds one unit, with its sampling weight, to the sums. */
    void add(OutcomePath history, double weight, double[] sums);

    /** Returns the features. */
    List<Curve> curves();

    /** A feature before it has values; the components are those of {@code Diagnostics.Feature}. */
    record Curve(String name, String axis, boolean persistence, List<Measure> measures) {}

    /**
     * One point of a feature. The number of cases is a sum like any other, because the model may decide who is seen.
     *
     * @param cases the index of the sum that counts the cases on which it rests
     * @param isShare whether it is a share of those cases
     * @param value gives its value from the sums
     */
    record Measure(String label, int cases, boolean isShare, ToDoubleFunction<double[]> value) {
        static Measure share(String label, int cases, int among) {
            return new Measure(label, cases, true, sums -> sums[among] / sums[cases]);
        }
    }
}
