/** Parquet files as tables. */
@NullMarked
package org.gii.parquet;

import org.jspecify.annotations.NullMarked;
