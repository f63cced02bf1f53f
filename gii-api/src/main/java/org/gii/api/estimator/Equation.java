package org.gii.api.estimator;

import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.model.Observation;

/**
 * An observation of the model, tied to the data.
 *
 * @param period the period, counted from 0
 * @param observation the outcome's equations
 * @param recorded the outcome in the data: a number, or a level counted from 0; unknown where it is missing
 * @param explained where the model explains it: the data that it needs are present, and it is not taken as given
 */
public record Equation(int period, Observation observation, Expr recorded, Choice explained) {}
