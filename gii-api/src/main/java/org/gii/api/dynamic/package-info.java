/** Choices that look ahead, and fixed points: parts of a model that the engine solves for each parameter value. */
package org.gii.api.dynamic;
