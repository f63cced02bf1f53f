package org.gii.auxiliary.sur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.gii.api.InputException;
import org.gii.api.auxiliary.AuxiliaryLikelihood;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Sample;

/** Independent systems of regressions as one auxiliary model. Their sums, and their parameters, follow each other. */
public final class Regressions implements AuxiliaryLikelihood {
    private final List<Part> parts = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Method method;

    /** A system with the places at which its sums and its parameters start. */
    private record Part(RegressionSystem system, int firstSum, int firstParameter) {
        double[][] matrix(double[] sums) {
            return system.products().matrix(sums, firstSum);
        }

        double count(double[] sums) {
            return system.products().count(sums, firstSum);
        }

        boolean isTouchedBy(double[] sums) {
            for (int s = firstSum; s < firstSum + system.statistics(); s++) {
                if (sums[s] != 0) {
                    return true;
                }
            }
            return false;
        }

        SystemLikelihood likelihood(double[] parameters, double[] sums) {
            double[] own = Arrays.copyOfRange(
                    parameters, firstParameter, firstParameter + system.names().size());
            return new SystemLikelihood(system.structure(), own, matrix(sums), count(sums));
        }
    }

    /**
     * Builds the systems, without what is redundant in the sample.
     *
     * @param correlated whether the errors of a system's equations may be correlated
     * @param noteDrops whether the user chose the terms, and so should hear of those that are dropped
     */
    public Regressions(List<SystemSpec> specs, Sample sample, Method method, boolean correlated, boolean noteDrops) {
        this.method = method;
        int sums = 0;
        for (SystemSpec spec : specs) {
            Optional<RegressionSystem> system = RegressionSystem.of(spec, sample, correlated, dropped -> {
                if (noteDrops) {
                    notes.add("the auxiliary model drops " + dropped);
                }
            });
            if (system.isPresent()) {
                parts.add(new Part(system.get(), sums, names.size()));
                names.addAll(system.get().names());
                sums += system.get().statistics();
            }
        }
        if (parts.isEmpty()) {
            throw new InputException(
                    "the auxiliary regressions fit the data exactly, so there is nothing to match; the sample may be too small");
        }
    }

    @Override
    public List<String> parameterNames() {
        return List.copyOf(names);
    }

    @Override
    public List<Expr> statistics() {
        return parts.stream()
                .flatMap(part -> part.system().products().statistics().stream())
                .toList();
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public Optional<AuxiliaryModel.Fit> fit(double[] sums) {
        List<SystemFit> fits = new ArrayList<>(parts.size());
        for (Part part : parts) {
            SystemFit.of(part.system().structure(), method, part.matrix(sums), part.count(sums))
                    .ifPresent(fits::add);
        }
        return fits.size() < parts.size()
                ? Optional.empty()
                : Optional.of(new AuxiliaryModel.Fit() {
                    @Override
                    public double[] parameters() {
                        return joined(sums, p -> fits.get(p).parameters());
                    }

                    @Override
                    public double[] derivative(double[] change) {
                        return joined(
                                change,
                                p -> fits.get(p)
                                        .derivative(
                                                parts.get(p).matrix(change),
                                                parts.get(p).count(change)));
                    }
                });
    }

    @Override
    public double[] score(double[] parameters, double[] sums) {
        return joined(sums, p -> parts.get(p).likelihood(parameters, sums).score());
    }

    @Override
    public double logLikelihood(double[] parameters, double[] sums) {
        return parts.stream()
                .mapToDouble(part -> part.likelihood(parameters, sums).value())
                .sum();
    }

    @Override
    public double[][] information(double[] parameters, double[] sums) {
        double[][] information = new double[names.size()][names.size()];
        for (Part part : parts) {
            double[][] own = part.likelihood(parameters, sums).information();
            for (int a = 0; a < own.length; a++) {
                System.arraycopy(own[a], 0, information[part.firstParameter() + a], part.firstParameter(), own.length);
            }
        }
        return information;
    }

    /** Joins a vector for each system, which is 0 if all the system's sums are. */
    private double[] joined(double[] sums, IntFunction<double[]> ofPart) {
        double[] joined = new double[names.size()];
        for (int p = 0; p < parts.size(); p++) {
            if (parts.get(p).isTouchedBy(sums)) {
                double[] own = ofPart.apply(p);
                System.arraycopy(own, 0, joined, parts.get(p).firstParameter(), own.length);
            }
        }
        return joined;
    }
}
