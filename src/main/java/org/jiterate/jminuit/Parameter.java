package org.jiterate.jminuit;

import java.util.List;
import java.util.stream.IntStream;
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

  /** Makes a variable parameter with no limits. */
  public static Parameter free(String name, double value, double step) {
    return new Parameter(
        name, value, step, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Kind.VARIABLE);
  }

  /** Returns FCN's array. */
  public static double[] values(List<Parameter> parameters) {
    return parameters.stream().mapToDouble(Parameter::value).toArray();
  }

  /** Returns the parameters with these values, and the steps that they have. */
  public static List<Parameter> movedTo(List<Parameter> parameters, double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> parameters.get(i).with(values[i], parameters.get(i).error))
        .toList();
  }

  /** Returns the parameters with the first ones under these names. */
  public static List<Parameter> renamed(List<Parameter> parameters, List<String> names) {
    return IntStream.range(0, parameters.size())
        .mapToObj(
            i -> i < names.size() ? parameters.get(i).withName(names.get(i)) : parameters.get(i))
        .toList();
  }

  /** Returns whether this only fills a gap in a script's numbering, and is not to be shown. */
  public boolean isGap() {
    return name.isEmpty() && !isVariable();
  }

  /** Returns the error or, if that is 0 or not finite, a tenth of the value. */
  public double step() {
    if (error != 0 && Double.isFinite(error)) {
      return Math.abs(error);
    }
    return value == 0 ? 0.1 : 0.1 * Math.abs(value);
  }

  /** Returns the nearest value within the limits. */
  public double clamp(double wanted) {
    return Math.max(lower, Math.min(upper, wanted));
  }

  /** Returns this parameter under another name. */
  public Parameter withName(String newName) {
    return new Parameter(newName, value, error, lower, upper, kind);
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
