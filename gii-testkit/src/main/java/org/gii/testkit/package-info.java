/** One JUnit suite for each kind of plugin. The built-in plugins pass the same suites. */
package org.gii.testkit;
