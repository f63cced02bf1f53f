/**
 * Column arithmetic on the Vector API, step for step as in {@code org.gii.api.column.scalar}, which explains the
 * formulas.
 *
 * <p>No method here takes or returns a vector. A vector that crosses a call is put on the heap unless the call is
 * inlined, and the compiler stops inlining after a few dozen vector operations. Long formulas are therefore cut into
 * short passes over arrays, each compiled on its own.
 */
package org.gii.simd;
