package org.gii.api.expr;

import java.io.Serializable;

/**
 * What an {@link Expr} does with its operands. Only code that analyses a model, such as an estimator, looks at nodes.
 * Later releases may add kinds, so such code should refuse a node that it does not know.
 */
public interface Node {
    /**
     * A number; NaN stands for a missing value.
     *
     * @param value the number
     */
    record Constant(double value) implements Node {}

    /**
     * A structural parameter.
     *
     * @param index its place among the parameters that are estimated
     */
    record Parameter(int index) implements Node {}

    /**
     * A cell of the data.
     *
     * @param variable the variable's name in the panel
     * @param period the period, counted from 0
     */
    record Data(String variable, int period) implements Node, Serializable {}

    /**
     * A random draw, independent of all others.
     *
     * @param index its place among an individual's draws
     * @param distribution its distribution
     * @param period the period in which it is drawn, or -1 if it belongs to the individual
     */
    record Shock(int index, Distribution distribution, int period) implements Node {}

    /**
     * A part of an outcome in an auxiliary statistic, which stands for the observed and the simulated value in turn.
     *
     * @param outcome the outcome's place among those of the sample
     * @param period the period, counted from 0
     * @param part the level of a discrete outcome; for a continuous one, 0 for whether it is seen and 1 for its value
     */
    record Outcome(int outcome, int period, int part) implements Node {}

    /**
     * Its one operand, named as a covariate.
     *
     * @param label the name, which is the same in every period
     * @param period the period to which it belongs
     */
    record Covariate(String label, int period) implements Node {}

    /**
     * 1 if an alternative has the highest utility among the available ones, else 0. The operands are the utilities and
     * then, for each, whether it is available.
     *
     * @param alternative the alternative's place among the utilities
     */
    record Highest(int alternative) implements Node {}

    /**
     * A negative binomial count, with a variance of mean + dispersion mean². The operands are the mean, the dispersion,
     * which is 0 for a Poisson count, and a uniform shock, of which it is the quantile.
     */
    record Count() implements Node {}

    /** A state that the data record. A simulation takes the first operand, and a likelihood the second, the recorded value. */
    record Revealed() implements Node {}

    /** A function of its operands that the engine solves for, and that is never taken for data. */
    interface Solved extends Node {}

    /**
     * One result of running code. The operands are the code's parameters and then its inputs.
     *
     * @param routine the code
     * @param output the result's place among the code's outputs
     */
    record Call(Routine routine, int output) implements Node {}
}
