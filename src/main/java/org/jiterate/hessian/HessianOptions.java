package org.jiterate.hessian;

import java.util.OptionalDouble;

/** The settings of one run: the paper's fixed step δχ², unless steps are automatic, and a limit. */
public record HessianOptions(OptionalDouble deltaChi2, int maxRounds) {}
