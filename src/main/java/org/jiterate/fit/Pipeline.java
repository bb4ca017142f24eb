package org.jiterate.fit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.IterateResult;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.numeric.Noise;

/**
 * The way from a problem to its minimum and errors: MIGRAD, the problem's own search for a lower
 * minimum if it has one, and ITERATE. A failure of any of them is part of the result. An exception
 * from FCN, or {@code StoppedException} on an interrupt, reaches the caller.
 *
 * <p>Where data have no errors the scale of χ² is arbitrary, and so is every tolerance on it. The
 * pipeline then works on χ²/variance, with the variance of the residuals, until that has settled.
 */
public final class Pipeline {
  private static final int MOST_RESCALINGS = 12;
  private static final int MOST_ITERATE_RUNS = 4;

  /** The relative change at which the variance has settled; errors then change by half of it. */
  private static final double SETTLED = 1e-5;

  /** A gain in Δχ² that is not worth going on for. */
  private static final double NEGLIGIBLE = 1e-3;

  private final Problem problem;
  private final List<Parameter> start;
  private final Set<String> notes = new LinkedHashSet<>();
  private List<double[]> equalMinima = List.of();
  private double leastVariance;
  private long migradCalls;

  private Pipeline(Problem problem, List<Parameter> start) {
    this.problem = problem;
    this.start = start;
  }

  /** Runs all of it from this start. */
  public static Fit run(Problem problem, List<Parameter> start) {
    if (start.stream().noneMatch(Parameter::isVariable)) {
      return fromMinimum(problem, States.start(start));
    }
    Fit fit = once(problem, start);
    return problem.seeksOtherMinima() ? MinimaStage.around(fit, problem, start) : fit;
  }

  static Fit once(Problem problem, List<Parameter> start) {
    return problem.corrected(new Pipeline(problem, start).fit());
  }

  /** Joins it at a minimum that is known already. */
  public static Fit fromMinimum(Problem problem, MnUserParameterState minimum) {
    return fromErrors(problem, minimum, problem.iterate().run(problem.fcn(), minimum));
  }

  /** Joins it after an ITERATE that has been run already, with no FCN call. */
  public static Fit fromErrors(
      Problem problem, MnUserParameterState minimum, IterateResult errors) {
    Problem asMeasured = problem.withErrorDef(errors.errorDef());
    return new Fit(
        asMeasured,
        Optional.empty(),
        States.parameters(minimum),
        errors,
        1,
        errors.isAccurate() ? Fit.Validity.VALID : Fit.Validity.NOT_VALID,
        List.of(),
        List.of(),
        List.of(),
        asMeasured.lagrange(errors));
  }

  /** Returns what {@link Fit#scale} would be, without finding the errors. */
  static double scale(Problem problem, List<Parameter> start) {
    Pipeline pipeline = new Pipeline(problem, start);
    return Math.sqrt(pipeline.varianceAt(pipeline.findMinimum().fval()));
  }

  private Fit fit() {
    MigradRun migrad = findMinimum();
    for (int run = 1; ; run++) {
      double variance = varianceAt(migrad.fval());
      Problem scaled = problem.dividedBy(variance);
      IterateResult result = scaled.iterate().run(scaled.fcn(), migrad.state());
      allowForRounding(result.values());
      boolean settled = Math.abs(varianceAt(result.fval() * variance) / variance - 1) < SETTLED;
      double noise = Double.isNaN(result.noise()) ? 0 : result.noise();
      double negligible = (NEGLIGIBLE + Noise.margin(noise)) * problem.errorDef();
      boolean valid = settled && result.isAccurate() && result.edm() < negligible;
      if (!valid && run < MOST_ITERATE_RUNS) {
        MigradRun next = migrad(variance, restartFrom(result));
        if (!settled || next.fval() < migrad.fval() - negligible * variance) {
          migrad = next;
          continue;
        }
      }
      if (problem.scalesErrors() && variance == varianceAt(0)) {
        notes.add("The model fits to within rounding, so the errors are upper bounds.");
      }
      Optional<String> objection = problem.objectionTo(result.values());
      objection.ifPresent(notes::add);
      return new Fit(
          scaled,
          Optional.of(migrad),
          migrad.reported(),
          result,
          Math.sqrt(variance),
          valid && objection.isEmpty() ? Fit.Validity.VALID : Fit.Validity.NOT_VALID,
          List.copyOf(notes),
          valid ? EqualMinima.confirmed(equalMinima, migrad, problem, variance) : List.of(),
          List.of(),
          scaled.lagrange(result));
    }
  }

