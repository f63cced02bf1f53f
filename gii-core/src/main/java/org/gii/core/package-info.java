/** The way into the engine: {@link org.gii.core.Gii} estimates, simulates and checks models. */
package org.gii.core;
