/** The commands. Each reads its arguments and files, calls the engine once, and prints what comes back. */
package org.gii.cli;
