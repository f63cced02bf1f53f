/** TOML, as specs and {@code --set} use it. */
package org.gii.io.toml;
