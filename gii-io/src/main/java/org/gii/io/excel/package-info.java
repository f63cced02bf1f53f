/** Excel's {@code .xlsx} workbooks. */
package org.gii.io.excel;
