package org.jiterate.data;

/**
 * An outside measurement of a parameter, which adds ((parameter − value)/sigma)² to the cost.
 *
 * @param name the parameter
 * @param value its measured value
 * @param sigma the error of that value
 */
public record Constraint(String name, double value, double sigma) {}
