/** A model on data: its recorded equations, which outcomes it explains, and the sample that it sees. */
package org.gii.core.model;
