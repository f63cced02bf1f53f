package org.gii.matching;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.gii.api.Bounds;
import org.gii.api.estimator.Estimation;
import org.gii.api.result.Check;
import org.gii.compute.random.Streams;

/** The rank of the statistics' Jacobian, found without a fit. */
public final class JacobianRank {
    /** A parameter that starts at 0 is moved by about a probe, and by at most this share of the way to a bound. */
    private static final double SHIFT = 0.3;

    /** A direction that is not seen is measured so many more times, with better probes. */
    private static final int LOOKS = 3;

    private final Setting setting;
    private final double[] point;

    /** Finds a point near the start at which no coefficient is 0, since zeros hide parameters that are identified. */
    public JacobianRank(Estimation estimation) {
        this.setting = Setting.of(estimation);
        this.point = estimation.start();
        Probes probes = new Searches(setting).probesOfMeans();
        UniformRandomProvider random = Streams.of(0, Streams.Purpose.STARTS, 0);
        for (int j = 0; j < point.length; j++) {
            if (point[j] == 0) {
                Bounds bounds = estimation.parameters().get(j).bounds();
                point[j] = Math.min(probes.steps()[j][j], SHIFT * bounds.upper()) * (0.5 + random.nextDouble());
                point[j] *= !bounds.isBounded() && random.nextBoolean() ? -1 : 1;
            }
        }
    }

    /** Returns that point. */
    public double[] point() {
        return point.clone();
    }

    /** Checks that the statistics respond to every combination of parameters, by more than simulation noise. */
    public Check check() {
        Reach reach = Reach.precise(setting.shape());
        ChosenStatistics statistics = ChosenStatistics.anywhere(
                setting, point, Probes.along(setting.estimation().parameters(), point));
        Comparison comparison =
                statistics.candidates().restrictedTo(statistics.selection().rows());
        Round round = statistics.ranking();
        for (int look = 0; look < LOOKS && !round.local().unseen().isEmpty(); look++) {
            round = Round.at(
                    comparison,
                    statistics.selection().efficient(),
                    point,
                    round.local().probesAt(point, reach),
                    Identification.isNoisy(round.local())
                            ? round.budget().closer(point.length, comparison.size())
                            : round.budget());
        }
        LocalModel local = round.local();
        List<List<String>> groups = Identification.groups(
                local, local.unseen().stream().map(local.probes()::move).toList(), List.of());
        String names = groups.stream().map(group -> String.join(", ", group)).collect(Collectors.joining("; "));
        return new Check(
                "Jacobian rank",
                groups.isEmpty(),
                groups.isEmpty()
                        ? "full, " + point.length + " of " + point.length + ", near the start values"
                        : "not full near the start values: the auxiliary statistics barely see, or cannot tell apart, "
                                + names);
    }
}
