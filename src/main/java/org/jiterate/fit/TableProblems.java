package org.jiterate.fit;

import java.util.List;
import org.jiterate.data.TableChi2;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;

/** Tells the pipeline what a fit to a table knows beyond the value of χ². */
public final class TableProblems {
  /** Keeps the errors of exact data some thousand times above the spacing of doubles. */
  private static final double LEAST_RELATIVE_VARIANCE = 1e-24;

  private TableProblems() {}

  /**
   * Adds the scaling of errors, if the data have none, and the search on the residuals.
   *
   * @param problem a problem whose FCN is the data's χ², perhaps behind a checkpoint
   * @throws InputException if no parameter is free, the rows are too few, or χ² is not finite at
   *     the start
   */
  public static Problem of(Problem problem, TableChi2 data, List<Parameter> start, boolean search) {
    long variables = start.stream().filter(Parameter::isVariable).count();
    long ndf = data.rows() - variables;
    if (variables == 0) {
      throw new InputException("every parameter is fixed, so there is nothing to fit");
    }
    if (ndf < (data.hasErrors() ? 0 : 1)) {
      throw new InputException(
          "too few rows: %s cannot determine %s free parameters%s"
              .formatted(data.rows(), variables, data.hasErrors() ? "" : " and the errors"));
    }
    data.checkStart(Parameter.values(start));
    double signal = data.meanSquareSignal();
    double least = LEAST_RELATIVE_VARIANCE * data.rows() * (signal > 0 ? signal : 1);
    Problem scaled =
        data.hasErrors() ? problem : problem.withVariance(chi2 -> Math.max(chi2 / ndf, least));
    return search ? scaled.withSearch(end -> ResidualSearch.lowest(data, start, end)) : scaled;
  }
}
