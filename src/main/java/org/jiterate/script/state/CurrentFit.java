package org.jiterate.script.state;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jiterate.io.Suggestions;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.Parameter.Kind;
import org.jiterate.numeric.Covariances;
import org.jspecify.annotations.Nullable;

/**
 * The parameters, by their numbers in the script, and what is known about them. Each change forgets
 * what it makes untrue. Arrays and matrices cover the variables, and are never written to.
 */
public final class CurrentFit {
  private final TreeMap<Integer, Parameter> parameters = new TreeMap<>();
  private final Set<Integer> fixedInOrder = new LinkedHashSet<>();
  private @Nullable List<String> names;
  private double errorDef = 1;
  private double fval = Double.NaN;
  private double edm = Double.NaN;
  private double @Nullable [][] covariance;
  private Quality quality = Quality.NONE;
  private boolean atMinimum;
  private String origin = "";
  private String status = "UNDEFINED";
  private long statusCalls;
  private FitMeasurements findings = new FitMeasurements();

  /** Returns a copy that later changes do not touch. */
  public CurrentFit copy() {
    CurrentFit copy = new CurrentFit();
    copy.become(this);
    return copy;
  }

  /** Takes on all that another fit holds. */
  public void become(CurrentFit other) {
    parameters.clear();
    parameters.putAll(other.parameters);
    names = other.names;
    fixedInOrder.clear();
    fixedInOrder.addAll(other.fixedInOrder);
    errorDef = other.errorDef;
    fval = other.fval;
    edm = other.edm;
    covariance = other.covariance;
    quality = other.quality;
    atMinimum = other.atMinimum;
    setStatus(other.origin, other.status, other.statusCalls);
    findings = other.findings.copy();
  }

  /** Returns the parameters in the order of their numbers. */
  public Map<Integer, Parameter> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  /** Returns a parameter, refusing a number that has none. */
  public Parameter get(int number) {
    Parameter parameter = parameters.get(number);
    if (parameter == null) {
      throw new Refusal("there is no parameter " + number);
    }
    return parameter;
  }

  /** Returns a parameter's number and name, for a message. */
  public String describe(int number) {
    return "parameter " + number + " " + quote(get(number).name());
  }

  /** Returns the numbers of the variable parameters, in rising order. */
  public List<Integer> variableNumbers() {
    return numbersWhere(Parameter::isVariable);
  }

  /** Returns the variable parameters, in the order of their numbers. */
  public List<Parameter> variables() {
    return parameters.values().stream().filter(Parameter::isVariable).toList();
  }

  /** Returns the numbers of the fixed parameters, in the order in which they were fixed. */
  public List<Integer> fixedInOrder() {
    return List.copyOf(fixedInOrder);
  }

  /** Returns the parameters of exactly this name, or else those that differ only in case. */
  public List<Integer> numbersNamed(String name) {
    List<Integer> exact = numbersWhere(p -> p.name().equals(name));
    return exact.isEmpty() ? numbersWhere(p -> p.name().equalsIgnoreCase(name)) : exact;
  }

  /** Returns the number of the parameter of this name, refusing none or several. */
  public int numberOf(String name) {
    List<Integer> numbers = numbersNamed(name);
    if (numbers.size() > 1) {
      throw new Refusal("the name " + quote(name) + " fits parameters " + numbers + "; give one");
    }
    if (numbers.isEmpty()) {
      List<String> names = parameters.values().stream().map(Parameter::name).toList();
      throw new Refusal("there is no parameter " + quote(name) + Suggestions.hint(name, names));
    }
    return numbers.get(0);
  }

  private List<Integer> numbersWhere(Predicate<Parameter> test) {
    List<Integer> numbers = new ArrayList<>();
    for (Map.Entry<Integer, Parameter> entry : parameters.entrySet()) {
      if (test.test(entry.getValue())) {
        numbers.add(entry.getKey());
      }
    }
    return numbers;
  }

  /** Returns FCN's array. */
  public double[] point() {
    double[] point = new double[parameters.isEmpty() ? 0 : parameters.lastKey()];
    parameters.forEach((number, parameter) -> point[number - 1] = parameter.value());
    return point;
  }

  /** Returns the name of each element of FCN's array, with "" in a gap. */
  public List<String> names() {
    if (names == null) {
      String[] all = new String[point().length];
      Arrays.fill(all, "");
      parameters.forEach((number, parameter) -> all[number - 1] = parameter.name());
      names = List.of(all);
    }
    return names;
  }

  /** Defines or redefines a parameter, which leaves no covariance. */
  public void define(int number, Parameter parameter) {
    Parameter old = parameters.put(number, parameter);
    names = null;
    if (parameter.kind() == Kind.FIXED) {
      fixedInOrder.add(number);
    } else {
      fixedInOrder.remove(number);
    }
    if (old == null || old.value() != parameter.value()) {
      fval = Double.NaN;
    }
    forgetResults();
  }

  /** Removes a parameter, and with it the results. */
  public void remove(int number) {
    parameters.remove(number);
    names = null;
    fixedInOrder.remove(number);
    fval = Double.NaN;
    forgetResults();
  }

  /** Removes all parameters. */
  public void clear() {
    List.copyOf(parameters.keySet()).forEach(this::remove);
    fval = Double.NaN;
    setStatus("CLEAR", "UNDEFINED", 0);
  }

