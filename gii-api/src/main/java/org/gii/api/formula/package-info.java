/** Text as data: the syntax of arithmetic, and R-style formulas. Nothing here can run code. */
package org.gii.api.formula;
