/** Stata's {@code .dta} files, as its help pages {@code dta_114} to {@code dta_119} describe them. */
package org.gii.io.stata;
