package org.freehep.math.minuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jiterate.engine.Fit;
import org.jiterate.engine.Limits;
import org.jiterate.engine.Problem;

/**
 * The parameters of a fit. An unknown or duplicate name, equal limits, and fixing or releasing
 * twice throw {@link IllegalArgumentException}.
 */
public class MnUserParameters {
  private final List<MinuitParameter> list = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private final MnMachinePrecision precision = new MnMachinePrecision();

  /** Makes an empty list. */
  public MnUserParameters() {}

  /** Makes variable parameters named p0, p1 and so on. */
  public MnUserParameters(double[] values, double[] errors) {
    if (errors.length < values.length) {
      throw new IllegalArgumentException(
          "There are " + values.length + " values, but only " + errors.length + " errors");
    }
    for (int i = 0; i < values.length; i++) {
      append("p" + i, values[i], errors[i], Limits.NONE, MinuitParameter.Kind.VARIABLE);
    }
  }

  @Override
  protected MnUserParameters clone() {
    MnUserParameters copy = new MnUserParameters();
    copy.list.addAll(list);
    copy.indices.putAll(indices);
    copy.precision.setPrecision(precision.eps());
    return copy;
  }

  /** Returns how many parameters are neither fixed nor constant. */
  public int variableParameters() {
    return variables().length;
  }

  /** Adds a variable parameter; the error is its first step. */
  public void add(String name, double value, double error) {
    append(name, value, error, Limits.NONE, MinuitParameter.Kind.VARIABLE);
  }

  /** Adds a variable parameter between two limits. */
  public void add(String name, double value, double error, double lower, double upper) {
    append(name, value, error, limits(name, lower, upper), MinuitParameter.Kind.VARIABLE);
  }

  /** Adds a constant, which cannot be released. */
  public void add(String name, double value) {
    append(name, value, 0, Limits.NONE, MinuitParameter.Kind.CONSTANT);
  }

  /** Holds a variable parameter at its value. */
  public void fix(int index) {
    requireVariable(index);
    list.set(index, parameter(index).with(MinuitParameter.Kind.FIXED));
  }

  /** As {@link #fix(int)}, by name. */
  public void fix(String name) {
    fix(index(name));
  }

  /** Lets a fixed parameter vary again. */
  public void release(int index) {
    if (!parameter(index).isFixed()) {
      throw new IllegalArgumentException(describe(index) + ", so it cannot be released");
    }
    list.set(index, parameter(index).with(MinuitParameter.Kind.VARIABLE));
  }

  /** As {@link #release(int)}, by name. */
  public void release(String name) {
    release(index(name));
  }

  /** Sets a parameter's value. */
  public void setValue(int index, double value) {
    list.set(index, parameter(index).with(value, parameter(index).error()));
  }

  /** As {@link #setValue(int, double)}, by name. */
  public void setValue(String name, double value) {
    setValue(index(name), value);
  }

  /** Sets a parameter's error, which is its first step in a fit. */
  public void setError(int index, double error) {
    list.set(index, parameter(index).with(parameter(index).value(), error));
  }

  /** As {@link #setError(int, double)}, by name. */
  public void setError(String name, double error) {
    setError(index(name), error);
  }

  /** Sets both limits, given in either order; they must differ. */
  public void setLimits(int index, double lower, double upper) {
    list.set(index, parameter(index).with(limits(name(index), lower, upper)));
  }

  /** As {@link #setLimits(int, double, double)}, by name. */
  public void setLimits(String name, double lower, double upper) {
    setLimits(index(name), lower, upper);
  }

  /** Sets an upper limit, and removes any lower one. */
  public void setUpperLimit(int index, double upper) {
    setLimits(index, Double.NEGATIVE_INFINITY, upper);
  }

  /** As {@link #setUpperLimit(int, double)}, by name. */
  public void setUpperLimit(String name, double upper) {
    setUpperLimit(index(name), upper);
  }

  /** Sets a lower limit, and removes any upper one. */
  public void setLowerLimit(int index, double lower) {
    setLimits(index, lower, Double.POSITIVE_INFINITY);
  }

  /** As {@link #setLowerLimit(int, double)}, by name. */
  public void setLowerLimit(String name, double lower) {
    setLowerLimit(index(name), lower);
  }

