/** Runs the engine's work on Apache Spark, with the same results as on local threads. */
@NullMarked
package org.gii.spark;

import org.jspecify.annotations.NullMarked;
