/** What all kinds of plugin have in common. */
package org.gii.api.plugin;
