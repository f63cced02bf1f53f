/** Where work runs: on local threads or on a cluster, with the same results. */
package org.gii.api.execution;
