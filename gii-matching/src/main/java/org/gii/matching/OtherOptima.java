package org.gii.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Diagnostics;

/**
 * What searches from {@link OtherStarts} found.
 *
 * @param best the end to refine, which is the first unless another is clearly better
 * @param optima the distinct optima, that one first
 */
record OtherOptima(RoughSearch.End best, List<Diagnostics.LocalOptimum> optima) {
    /**
     * Searches from further starts.
     *
     * @param all whether to go on after a start has cured the first search's fault
     */
    static OtherOptima around(RoughSearch search, RoughSearch.End first, List<double[]> starts, boolean all) {
        if (starts.isEmpty()) {
            return new OtherOptima(first, List.of());
        }
        List<RoughSearch.End> ends = new ArrayList<>(List.of(first));
        RoughSearch.End best = first;
        for (double[] start : starts) {
            if (!all && ((!first.isRegular() && best.isRegular()) || (!first.fits() && best.fits()))) {
                break;
            }
            RoughSearch.End end =
                    search.tryFrom("start " + (ends.size() + 1), start).orElse(null);
            if (end != null) {
                ends.add(end);
                double[] criteria = search.criteria(best, end, List.of(best.point(), end.point()));
                best = RoughSearch.isClearlyAbove(criteria[0], criteria[1]) ? end : best;
            }
        }
        return new OtherOptima(best, distinct(search, best, ends));
    }

    /** An end on a plateau, or one that did not arrive, is no optimum to report. */
    private static List<Diagnostics.LocalOptimum> distinct(
            RoughSearch search, RoughSearch.End best, List<RoughSearch.End> ends) {
        List<RoughSearch.End> distinct = new ArrayList<>(List.of(best));
        int[] counts = new int[ends.size()];
        for (RoughSearch.End end : ends) {
            int same = 0;
            while (!end.equals(best) && same < distinct.size() && isRidgeBetween(search, distinct.get(same), end)) {
                same++;
            }
            if (same == distinct.size() && end.isOptimum()) {
                distinct.add(end);
            }
            counts[same] += same < distinct.size() ? 1 : 0;
        }
        double[] criteria = search.criteria(
                best, best, distinct.stream().map(RoughSearch.End::point).toList());
        return IntStream.range(0, distinct.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> i == 0 ? Double.NEGATIVE_INFINITY : criteria[i]))
                .map(i -> new Diagnostics.LocalOptimum(
                        Arrays.stream(distinct.get(i).point()).boxed().toList(), criteria[i] / 2, counts[i]))
                .toList();
    }

    /** Two ends in one valley, as rough searches leave them, have nothing higher between them. */
    private static boolean isRidgeBetween(RoughSearch search, RoughSearch.End a, RoughSearch.End b) {
        double[] middle = Matrices.scaled(0.5, Matrices.plus(a.point(), 1, b.point()));
        double[] criteria = search.criteria(a, b, List.of(a.point(), b.point(), middle));
        return RoughSearch.isClearlyAbove(criteria[2], Math.max(criteria[0], criteria[1]));
    }
}
