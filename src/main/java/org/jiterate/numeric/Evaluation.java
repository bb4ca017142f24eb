package org.jiterate.numeric;

/**
 * A point at which χ² is known.
 *
 * @param at the variable parameters
 * @param value χ² there
 * @param fcn FCN there, as it was returned
 */
public record Evaluation(double[] at, double value, double fcn) {}
