package org.gii.matching;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.Groups;

/** Names the parameters, or combinations of them, that the statistics cannot see. */
final class Identification {
    /** With more noise than this in its slope, a standard error would be off by a tenth or more. */
    private static final double MOST_NOISE = 0.25;

    /** Less noise than this, in standard errors, hides nothing that would count as seen. */
    private static final double NO_NOISE = 0.02;

    private Identification() {}

    /** Returns the changes in the parameters that move the statistics by little more than noise. */
    static List<double[]> faint(LocalModel local) {
        return Stream.concat(
                        local.unseen().stream(),
                        local.seen().stream()
                                .filter(direction -> direction.noiseShare() > MOST_NOISE)
                                .map(LocalModel.Direction::coordinates))
                .map(local.probes()::move)
                .toList();
    }

    /** Tells whether noise may be what hides some of them, and not a slope that is exactly 0. */
    static boolean isNoisy(LocalModel local) {
        double[][] noise = local.weighted().stream().map(ProbeResponse::noise).toArray(double[][]::new);
        return faint(local).stream()
                .map(move -> Matrices.times(new double[][] {local.probes().coordinates(move)}, noise)[0])
                .anyMatch(error -> Matrices.norm(error) > NO_NOISE);
    }

    /**
     * Returns the groups of parameters that take part in some changes which are not seen.
     *
     * @param moves independent changes, of which any combination is not seen either
     * @param further other changes, each of which stands alone
     */
    static List<List<String>> groups(LocalModel local, List<double[]> moves, List<double[]> further) {
        double[] lengths = local.axisLengths();
        Groups groups = new Groups(lengths);
        separated(moves, lengths).forEach(groups::add);
        further.forEach(groups::add);
        return groups.names(local.probes().parameters());
    }

    /** Recombines changes by Gauss and Jordan, so that faults which have nothing to do with each other are named apart. */
    private static List<double[]> separated(List<double[]> moves, double[] lengths) {
        List<double[]> rows = moves.stream().map(double[]::clone).toList();
        for (double[] row : rows) {
            int pivot = largest(row, lengths);
            for (double[] other : rows) {
                if (other != row && row[pivot] != 0) {
                    Matrices.addTo(other, -other[pivot] / row[pivot], row);
                }
            }
        }
        return rows;
    }

    private static int largest(double[] move, double[] lengths) {
        return IntStream.range(0, move.length)
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(move[j]) * lengths[j]))
                .orElseThrow();
    }
}
