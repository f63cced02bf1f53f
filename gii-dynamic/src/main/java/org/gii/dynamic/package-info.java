/** Solves dynamic programs and fixed points, and puts their solutions into column code with exact derivatives. */
package org.gii.dynamic;
