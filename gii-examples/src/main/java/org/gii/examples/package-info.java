/** The paper's Monte Carlo designs and published figures, as specs that the engine can run. */
package org.gii.examples;
