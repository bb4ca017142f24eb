package org.jiterate;

/**
 * How well the minimum describes one term of a {@link SumFcn}.
 *
 * @param name the term's name
 * @param points its number of data points
 * @param chi2 its part of FCN over the error definition
 * @param probability the chance of a χ² at least this large for so many points; NaN for a penalty
 */
public record TermResult(String name, int points, double chi2, double probability) {}
