/** Reasoning about expressions, which the engine's modules share. Plugins cannot see it. */
package org.gii.api.expr.algebra;
