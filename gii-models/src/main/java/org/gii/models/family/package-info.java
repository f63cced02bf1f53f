/** Models that a formula describes: probit, ordered probit, tobit, multinomial probit and selection. */
package org.gii.models.family;
