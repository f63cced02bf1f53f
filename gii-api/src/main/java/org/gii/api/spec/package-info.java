/** Specs, which say what to estimate and how, and the typed options through which plugins read them. */
package org.gii.api.spec;
