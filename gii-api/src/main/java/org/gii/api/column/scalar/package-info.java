/**
 * The elementary and normal functions of one number, open only to {@code gii-simd}. They use nothing but correctly
 * rounded operations, none of them fused, so vector code that takes the same steps gets the same bits on any processor.
 *
 * <p>The coefficients are weighted minimax fits, made in 70-digit arithmetic. {@code NormalCoefficientsTest} fits those of the normal functions again.
 */
package org.gii.api.column.scalar;
