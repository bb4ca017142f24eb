package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateResult;
import org.jiterate.eval.internal.Calls;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jspecify.annotations.Nullable;

/**
 * HESSE and ITERATE on one problem, and the paper's test of both. A failure of MIGRAD, HESSE or
 * ITERATE is part of the result. The factories throw what ITERATE throws for a NaN start or an
 * exception from FCN, and {@code StoppedException} on an interrupt.
 */
public final class Comparison {
  /** If ITERATE finds a Δχ² this much lower, HESSE is given that minimum too. */
  private static final double ANOTHER_MINIMUM = 1;

  private final Problem problem;
  private final @Nullable MigradRun migrad;
  private final IterateResult iterate;
  private final boolean hesseMoved;
  private final HesseRun hesse;
  private final DirectionTrial trial;
  private final List<Parameter> parameters;

  /**
   * One parameter's results. An error that is not known is NaN.
   *
   * @param parameter the parameter at ITERATE's minimum, with ITERATE's error
   * @param hesse HESSE's error
   * @param exact the exact error
   */
  record Row(Parameter parameter, double hesse, double exact) {
    /** Returns HESSE's error over ITERATE's. */
    double ratio() {
      return Double.isFinite(parameter.error()) ? hesse / parameter.error() : Double.NaN;
    }
  }

  private Comparison(
      Problem problem, @Nullable MigradRun migrad, List<Parameter> start, IterateResult iterate) {
    this.problem = problem;
    this.migrad = migrad;
    this.iterate = iterate;
    double[] refined = iterate.values();
    try (Calls calls = problem.open("HESSE", 1)) {
      double before = calls.value(start.stream().mapToDouble(Parameter::value).toArray());
      hesseMoved = before - iterate.fval() > ANOTHER_MINIMUM * problem.errorDef();
    }
    List<Parameter> point = new ArrayList<>(start);
    for (int i = 0; hesseMoved && i < refined.length; i++) {
      point.set(i, start.get(i).with(refined[i], start.get(i).error()));
    }
    hesse = HesseRun.at(problem, point);
    trial = DirectionTrial.run(problem, iterate, hesse.parabola(), refined.length);
    parameters = FitSummary.parametersOf(iterate);
  }

  private Comparison(Comparison other, List<Parameter> parameters) {
    problem = other.problem;
    migrad = other.migrad;
    iterate = other.iterate;
    hesseMoved = other.hesseMoved;
    hesse = other.hesse;
    trial = other.trial;
    this.parameters = parameters;
  }

  /** Runs MIGRAD from {@code start}, which is not changed, and compares where it ends. */
  public static Comparison run(Problem problem, MnUserParameters start) {
    List<Parameter> parameters = States.parameters(start);
    if (start.variableParameters() == 0) {
      return new Comparison(problem, null, parameters, problem.iterate().run(problem.fcn(), start));
    }
    MigradRun migrad = MigradRun.from(problem, parameters);
    FunctionMinimum minimum = migrad.minimum();
    if (minimum == null) {
      return new Comparison(
          problem, migrad, parameters, problem.iterate().run(problem.fcn(), start));
    }
    return new Comparison(
        problem,
        migrad,
        States.parameters(minimum.userState()),
        problem.iterate().run(problem.fcn(), minimum));
  }

  /** Compares at a minimum that is known already. */
  public static Comparison at(Problem problem, MnUserParameterState state) {
    return new Comparison(
        problem, null, States.parameters(state), problem.iterate().run(problem.fcn(), state));
  }

  /** Adds HESSE and the paper's test to a finished fit, whose error definition it takes. */
  public static Comparison of(Problem problem, FunctionMinimum minimum, IterateResult iterate) {
    return new Comparison(
        problem.withErrorDef(iterate.errorDef()),
        new MigradRun(minimum, minimum.nfcn()),
        States.parameters(minimum.userState()),
        iterate);
  }

  /** Shows the parameters under other names, as {@link FitSummary#withNames} does. */
  public Comparison withNames(List<String> names) {
    return new Comparison(this, FitSummary.renamed(parameters, names));
  }

  /** Returns ITERATE's result. */
  public IterateResult iterate() {
    return iterate;
  }

  /** Returns the comparison as lines of text, each with its line break. */
  public String text() {
    return ComparisonText.of(this);
  }

  /** Returns ITERATE's result with this comparison and the linear errors of the observables. */
  public FitSummary summary() {
    FitSummary summary =
        FitSummary.of(problem.title(), iterate)
            .withNames(parameters.stream().map(Parameter::name).toList())
            .withComparison(this);
    for (Map.Entry<String, ToDoubleFunction<double[]>> named : problem.observables().entrySet()) {
      double value = named.getValue().applyAsDouble(iterate.values());
      summary = summary.withObservable(named.getKey(), value, errorOf(named.getValue()));
    }
    return summary;
  }

  /** Returns an observable's linear error, or NaN if it has none. */
  double errorOf(ToDoubleFunction<double[]> observable) {
    try {
      return iterate.errorOf(observable);
    } catch (IllegalArgumentException | IllegalStateException undefined) {
      return Double.NaN;
    }
  }

  Problem problem() {
    return problem;
  }

  Optional<MigradRun> migrad() {
    return Optional.ofNullable(migrad);
  }

  HesseRun hesse() {
    return hesse;
  }

  /** Returns whether HESSE ran at ITERATE's minimum, and not where ITERATE began. */
  boolean hesseMoved() {
    return hesseMoved;
  }

  DirectionTrial trial() {
    return trial;
  }

  /** Returns all parameters at ITERATE's minimum, with its errors. */
  List<Parameter> parameters() {
    return parameters;
  }

  /** Exact errors are those with every parameter free, so they are dropped if one is fixed. */
  boolean hasExactErrors() {
    return problem.exactErrors().length == parameters.size()
        && parameters.stream().allMatch(Parameter::isVariable);
  }

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    boolean known = hasExactErrors();
    for (int i = 0; i < parameters.size(); i++) {
      if (!FitSummary.isGap(parameters.get(i))) {
        double exact = known ? problem.exactErrors()[i] : Double.NaN;
        rows.add(new Row(parameters.get(i), hesse.errors()[i], exact));
      }
    }
    return rows;
  }
}
