package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeScan;

/**
 * The Lagrange scan of a fit's first observable, or else parameter, that has a finite error. It
 * keeps within a budget, so that one figure cannot hold up a report.
 *
 * @param name what was scanned
 * @param scan the scan, if there could be one
 * @param obstacle why there is none, as the end of a sentence
 */
public record ObservableScans(String name, Optional<LagrangeScan> scan, String obstacle) {
  /** The Δχ² that a scan goes to: three standard errors. */
  public static final double REACH = 9;

  private static final long BASE_CALLS = 15_000;
  private static final long CALLS_PER_PAIR = 10;

  /** With more parameters than this, a point costs so much that four must do. */
  private static final int LARGE_FIT = 50;

  /** Chooses what to scan, with the leading parameters before the others, and scans it. */
  public static ObservableScans of(Comparison comparison, List<Integer> leading) {
    Fit fit = comparison.fit();
    if (fit.validity() == Fit.Validity.NO_ERRORS) {
      return none("the fit has no errors.");
    }
    for (Map.Entry<String, ToDoubleFunction<double[]>> candidate :
        candidates(comparison, leading)) {
      double error = fit.errorOf(candidate.getValue());
      if (error > 0 && Double.isFinite(error)) {
        try {
          LagrangeScan scan = scan(fit, candidate.getValue(), error);
          return new ObservableScans(candidate.getKey(), Optional.of(scan), "");
        } catch (IllegalArgumentException unusable) {
          return none(String.valueOf(unusable.getMessage()));
        }
      }
    }
    return none("no observable and no parameter has a finite error.");
  }

  private static ObservableScans none(String obstacle) {
    return new ObservableScans("", Optional.empty(), obstacle);
  }

  private static List<Map.Entry<String, ToDoubleFunction<double[]>>> candidates(
      Comparison comparison, List<Integer> leading) {
    List<Map.Entry<String, ToDoubleFunction<double[]>>> candidates =
        new ArrayList<>(comparison.fit().problem().observables().entrySet());
    Stream.concat(leading.stream(), IntStream.range(0, comparison.parameters().size()).boxed())
        .forEach(i -> candidates.add(Map.entry(comparison.parameters().get(i).name(), p -> p[i])));
    return candidates;
  }

  private static LagrangeScan scan(Fit fit, ToDoubleFunction<double[]> observable, double error) {
    long size = fit.iterate().variableNames().size();
    LagrangeCommand command =
        fit.lagrange().withMaxCalls(BASE_CALLS + CALLS_PER_PAIR * size * size);
    double lambda = 2 * Math.sqrt(REACH) / error;
    return size > LARGE_FIT
        ? command.scan(observable, lambda / 2, -lambda / 2, lambda, -lambda)
        : command.scanTo(observable, REACH);
  }
}
