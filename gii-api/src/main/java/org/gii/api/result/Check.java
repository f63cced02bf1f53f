package org.gii.api.result;

/**
 * The outcome of one check of a model.
 *
 * @param name what was checked
 * @param passed whether all is well
 * @param detail what was measured or, if the check failed, what is wrong
 */
public record Check(String name, boolean passed, String detail) {}
