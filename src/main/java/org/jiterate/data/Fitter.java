package org.jiterate.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.eval.Progress;
import org.jiterate.eval.ProgressListener;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;

/**
 * Fits a model to a table: MIGRAD, a search for a lower minimum, and ITERATE.
 *
 * <p>Without errors in the data the scale of χ² is arbitrary, and so is every tolerance on it. The
 * fit then works on χ²/variance, with the variance of the residuals, until that has settled.
 */
public final class Fitter {
  private static final int MOST_RESCALINGS = 12;
  private static final int MOST_ITERATE_RUNS = 4;

  /** The relative change at which the variance has settled; errors then change by half of it. */
  private static final double SETTLED = 1e-5;

  /** A gain in Δχ² that is not worth going on for. */
  private static final double NEGLIGIBLE = 1e-3;

  /** Keeps the errors of exact data some thousand times above the spacing of doubles. */
  private static final double LEAST_RELATIVE_VARIANCE = 1e-24;

  private final LeastSquares data;
  private final FCNBase chi2;
  private final List<Parameter> start;
  private final ProgressListener listener;
  private final int variables;
  private final int ndf;
  private final double leastVariance;
  private final List<String> notes = new ArrayList<>();

  /**
   * Prepares a fit.
   *
   * @param chi2 the data's χ², perhaps behind a checkpoint
   * @throws InputException if no parameter is free, the rows are too few, or χ² is not finite at
   *     the start
   */
  public Fitter(LeastSquares data, FCNBase chi2, List<Parameter> start, ProgressListener listener) {
    this.data = data;
    this.chi2 = chi2;
    this.start = start;
    this.listener = listener;
    variables = (int) start.stream().filter(Parameter::isVariable).count();
    ndf = data.rows() - variables;
    if (variables == 0) {
      throw new InputException("every parameter is fixed, so there is nothing to fit");
    }
    if (ndf < (data.hasErrors() ? 0 : 1)) {
      throw new InputException(
          "too few rows: %s cannot determine %s free parameters%s"
              .formatted(data.rows(), variables, data.hasErrors() ? "" : " and the errors"));
    }
    data.checkStart(Search.values(start));
    double signal = data.meanSquareSignal();
    leastVariance = LEAST_RELATIVE_VARIANCE * data.rows() * (signal > 0 ? signal : 1);
  }

  /** Runs the fit; without {@code search} it stays in the minimum that MIGRAD finds. */
  public TableFit run(IterateCommand iterate, boolean search) {
    Migrad migrad = findMinimum(search);
    for (int run = 1; ; run++) {
      double variance = varianceAt(migrad.chi2());
      FCNBase scaled = point -> chi2.valueOf(point) / variance;
      IterateResult result = iterate.run(scaled, States.toUserParameters(at(migrad.point())));
      double lowest = result.fval() * variance;
      boolean settled = Math.abs(varianceAt(lowest) / variance - 1) < SETTLED;
      boolean valid = settled && result.isAccurate() && result.edm() < NEGLIGIBLE;
      if (!valid && run < MOST_ITERATE_RUNS) {
        announce("MIGRAD");
        Migrad next = Migrad.run(chi2, variance, result.state());
        if (!settled || next.chi2() < migrad.chi2() - NEGLIGIBLE * variance) {
          migrad = next;
          continue;
        }
      }
      if (variance == leastVariance && !data.hasErrors()) {
        notes.add("The model fits to within rounding, so the errors are upper bounds.");
      }
      return new TableFit(
          scaled, migrad.minimum(), result, lowest, ndf, Math.sqrt(variance), valid, notes);
    }
  }

  /** Returns what {@link TableFit#scale} would be, without finding the errors. */
  public double scale(boolean search) {
    return Math.sqrt(varianceAt(findMinimum(search).chi2()));
  }

  private Migrad findMinimum(boolean search) {
    Migrad migrad = minimise(start.stream().map(Fitter::offItsLimits).toList());
    return search ? lowerOrSame(migrad) : migrad;
  }

  private Migrad minimise(List<Parameter> from) {
    announce("MIGRAD");
    double variance = varianceAt(chi2.valueOf(Search.values(from)));
    Migrad migrad = Migrad.run(chi2, variance, from);
    for (int i = 0; i < MOST_RESCALINGS && varianceAt(migrad.chi2()) < variance / 4; i++) {
      variance = varianceAt(migrad.chi2());
      migrad = Migrad.run(chi2, variance, at(migrad.point()));
    }
    return migrad;
  }

  private Migrad lowerOrSame(Migrad first) {
    announce("search");
    double[] candidate = Search.lowest(data, start, first.point());
    double variance = varianceAt(first.chi2());
    if (!(chi2.valueOf(candidate) < first.chi2() + SETTLED * variance)) {
      return first;
    }
    Migrad second = minimise(at(candidate));
    double rounding = SETTLED * first.chi2() + 1e6 * leastVariance;
    if (first.chi2() - second.chi2() > varianceAt(second.chi2()) + rounding) {
      notes.add(
          String.format(
              Locale.ROOT,
              "MIGRAD first stopped at chi2 = %.6g; a search around the start found this lower"
                  + " minimum.",
              first.chi2()));
    }
    return second;
  }

  private double varianceAt(double sumOfSquares) {
    return data.hasErrors() ? 1 : Math.max(sumOfSquares / ndf, leastVariance);
  }

  private List<Parameter> at(double[] point) {
    return IntStream.range(0, point.length)
        .mapToObj(i -> start.get(i).with(point[i], start.get(i).error()))
        .toList();
  }

  /** MIGRAD's transformation has no slope at a limit, so it would never leave one. */
  private static Parameter offItsLimits(Parameter parameter) {
    double inset = Math.min(parameter.error(), parameter.upper() - parameter.lower()) / 100;
    double value = parameter.value();
    if (!parameter.isVariable() || (value > parameter.lower() && value < parameter.upper())) {
      return parameter;
    }
    return parameter.with(value + (value > parameter.lower() ? -inset : inset), parameter.error());
  }

  private void announce(String stage) {
    listener.onProgress(new Progress(stage, 0, Migrad.expectedCalls(variables)));
  }
}
