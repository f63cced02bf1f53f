/** Timings: of the inner loops with JMH, and of whole fits against the peer. */
@NullMarked
package org.gii.benchmarks;

import org.jspecify.annotations.NullMarked;