  /** Forgets the minimum and the covariance; the errors stay, as steps. */
  public void forgetResults() {
    covariance = null;
    quality = Quality.NONE;
    leaveMinimum();
  }

  /** Forgets all that is known of FCN, but for the errors, which become approximate. */
  public void forgetFunction() {
    fval = Double.NaN;
    leaveMinimum();
  }

  private void leaveMinimum() {
    quality = quality.demoted();
    edm = Double.NaN;
    atMinimum = false;
    findings = new FitMeasurements();
  }

  /** Moves one parameter, which leaves the minimum. */
  public void setValue(int number, double value) {
    Parameter parameter = get(number);
    parameters.put(number, parameter.with(value, parameter.error()));
    forgetFunction();
  }

  /** Moves the variables to a point in FCN's indices, at which FCN has this value. */
  public void moveTo(double[] point, double newFval) {
    // A minimum that is only polished leaves the intervals measured around it true.
    boolean polished = Math.abs(newFval - fval) < 0.01 * errorDef;
    for (int number : variableNumbers()) {
      Parameter parameter = get(number);
      double value = point[number - 1];
      polished &= Math.abs(value - parameter.value()) < 0.1 * parameter.step();
      parameters.put(number, parameter.with(value, parameter.error()));
    }
    fval = newFval;
    if (!polished) {
      leaveMinimum();
    }
  }

  /** Fixes a variable, and conditions the covariance of the others on it. */
  public void fix(int number) {
    int held = variableNumbers().indexOf(number);
    Parameter p = get(number);
    parameters.put(
        number, new Parameter(p.name(), p.value(), p.error(), p.lower(), p.upper(), Kind.FIXED));
    fixedInOrder.add(number);
    double[][] before = covariance;
    double[][] after = before == null ? new double[0][] : Covariances.conditioned(before, held);
    if (before == null || !Covariances.isUsable(after)) {
      forgetResults();
      return;
    }
    List<Parameter> others = variables();
    double[] errors = new double[after.length];
    for (int i = 0; i < errors.length; i++) {
      int old = i < held ? i : i + 1;
      errors[i] = others.get(i).error() * Math.sqrt(after[i][i] / before[old][old]);
    }
    setErrors(errors, after, quality);
    double lastEdm = edm;
    leaveMinimum();
    edm = lastEdm; // Holding a variable takes the others no farther from their minimum.
  }

  /** Changes UP, and with it the covariance and, if asked, the errors. */
  public void setErrorDef(double newErrorDef, boolean rescaleErrors) {
    double ratio = newErrorDef / errorDef;
    if (ratio == 1) {
      return;
    }
    errorDef = newErrorDef;
    if (rescaleErrors) {
      parameters.replaceAll((number, p) -> p.with(p.value(), p.error() * Math.sqrt(ratio)));
    }
    covariance = covariance == null ? null : Covariances.scaled(covariance, ratio);
    findings.forgetWhatDependsOnUp();
  }

  /** Installs the variables' errors and, if there is one, their covariance. */
  public void setErrors(double[] errors, double @Nullable [][] newCovariance, Quality newQuality) {
    List<Integer> numbers = variableNumbers();
    for (int i = 0; i < errors.length; i++) {
      Parameter parameter = get(numbers.get(i));
      parameters.put(numbers.get(i), parameter.with(parameter.value(), errors[i]));
    }
    covariance = newCovariance;
    quality = newQuality;
    findings.forgetSourceOfErrors();
  }

  /** Records that the covariance, if there is one, could not be confirmed. */
  public void doubtErrors() {
    quality = quality.demoted();
    findings.forgetSourceOfErrors();
  }

  /** Records whether this is a minimum, and the estimated distance to one. */
  public void setMinimum(boolean found, double newEdm) {
    atMinimum = found;
    edm = newEdm;
  }

  /** Records FCN at the present parameters; NaN if it is not known. */
  public void setFval(double newFval) {
    fval = newFval;
  }

  /** Records which command set the result, how it ended, and its FCN calls. */
  public void setStatus(String newOrigin, String newStatus, long calls) {
    origin = newOrigin;
    status = newStatus;
    statusCalls = calls;
  }

  /** Returns UP, the rise of FCN that the errors stand for. */
  public double errorDef() {
    return errorDef;
  }

  /** Returns FCN at the parameters, or NaN if it has not been called there. */
  public double fval() {
    return fval;
  }

  /** Returns the estimated distance to the minimum, or NaN. */
  public double edm() {
    return edm;
  }

  /** Returns whether the present point was found to be a minimum. */
  public boolean isAtMinimum() {
    return atMinimum;
  }

  /** Returns the external covariance, UP included. */
  public Optional<double[][]> covariance() {
    return Optional.ofNullable(covariance);
  }

  /** Returns how far the covariance can be trusted. */
  public Quality quality() {
    return quality;
  }

  /** Returns the command that last set the result. */
  public String origin() {
    return origin;
  }

  /** Returns how that command ended. */
  public String status() {
    return status;
  }

  /** Returns that command's FCN calls. */
  public long statusCalls() {
    return statusCalls;
  }

  /** Returns what has been measured around the present point. */
  public FitMeasurements findings() {
    return findings;
  }
}
