/**
 * Local minimization with bounds, as in {@code new Bfgs().minimize(Problem.of(f, 0.0, 0.0))}.
 *
 * <p>Every optimizer here evaluates the function strictly inside the bounds, and approaches a minimum on a bound until
 * the tolerance is met. Those that use derivatives cover at most 90% of the way to a bound in one step, because the
 * gradient in a parameter such as a standard deviation vanishes there, and a search that jumped onto the bound would
 * stay.
 *
 * <p>A point counts as undefined if the value or a derivative there is not finite. A search steps back from such
 * points, and stalls at once if it starts on one. A tolerance finer than the rounding error of the value is raised to
 * that error.
 */
package org.gii.optim;
