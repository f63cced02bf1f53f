package org.gii.core.model;

import java.util.List;
import java.util.Optional;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Covariate;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;
import org.gii.api.sample.Stop;
import org.gii.core.simulation.Simulator;

/** A sample whose sums and values come from data simulated at some parameter values. */
record SimulatedSample(ModelSample observed, Simulator simulator, double[] parameters, Draws draws) implements Sample {
    @Override
    public Panel panel() {
        return observed.panel();
    }

    @Override
    public List<Outcome> outcomes() {
        return observed.outcomes();
    }

    @Override
    public List<Covariate> covariates() {
        return observed.covariates();
    }

    @Override
    public List<Stop> stops() {
        return observed.stops();
    }

    @Override
    public Optional<String> simulationObstacle() {
        return observed.simulationObstacle();
    }

    @Override
    public List<String> simulationDoubts() {
        return observed.simulationDoubts();
    }

    @Override
    public double[] sum(List<Expr> perUnit) {
        return observed.compile(perUnit)
                .pooled(new Simulation(parameters, draws))
                .values();
    }

    /** Stacks as many simulated data sets as it takes to reach the number of units asked for. */
    @Override
    public double[][] values(List<Expr> perUnit, int most) {
        Statistics statistics = observed.compile(perUnit);
        int copies = Math.max(1, Math.min(draws.count(), most / panel().units()));
        double[][] stacked = new double[perUnit.size()][];
        for (int m = 0; m < copies; m++) {
            Simulation one = new Simulation(parameters, new Draws(draws.first() + m, 1));
            double[][] values = simulator.values(statistics, stacked.length, one, observed.stride(most));
            for (int s = 0; s < stacked.length; s++) {
                if (m == 0) {
                    stacked[s] = new double[copies * values[s].length];
                }
                System.arraycopy(values[s], 0, stacked[s], m * values[s].length, values[s].length);
            }
        }
        return stacked;
    }
}
