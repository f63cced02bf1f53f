/**
 * Small numerical helpers that the framework's modules share. They are no part of the public surface: a plugin has EJML
 * and Commons RNG for the same jobs.
 */
package org.gii.api.numeric;
