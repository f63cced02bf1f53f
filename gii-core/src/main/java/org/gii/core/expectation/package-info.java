/** The means of a model's outcomes: by closed forms where there are some, then by quadrature, and else by simulation. */
@NullMarked
package org.gii.core.expectation;

import org.jspecify.annotations.NullMarked;
