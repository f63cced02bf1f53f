/** Finding plugins, among the program's own services and in directories of jars, and looking them up by name. */
package org.gii.core.plugin;
