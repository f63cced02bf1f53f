package org.gii.core.indirect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Sums;
import org.gii.api.numeric.Matrices;

/**
 * The simulated side of the comparison: the smoothed sample binding function θ̄(β, λ) of section 3.3, or for the LM
 * criterion the mean simulated score at θ̂, in either case jackknifed as in section 4.2.
 *
 * @param target what is jackknifed; {@code SCORE} also says that the score is wanted instead of θ̄
 */
record BindingFunction(
        FittedAuxiliary auxiliary, GiiOptions.Fits fits, Jackknife jackknife, GiiOptions.JackknifeTarget target) {
    /** The sums of this many simulations are held at once, however many there are. */
    private static final int WAVE = 320;

    /**
     * The function at one point.
     *
     * @param binding θ̄ or the score
     * @param sums the mean simulated sums
     */
    record Value(Sums binding, Sums sums) {
        Value plus(double weight, Value other) {
            return new Value(binding.plus(weight, other.binding), sums.plus(weight, other.sums));
        }

        Value times(double weight) {
            return new Value(binding.times(weight), sums.times(weight));
        }
    }

    /** Returns the function's value, or nothing if the simulated data do not determine the auxiliary model. */
    Optional<Value> at(Simulation simulation) {
        if (fits == GiiOptions.Fits.POOLED) {
            return fit(jackknife.terms(simulation).stream()
                    .map(auxiliary.statistics::pooled)
                    .toList());
        }
        Value total = null;
        double share = 1.0 / simulation.draws().count();
        for (Draws wave : simulation.draws().split(WAVE)) {
            Simulation part =
                    new Simulation(simulation.parameters(), wave, simulation.smoothing(), simulation.derivatives());
            List<List<Sums>> terms = jackknife.terms(part).stream()
                    .map(auxiliary.statistics::each)
                    .toList();
            for (int m = 0; m < wave.count(); m++) {
                int at = m;
                Optional<Value> one =
                        fit(terms.stream().map(term -> term.get(at)).toList());
                if (one.isEmpty()) {
                    return one;
                }
                total = total == null ? one.get().times(share) : total.plus(share, one.get());
            }
        }
        return Optional.ofNullable(total);
    }

    private Optional<Value> fit(List<Sums> terms) {
        Sums sums = jackknife.combine(terms);
        if (!Matrices.isFinite(sums.values()) || !Matrices.isFinite(sums.derivatives())) {
            return Optional.empty();
        }
        Optional<Sums> binding = switch (target) {
            case SCORE -> {
                UnaryOperator<double[]> score = values -> auxiliary.model.score(auxiliary.estimate, values);
                yield Optional.of(new Sums(score.apply(sums.values()), map(sums.derivatives(), score)));
            }
            case STATISTICS -> parameters(sums);
            case BINDING -> combinedFits(terms);
        };
        return binding.map(value -> new Value(value, sums));
    }

    private Optional<Sums> combinedFits(List<Sums> terms) {
        List<Sums> fitted = new ArrayList<>(terms.size());
        for (Sums term : terms) {
            parameters(term).ifPresent(fitted::add);
        }
        return fitted.size() < terms.size() ? Optional.empty() : Optional.of(jackknife.combine(fitted));
    }

    private Optional<Sums> parameters(Sums sums) {
        return auxiliary
                .model
                .fit(sums.values())
                .map(fit -> new Sums(fit.parameters(), map(sums.derivatives(), fit::derivative)));
    }

    private static double[][] map(double[][] derivatives, UnaryOperator<double[]> linear) {
        double[][] mapped = new double[derivatives.length][];
        Arrays.setAll(mapped, j -> linear.apply(derivatives[j]));
        return mapped;
    }
}
