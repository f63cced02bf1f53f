/** Many fits of one spec: Monte Carlo studies. */
package org.gii.core.study;
