/** Sets what an economist would check in the data beside the same in data simulated from a fitted model. */
package org.gii.core.features;
