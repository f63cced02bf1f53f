/** Model plugins to learn from: the paper's five under its own parameter names, and a dynamic program. */
package org.gii.examples.plugin;
