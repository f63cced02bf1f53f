package org.gii.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.gii.api.Bounds;
import org.gii.api.Progress;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Fit;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Estimate;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.compute.random.Streams;
import org.gii.core.checkpoint.Journal;

/** Standard errors from fits to units, or clusters, drawn with replacement. */
final class Bootstrap {
    /** With more failures than this share, the fits that are left say little about the tails. */
    private static final double TOLERABLE_FAILURES = 0.05;

    private Bootstrap() {}

    /** Returns a fit with the bootstrap's covariance in place of its own. */
    static Fit apply(Fit fit, Fitter fitter, Fitter.Job job, List<Parameter> parameters, int replications) {
        double[] estimates = fit.estimates();
        Spec spec =
                job.spec().withTable("inference", Options.none()).with("estimator." + Tables.PROFILES.name(), false);
        for (int j = 0; j < estimates.length; j++) {
            Bounds bounds = parameters.get(j).bounds();
            spec = spec.with(
                    "parameters." + parameters.get(j).name(),
                    Map.of("start", estimates[j], "lower", bounds.lower(), "upper", bounds.upper()));
        }
        List<Replicate> fits = Replications.run(
                        fitter,
                        "bootstrap",
                        replications,
                        new Refit(job.model(), job.data(), spec),
                        job.progress(),
                        job.journal())
                .fits()
                .stream()
                .map(one -> one.get(0))
                .toList();
        double[][] draws = fits.stream()
                .filter(one -> one.counts() && one.estimates().size() == estimates.length)
                .map(one ->
                        one.estimates().stream().mapToDouble(Estimate::estimate).toArray())
                .toArray(double[][]::new);
        int failed = replications - draws.length;
        List<String> remarks = failed == 0
                ? List.of()
                : List.of(failed + " of " + replications + " bootstrap fits failed and were left out: "
                        + Replicate.failures(fits));
        Fit resampled = fit.withCovariance(covariance(draws, estimates.length), "bootstrap")
                .withWarnings(Replications.otherVersions(replications, job.journal()).stream()
                        .toList());
        return failed > TOLERABLE_FAILURES * replications
                ? resampled.withDoubts(remarks)
                : resampled.withWarnings(remarks);
    }

    private static double[][] covariance(double[][] draws, int size) {
        double[] mean = Arrays.stream(draws)
                .reduce(new double[size], (total, draw) -> Matrices.plus(total, 1.0 / draws.length, draw));
        double[][] covariance = new double[size][size];
        for (double[] draw : draws) {
            double[] gap = Matrices.minus(draw, mean);
            covariance = Matrices.plusOuter(covariance, 1.0 / (draws.length - 1), gap);
        }
        return covariance;
    }

    /** One fit to resampled data, with draws of its own so that the simulation error is counted too. */
    private record Refit(NamedModel model, Panel data, Spec spec) implements Replications.Work {
        @Override
        public List<Replicate> run(Fitter fitter, int number, Progress cancellation) {
            long seed = Tables.seed(spec);
            Panel resampled = data.select(resample(Streams.of(seed, Streams.Purpose.RESAMPLE, number)));
            Spec own = spec.with("estimator." + Tables.SEED.name(), Streams.seed(seed, Streams.Purpose.FIT, number));
            return List.of(Replicate.of(() -> fitter.fitAsReplication(new Fitter.Job(
                    model.on(fitter.plugins(), spec, data), resampled, own, cancellation, Journal.NONE))));
        }

        private int[] resample(UniformRandomProvider random) {
            int clusters = data.clusters() > 0 ? data.clusters() : data.units();
            int[] times = new int[clusters];
            for (int draw = 0; draw < clusters; draw++) {
                times[random.nextInt(clusters)]++;
            }
            return IntStream.range(0, data.units())
                    .flatMap(unit -> IntStream.generate(() -> unit).limit(times[data.cluster(unit)]))
                    .toArray();
        }
    }
}
