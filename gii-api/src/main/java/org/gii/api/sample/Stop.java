package org.gii.api.sample;

import org.gii.api.expr.Choice;

/**
 * How a model ends a unit's history in one period. A stop that no column records is also an outcome named "exit".
 *
 * @param period the period, counted from 0
 * @param condition where the unit leaves after this period, in the terms of the model's equations
 * @param recorded where it leaves in the data; never unknown
 * @param present where the unit's row for this period counts: it is there, and so is every earlier one, with all that
 *     the condition needs
 */
public record Stop(int period, Choice condition, Choice recorded, Choice present) {}