  /** Removes a parameter's limits. */
  public void removeLimits(int index) {
    list.set(index, parameter(index).with(Limits.NONE));
  }

  /** As {@link #removeLimits(int)}, by name. */
  public void removeLimits(String name) {
    removeLimits(index(name));
  }

  /** Returns a parameter's value. */
  public double value(int index) {
    return parameter(index).value();
  }

  /** As {@link #value(int)}, by name. */
  public double value(String name) {
    return value(index(name));
  }

  /** Returns a parameter's error, which is its step before a fit and while it is fixed. */
  public double error(int index) {
    return parameter(index).error();
  }

  /** As {@link #error(int)}, by name. */
  public double error(String name) {
    return error(index(name));
  }

  /** Returns the precision of FCN. */
  public MnMachinePrecision precision() {
    return precision;
  }

  /** Sets the relative precision of FCN. */
  public void setPrecision(double relative) {
    precision.setPrecision(relative);
  }

  @Override
  public String toString() {
    return MnPrint.text(this);
  }

  int size() {
    return list.size();
  }

  MinuitParameter parameter(int index) {
    return list.get(index);
  }

  String name(int index) {
    return parameter(index).name();
  }

  int index(String name) {
    Integer index = indices.get(name);
    if (index == null) {
      throw new IllegalArgumentException("There is no parameter named '" + name + "'");
    }
    return index;
  }

  double[] params() {
    double[] values = new double[size()];
    Arrays.setAll(values, i -> parameter(i).value());
    return values;
  }

  double[] errors() {
    double[] errors = new double[size()];
    Arrays.setAll(errors, i -> parameter(i).error());
    return errors;
  }

  /** Returns the external indices of the variable parameters. */
  int[] variables() {
    int[] variables = new int[size()];
    int count = 0;
    for (int i = 0; i < variables.length; i++) {
      if (parameter(i).isVariable()) {
        variables[count++] = i;
      }
    }
    return Arrays.copyOf(variables, count);
  }

  double[] variableValues() {
    int[] variables = variables();
    double[] values = new double[variables.length];
    Arrays.setAll(values, i -> parameter(variables[i]).value());
    return values;
  }

  Limits[] variableLimits() {
    int[] variables = variables();
    Limits[] limits = new Limits[variables.length];
    Arrays.setAll(limits, i -> parameter(variables[i]).limits());
    return limits;
  }

  void requireVariable(int index) {
    if (!parameter(index).isVariable()) {
      throw new IllegalArgumentException(describe(index) + ", but must be variable here");
    }
  }

  /** Returns the engine's view of FCN with these parameters. */
  Problem problem(FCNBase fcn, boolean useGradient) {
    Limits[] limits = new Limits[size()];
    Arrays.setAll(limits, i -> parameter(i).limits());
    UnaryOperator<double[]> gradient =
        useGradient && fcn instanceof FCNGradientBase supplier ? supplier::gradient : null;
    return new Problem(fcn::valueOf, gradient, params(), errors(), limits, variables());
  }

  /** Returns a copy with the values and errors of a fit. */
  MnUserParameters after(Fit fit) {
    MnUserParameters copy = clone();
    for (int i = 0; i < size(); i++) {
      copy.list.set(i, parameter(i).with(fit.values()[i], fit.errors()[i]));
    }
    return copy;
  }

  private void append(
      String name, double value, double error, Limits limits, MinuitParameter.Kind kind) {
    if (indices.putIfAbsent(name, size()) != null) {
      throw new IllegalArgumentException("duplicate name: " + name);
    }
    list.add(new MinuitParameter(name, value, error, limits, kind));
  }

  private String describe(int index) {
    String kind = parameter(index).kind().name().toLowerCase(Locale.ROOT);
    return "Parameter " + index + " ('" + name(index) + "') is " + kind;
  }

  private static Limits limits(String name, double one, double other) {
    if (!(one < other || one > other)) {
      throw new IllegalArgumentException(
          "The limits of '"
              + name
              + "' must be two different numbers, not "
              + one
              + " and "
              + other);
    }
    return new Limits(Math.min(one, other), Math.max(one, other));
  }
}
