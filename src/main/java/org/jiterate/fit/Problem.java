package org.jiterate.fit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.Progress;
import org.jiterate.eval.ProgressListener;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.Fcn;
import org.jspecify.annotations.Nullable;

/** What the {@link Pipeline} works on, and how it calls FCN. It is immutable. */
public final class Problem {
  private final String title;
  private FCNBase fcn;
  private double errorDef = 1;
  private boolean seeksOtherMinima;
  private IterateCommand iterate = new IterateCommand();
  private @Nullable Evaluator evaluator;
  private @Nullable ProgressListener listener;
  private double[] exactErrors = new double[0];
  private Map<String, ToDoubleFunction<double[]>> observables = Map.of();
  private @Nullable DoubleUnaryOperator variance;
  private ToDoubleFunction<double[]> leastVariance = point -> 0;
  private @Nullable Function<double[], Minima> search;
  private Function<double[], Optional<String>> objection = point -> Optional.empty();
  private UnaryOperator<Fit> correction = UnaryOperator.identity();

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

  /** Says whether the pipeline ends with a search for other minima. */
  public Problem withOtherMinima(boolean wanted) {
    Problem copy = copy();
    copy.seeksOtherMinima = wanted;
    return copy;
  }

  /** Sets the named predictions. The Lagrange figure shows the first. */
  public Problem withObservables(Map<String, ? extends ToDoubleFunction<double[]>> named) {
    Problem copy = copy();
    copy.observables = Collections.unmodifiableMap(new LinkedHashMap<>(named));
    return copy;
  }

  /**
   * Has errors scaled by the residuals, given their variance from the value of FCN, and the least
   * variance that rounding allows near a point.
   */
  Problem withVariance(DoubleUnaryOperator ofValue, ToDoubleFunction<double[]> least) {
    Problem copy = copy();
    copy.variance = ofValue;
    copy.leastVariance = least;
    return copy;
  }

  /** Adds a check of the result, which says why a point cannot be the minimum. */
  Problem withObjection(Function<double[], Optional<String>> toPoint) {
    Problem copy = copy();
    copy.objection = toPoint;
    return copy;
  }

  /** Adds a second opinion: from MIGRAD's end, it gives the lowest minima that it can find. */
  Problem withSearch(Function<double[], Minima> fromMigradsEnd) {
    Problem copy = copy();
    copy.search = fromMigradsEnd;
    return copy;
  }

  /** Adds a last step to each fit, for a cost whose curvature does not give the errors. */
  Problem withCorrection(UnaryOperator<Fit> ofErrors) {
    Problem copy = copy();
    copy.correction = ofErrors;
    return copy;
  }

  /** Returns the problem of another FCN with the same minimum: no search, and no correction. */
  Problem withFcn(FCNBase other) {
    Problem copy = copy();
    copy.fcn = other;
    copy.search = null;
    copy.correction = UnaryOperator.identity();
    return copy;
  }

  /** Returns the problem of FCN over a variance, which needs no further scaling. */
  Problem dividedBy(double divisor) {
    Problem copy = copy();
    copy.fcn = divisor == 1 ? fcn : Fcn.of(fcn).dividedBy(divisor);
    copy.variance = null;
    return copy;
  }

  boolean scalesErrors() {
    return variance != null;
  }

  double varianceAt(double fcnValue) {
    return variance == null ? 1 : variance.applyAsDouble(fcnValue);
  }

  double leastVarianceNear(double[] point) {
    return leastVariance.applyAsDouble(point);
  }

  Optional<String> objectionTo(double[] point) {
    return objection.apply(point);
  }

  Fit corrected(Fit fit) {
    return correction.apply(fit);
  }

  boolean seeksOtherMinima() {
    return seeksOtherMinima;
  }

  boolean searches() {
    return search != null;
  }

  Optional<Minima> search(double[] migradsEnd) {
    if (search == null) {
      return Optional.empty();
    }
    if (listener != null) {
      listener.onProgress(new Progress("search", 0, 0));
    }
    return Optional.of(search.apply(migradsEnd));
  }

  /** Returns the title. */
  public String title() {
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

  /** Returns the named predictions. */
  public Map<String, ToDoubleFunction<double[]>> observables() {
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

  /** Returns FCN at one point, as a part of the minimisation. */
  double valueAt(double[] point) {
    try (Calls calls = open("MIGRAD", 1)) {
      return calls.value(point);
    }
  }

  /** Starts the FCN calls of one stage. */
  Calls open(String stage, long expectedCalls) {
    return open(stage, expectedCalls, Long.MAX_VALUE);
  }

  Calls open(String stage, long expectedCalls, long limit) {
    Evaluator chosen = evaluator == null ? Evaluator.serial() : evaluator;
    Calls calls = new Calls(fcn, chosen, limit, listener);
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
    copy.variance = variance;
    copy.leastVariance = leastVariance;
    copy.search = search;
    copy.seeksOtherMinima = seeksOtherMinima;
    copy.objection = objection;
    copy.correction = correction;
    return copy;
  }
}
