package org.jiterate.jminuit;

import org.freehep.math.minuit.MnUserParameters;

/**
 * One parameter of a fit. A missing limit is infinite.
 *
 * @param name its name
 * @param value its value
 * @param error its error, or its step before a fit
 * @param lower its lower limit
 * @param upper its upper limit
 * @param kind whether it varies
 */
public record Parameter(
    String name, double value, double error, double lower, double upper, Kind kind) {

  /** A fixed parameter can be released; a constant cannot. */
  public enum Kind {
    VARIABLE,
    FIXED,
    CONSTANT
  }

  /** Returns whether a fit varies it. */
  public boolean isVariable() {
    return kind == Kind.VARIABLE;
  }

  /** Returns this parameter with another value and error. */
  public Parameter with(double newValue, double newError) {
    return new Parameter(name, newValue, newError, lower, upper, kind);
  }

  void addTo(MnUserParameters parameters) {
    if (kind == Kind.CONSTANT) {
      parameters.add(name, value);
      return;
    }
    parameters.add(name, value, error);
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      parameters.setLimits(name, lower, upper);
    } else if (Double.isFinite(lower)) {
      parameters.setLowerLimit(name, lower);
    } else if (Double.isFinite(upper)) {
      parameters.setUpperLimit(name, upper);
    }
    if (kind == Kind.FIXED) {
      parameters.fix(name);
    }
  }

  /** Returns d value / d internal value under MINUIT's sine and square-root transformations. */
  double internalSlope() {
    double below = Math.max(0, value - lower);
    double above = Math.max(0, upper - value);
    if (Double.isFinite(below) && Double.isFinite(above)) {
      return Math.sqrt(below * above);
    }
    double distance = Math.min(below, above);
    double size =
        Double.isFinite(distance) ? Math.sqrt(distance * (distance + 2)) / (distance + 1) : 1;
    return Double.isFinite(above) ? -size : size;
  }
}
