package org.freehep.math.minuit;

import org.jiterate.engine.Limits;

/** One parameter. It is immutable, so copies of a list of parameters can share it. */
record MinuitParameter(String name, double value, double error, Limits limits, Kind kind) {
  enum Kind {
    VARIABLE,
    FIXED,
    CONSTANT
  }

  MinuitParameter with(double newValue, double newError) {
    return new MinuitParameter(name, newValue, newError, limits, kind);
  }

  MinuitParameter with(Limits newLimits) {
    return new MinuitParameter(name, value, error, newLimits, kind);
  }

  MinuitParameter with(Kind newKind) {
    return new MinuitParameter(name, value, error, limits, newKind);
  }

  boolean isVariable() {
    return kind == Kind.VARIABLE;
  }

  boolean isFixed() {
    return kind == Kind.FIXED;
  }

  boolean isConst() {
    return kind == Kind.CONSTANT;
  }

  boolean hasLowerLimit() {
    return limits.hasLower();
  }

  boolean hasUpperLimit() {
    return limits.hasUpper();
  }

  double lowerLimit() {
    return limits.lower();
  }

  double upperLimit() {
    return limits.upper();
  }
}
