/** Gaussian systems of seemingly unrelated regressions, estimated from sums of products (section 5.1 of the paper). */
package org.gii.auxiliary.sur;
