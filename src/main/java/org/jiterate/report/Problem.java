package org.jiterate.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.ProgressListener;
import org.jiterate.eval.internal.Calls;
import org.jspecify.annotations.Nullable;

/** What a {@link Comparison} works on, and how it calls FCN. It is immutable. */
public final class Problem {
  private final String title;
  private final FCNBase fcn;
  private double errorDef = 1;
  private IterateCommand iterate = new IterateCommand();
  private @Nullable Evaluator evaluator;
  private @Nullable ProgressListener listener;
  private double[] exactErrors = new double[0];
  private Map<String, ToDoubleFunction<double[]>> observables = Map.of();

  private Problem(String title, FCNBase fcn) {
    this.title = title;
    this.fcn = fcn;
  }

  /** Makes a problem with error definition 1, whose FCN is called on one thread. */
  public static Problem of(String title, FCNBase fcn) {
    return new Problem(title, fcn);
  }

  /** Sets the rise of FCN that defines one standard error, for MIGRAD, HESSE and ITERATE. */
  public Problem withErrorDef(double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException("The error definition must be positive, not " + value);
    }
    Problem copy = copy();
    copy.errorDef = value;
    return copy;
  }

  /** Sets ITERATE's own options. The error definition, evaluator and listener set here prevail. */
  public Problem withIterate(IterateCommand command) {
    Problem copy = copy();
    copy.iterate = command;
    return copy;
  }

  /** Sets where the FCN calls of every stage run. */
  public Problem withEvaluator(Evaluator value) {
    Problem copy = copy();
    copy.evaluator = value;
    return copy;
  }

  /** Sets who hears of progress. Each stage counts its calls from zero. */
  public Problem withListener(ProgressListener value) {
    Problem copy = copy();
    copy.listener = value;
    return copy;
  }

  /** Sets the known errors of all parameters, in external order. */
  public Problem withExactErrors(double[] errors) {
    Problem copy = copy();
    copy.exactErrors = errors.clone();
    return copy;
  }

  /** Sets the named predictions. The Lagrange figure shows the first. */
  public Problem withObservables(Map<String, ? extends ToDoubleFunction<double[]>> named) {
    Problem copy = copy();
    copy.observables = Collections.unmodifiableMap(new LinkedHashMap<>(named));
    return copy;
  }

  String title() {
    return title;
  }

  FCNBase fcn() {
    return fcn;
  }

  double errorDef() {
    return errorDef;
  }

  /** Returns the known errors; empty if there are none. */
  double[] exactErrors() {
    return exactErrors;
  }

  Map<String, ToDoubleFunction<double[]>> observables() {
    return observables;
  }

  IterateCommand iterate() {
    IterateCommand command = iterate.withErrorDef(errorDef);
    command = evaluator == null ? command : command.withEvaluator(evaluator);
    return listener == null ? command : command.withListener(listener);
  }

  LagrangeCommand lagrange(IterateResult result) {
    LagrangeCommand command = new LagrangeCommand(fcn, result);
    command = evaluator == null ? command : command.withEvaluator(evaluator);
    return listener == null ? command : command.withListener(listener);
  }

  /** Starts the FCN calls of one stage. */
  Calls open(String stage, long expectedCalls) {
    Evaluator chosen = evaluator == null ? Evaluator.serial() : evaluator;
    Calls calls = new Calls(fcn, chosen, Long.MAX_VALUE, listener);
    calls.stage(stage, expectedCalls);
    return calls;
  }

  private Problem copy() {
    Problem copy = new Problem(title, fcn);
    copy.errorDef = errorDef;
    copy.iterate = iterate;
    copy.evaluator = evaluator;
    copy.listener = listener;
    copy.exactErrors = exactErrors;
    copy.observables = observables;
    return copy;
  }
}
