/** Keeping finished work on disk, so that an interrupted run can resume and end with the same numbers. */
package org.gii.core.checkpoint;
