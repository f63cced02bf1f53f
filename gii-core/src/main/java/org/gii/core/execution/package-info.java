/** Running work on this machine's threads. */
package org.gii.core.execution;