  /** JMinuit refuses a state that is not valid. */
  private static MnUserParameterState restartFrom(IterateResult result) {
    return result.isAccurate() ? result.state() : States.start(States.parameters(result.state()));
  }

  private MigradRun findMinimum() {
    MigradRun first = minimise(start.stream().map(Pipeline::offItsLimits).toList());
    return problem
        .search(Parameter.values(first.parameters()))
        .map(found -> found.lowestBy(problem::valueAt, this::tieAt))
        .map(found -> lowerOrSame(first, found))
        .orElse(first);
  }

  private MigradRun minimise(List<Parameter> from) {
    leastVariance = problem.leastVarianceNear(Parameter.values(from));
    double variance =
        problem.scalesErrors() ? varianceAt(problem.valueAt(Parameter.values(from))) : 1;
    MigradRun migrad = migrad(variance, States.start(from));
    for (int i = 0; i < MOST_RESCALINGS && varianceAt(migrad.fval()) < variance / 4; i++) {
      variance = varianceAt(migrad.fval());
      migrad = migrad(variance, States.start(at(Parameter.values(migrad.parameters()))));
    }
    return migrad;
  }

  private MigradRun lowerOrSame(MigradRun first, Minima found) {
    equalMinima = found.others();
    double unit = varianceAt(first.fval()) * problem.errorDef();
    // The search may have seen only a sample, whose minimum lies a little beside the true one.
    boolean lower = problem.valueAt(found.nearest()) < first.fval() + SETTLED * unit;
    if (!lower && !found.isElsewhere()) {
      return first;
    }
    double leastAtFirst = leastVariance;
    MigradRun second = minimise(at(found.nearest()));
    if (!lower && !(second.fval() < first.fval() + tieAt(first.fval()))) {
      equalMinima = List.of();
      leastVariance = leastAtFirst;
      return first;
    }
    double rounding =
        SETTLED * Math.abs(first.fval()) + (problem.scalesErrors() ? 1e6 * varianceAt(0) : 0);
    double notable = varianceAt(second.fval()) * problem.errorDef() + rounding;
    if (first.fval() - second.fval() > notable) {
      notes.add(
          String.format(
              Locale.ROOT,
              "MIGRAD first stopped at chi2 = %.6g; a search around the start found this lower"
                  + " minimum.",
              first.fval()));
    }
    return second;
  }

  private MigradRun migrad(double variance, MnUserParameterState from) {
    MigradRun run = MigradRun.of(problem, variance, from, migradCalls);
    migradCalls = run.calls();
    run.engineFault().map(fault -> "MIGRAD ended early: " + fault + ".").ifPresent(notes::add);
    allowForRounding(Parameter.values(run.parameters()));
    return run;
  }

  /** Whether the residuals are mere rounding shows only once a point is that close. */
  private void allowForRounding(double[] point) {
    double here = problem.leastVarianceNear(point);
    // A slight change would only keep the variance from settling.
    leastVariance = here > 2 * leastVariance ? here : leastVariance;
  }

  /** Returns by how much two minima near this value may differ, and be equally low. */
  private double tieAt(double fcnValue) {
    return MinuitRun.EQUALLY_LOW * varianceAt(fcnValue) * problem.errorDef();
  }

  private double varianceAt(double fcnValue) {
    return Math.max(problem.varianceAt(fcnValue), leastVariance);
  }

  private List<Parameter> at(double[] point) {
    return Parameter.movedTo(start, point);
  }

  /** MIGRAD's transformation has no slope at a limit, so it would never leave one. */
  private static Parameter offItsLimits(Parameter parameter) {
    double inset = Math.min(parameter.step(), parameter.upper() - parameter.lower()) / 100;
    double value = parameter.value();
    if (!parameter.isVariable() || (value > parameter.lower() && value < parameter.upper())) {
      return parameter;
    }
    return parameter.with(value + (value > parameter.lower() ? -inset : inset), parameter.error());
  }
}
