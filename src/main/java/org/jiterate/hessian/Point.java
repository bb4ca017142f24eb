package org.jiterate.hessian;

/**
 * A point at which χ² is known.
 *
 * @param at the variable parameters
 * @param value χ² there
 * @param fcn FCN there, as it was returned
 */
public record Point(double[] at, double value, double fcn) {}
