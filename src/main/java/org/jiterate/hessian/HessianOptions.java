package org.jiterate.hessian;

import java.util.OptionalDouble;

/**
 * The settings of one run.
 *
 * @param deltaChi2 the paper's fixed step δχ², or empty to choose steps from the function
 * @param maxRounds the most rounds that are made
 */
public record HessianOptions(OptionalDouble deltaChi2, int maxRounds) {}
