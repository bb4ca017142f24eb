package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jiterate.IterateResult;
import org.jiterate.eval.internal.Calls;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.Noise;

/**
 * A fit with HESSE beside its ITERATE, and the paper's test of both.
 *
 * @param fit the fit
 * @param hesse what HESSE found
 * @param hesseMoved whether HESSE ran at ITERATE's minimum, and not where ITERATE began
 * @param trial the paper's test in all directions
 * @param parameters all parameters at ITERATE's minimum, with its errors
 * @param experiments what the terms say, if FCN has any
 * @param intervals those that the diagnostics or the test advise
 */
public record Comparison(
    Fit fit,
    HesseRun hesse,
    boolean hesseMoved,
    DirectionTrial trial,
    List<Parameter> parameters,
    Optional<ExperimentAnalysis> experiments,
    AdvisedIntervals intervals) {
  /** If ITERATE finds a Δχ² this much lower, HESSE is given that minimum too. */
  private static final double ANOTHER_MINIMUM = 1;

  /** A point this far below the minimum, and beyond the noise, is worth a warning. */
  private static final double NOTABLE_FALL = 0.5;

  /** Errors whose ratio is this near 1 agree. */
  private static final double AGREEMENT = 0.05;

  /** The number of steepest eigenvectors in the paper's second test. */
  private static final int STEEPEST = 10;

  /**
   * One parameter's results. An error that is not known is NaN.
   *
   * @param parameter the parameter at ITERATE's minimum, with ITERATE's error
   * @param hesse HESSE's error
   * @param exact the exact error
   * @param accuracy ITERATE's estimate of its error's relative error
   * @param isAccurate whether ITERATE's error stands, whatever becomes of the others
   */
  public record Row(
      Parameter parameter, double hesse, double exact, double accuracy, boolean isAccurate) {
    /** Returns HESSE's error over ITERATE's. */
    public double ratio() {
      return Double.isFinite(parameter.error()) ? hesse / parameter.error() : Double.NaN;
    }

    /** Returns whether HESSE's error agrees with ITERATE's. */
    public boolean agrees() {
      return Math.abs(ratio() - 1) <= AGREEMENT;
    }
  }

  /** Runs HESSE and the paper's test. */
  public static Comparison of(Fit fit) {
    return of(fit, AdvisedIntervals.of(fit, Set.of()));
  }

  /** Does the same for a fit whose diagnostics have been followed up already. */
  public static Comparison of(Fit fit, AdvisedIntervals advised) {
    Problem problem = fit.problem();
    IterateResult iterate = fit.iterate();
    List<Parameter> start = fit.beforeIterate();
    boolean moved;
    try (Calls calls = problem.open("HESSE", 1)) {
      moved =
          calls.value(Parameter.values(start)) - iterate.fval()
              > ANOTHER_MINIMUM * problem.errorDef();
    }
    HesseRun hesse =
        HesseRun.at(problem, moved ? Parameter.movedTo(start, iterate.values()) : start);
    DirectionTrial trial = DirectionTrial.run(fit, hesse.parabola(), start.size());
    boolean leavesParabola = Parabolicity.of(iterate, trial).advisesIntervals();
    return new Comparison(
        fit,
        hesse,
        moved,
        trial,
        Fit.parametersOf(iterate),
        ExperimentAnalysis.of(fit),
        leavesParabola ? advised.and(iterate.variableNames()) : advised);
  }

  /**
   * Runs the test in the ten steepest directions. In a small fit those are all of them, so the
   * steeper half stands in.
   */
  DirectionTrial runSteepTrial() {
    int all = trial.eigenvectors();
    return DirectionTrial.run(fit, hesse.parabola(), all > STEEPEST ? STEEPEST : (all + 1) / 2);
  }

  /** Shows the parameters under other names; see {@link Parameter#isGap}. */
  public Comparison withNames(List<String> names) {
    return new Comparison(
        fit,
        hesse,
        hesseMoved,
        trial,
        Parameter.renamed(parameters, names),
        experiments,
        intervals);
  }

  /** Returns ITERATE's result. */
  public IterateResult iterate() {
    return fit.iterate();
  }

  /** Returns how near χ² is to ITERATE's parabola. */
  public Parabolicity parabolicity() {
    return Parabolicity.of(iterate(), trial);
  }

  /** Returns whether the paper's test has met a point that is clearly below the minimum. */
  public boolean metLowerPoint() {
    return -trial.lowestRise() > NOTABLE_FALL + Noise.margin(iterate().noise());
  }

  /** Exact errors are those with every parameter free, so they are dropped if one is fixed. */
  public boolean hasExactErrors() {
    return fit.problem().exactErrors().length == parameters.size()
        && parameters.stream().allMatch(Parameter::isVariable);
  }

  /** Returns the largest relative miss of one method's errors, or NaN without exact ones. */
  public double worstMiss(ToDoubleFunction<Row> error) {
    return rows().stream()
        .mapToDouble(row -> Math.abs(error.applyAsDouble(row) / row.exact() - 1))
        .max()
        .orElse(Double.NaN);
  }

  /** Returns a row for each parameter. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    List<String> names = iterate().names();
    boolean known = hasExactErrors();
    for (int i = 0; i < parameters.size(); i++) {
      if (!parameters.get(i).isGap()) {
        double exact = known ? fit.problem().exactErrors()[i] : Double.NaN;
        double accuracy = iterate().accuracy(names.get(i));
        boolean stands = iterate().isAccurate(names.get(i));
        rows.add(new Row(parameters.get(i), hesse.errors()[i], exact, accuracy, stands));
      }
    }
    return rows;
  }
}
