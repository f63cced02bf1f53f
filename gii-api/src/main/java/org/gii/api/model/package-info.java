/** Structural models: a model says what happens to one individual, and which part of it the data record. */
package org.gii.api.model;
