/**
 * The default estimator, which compares unsmoothed statistics and so treats every model as a black box. {@link
 * org.gii.matching.MatchingProcedure} names its parts.
 */
package org.gii.matching;
