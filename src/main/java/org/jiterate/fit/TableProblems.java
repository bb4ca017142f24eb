package org.jiterate.fit;

import static org.jiterate.io.InputException.quote;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jiterate.data.Constraint;
import org.jiterate.data.JointCost;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.Vectors;

/** Tells the pipeline what a fit to tables knows beyond the value of χ². */
final class TableProblems {
  /** Keeps the errors of exact data some thousand times above the spacing of doubles. */
  private static final double LEAST_RELATIVE_VARIANCE = 1e-24;

  /** Residuals with less variance than this, relative to the model's terms, are rounding. */
  private static final double ROUNDING_VARIANCE = 1e-28;

  private static final double NUDGE = 1e-6;
  private static final int ROWS_NUDGED = 200;

  private TableProblems() {}

  /**
   * Adds the scaling of errors, if the data have none, and the search on the residuals.
   *
   * @param problem a problem whose FCN is the data's cost, perhaps behind a checkpoint
   * @throws InputException if no parameter is free, the rows are too few, or the cost is not finite
   *     at the start
   */
  static Problem of(Problem problem, JointCost data, List<Parameter> start, boolean search) {
    long variables = start.stream().filter(Parameter::isVariable).count();
    long ndf = data.ndf(variables);
    if (variables == 0) {
      throw new InputException("every parameter is fixed, so there is nothing to fit");
    }
    if (ndf < (data.hasErrors() ? 0 : 1)) {
      throw new InputException(
          "too few rows: %s cannot determine %s free parameters%s"
              .formatted(data.points(), variables, data.hasErrors() ? "" : " and the errors"));
    }
    data.checkStart(Parameter.values(start));
    Problem checked =
        problem.withObjection(data::impossibleRow).withCorrection(fit -> corrected(data, fit));
    Problem scaled =
        data.hasErrors()
            ? checked
            : checked.withVariance(chi2 -> chi2 / ndf, point -> leastVariance(data, point));
    return search ? scaled.withSearch(end -> ResidualSearch.lowest(data, start, end)) : scaled;
  }

  /** Withdraws a minimum that has a flaw, and gives weighted events their errors. */
  private static Fit corrected(JointCost data, Fit fit) {
    Optional<String> flaw = fit.isValid() ? data.flaw(fit.iterate().values()) : Optional.empty();
    if (flaw.isPresent()) {
      return fit.withoutErrors(flaw.get());
    }
    return data.isWeighted() ? WeightedErrors.corrected(data, fit) : fit;
  }

  /**
   * Returns the spread of the residuals in a fit of one table alone. Where it has no errors, that
   * gives it a weight beside other tables or constraints.
   *
   * @param problem a problem whose FCN is that table's cost
   */
  static double spread(Problem problem, JointCost table, List<Parameter> start, boolean search) {
    List<Parameter> own =
        IntStream.range(0, start.size())
            .mapToObj(i -> table.usesParameter(i) ? start.get(i) : held(start.get(i)))
            .toList();
    return Pipeline.scale(of(problem, table, own, search), own);
  }

  /** Refuses a free parameter that no model uses, and a fixed one that is constrained. */
  static void checkUse(JointCost data, List<Parameter> start) {
    for (int i = 0; i < start.size(); i++) {
      String name = start.get(i).name();
      if (start.get(i).isVariable() && !data.usesParameter(i)) {
        throw new InputException("the model does not use the parameter " + quote(name));
      }
      if (!start.get(i).isVariable()
          && data.constraints().stream().map(Constraint::name).anyMatch(name::equals)) {
        throw new InputException(quote(name) + " is fixed, so it cannot be constrained too");
      }
    }
  }

  static Parameter held(Parameter p) {
    return new Parameter(
        p.name(), p.value(), p.error(), p.lower(), p.upper(), Parameter.Kind.FIXED);
  }

  /** Rounding is set by the values, or by the model's terms if those are large and cancel. */
  private static double leastVariance(JointCost data, double[] point) {
    UnaryOperator<double[]> pullsAt = data.pullsOfSample(ROWS_NUDGED);
    double[] pulls = pullsAt.apply(point);
    double terms = 0;
    for (int i = 0; i < point.length; i++) {
      double[] nudged = point.clone();
      nudged[i] *= 1 + NUDGE;
      terms += Math.pow(Vectors.norm(Vectors.plus(pullsAt.apply(nudged), -1, pulls)) / NUDGE, 2);
    }
    double signal = data.meanSquareSignal();
    if (Double.isFinite(terms) && Vectors.dot(pulls, pulls) < ROUNDING_VARIANCE * terms) {
      signal = Math.max(signal, terms / pulls.length);
    }
    return LEAST_RELATIVE_VARIANCE * data.points() * (signal > 0 ? signal : 1);
  }
}
