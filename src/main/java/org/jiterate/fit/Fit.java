package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.LocalMinimum;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;

/**
 * A minimum with its errors, as the {@link Pipeline} gives it.
 *
 * @param problem the problem, whose FCN has been divided by scale²
 * @param migrad the MIGRAD run that ITERATE started from, if the pipeline made one
 * @param beforeIterate the point and the errors that were known before ITERATE
 * @param iterate the values and their errors
 * @param scale the standard deviation of the residuals if the data have no errors, or else 1
 * @param isValid whether this is a minimum, and its errors are accurate
 * @param notes sentences on how the fit went
 * @param equalMinima the other minima that are known to be as low, with the nearer ones first
 * @param minima all that the search for other minima has found, lowest first; empty without one
 */
public record Fit(
    Problem problem,
    Optional<MigradRun> migrad,
    List<Parameter> beforeIterate,
    IterateResult iterate,
    double scale,
    boolean isValid,
    List<String> notes,
    List<double[]> equalMinima,
    List<LocalMinimum> minima) {

  /** Returns the parameters with the result's own errors, which its state cannot always hold. */
  public static List<Parameter> parametersOf(IterateResult result) {
    List<Parameter> parameters = new ArrayList<>(States.parameters(result.state()));
    double[] values = result.values();
    double[] errors = result.errors();
    for (int i = 0; i < values.length; i++) {
      parameters.set(i, parameters.get(i).with(values[i], errors[i]));
    }
    return parameters;
  }

  /** Returns FCN at the minimum as it was before the division by scale². */
  public double unscaledValue() {
    return iterate.fval() * scale * scale;
  }

  /** Returns an observable's linear error, or NaN if it has none. */
  public double errorOf(ToDoubleFunction<double[]> observable) {
    try {
      return iterate.errorOf(observable);
    } catch (IllegalArgumentException | IllegalStateException undefined) {
      return Double.NaN;
    }
  }

  /** Returns the command for this fit's intervals, scans and regions. */
  LagrangeCommand lagrange() {
    return problem.lagrange(iterate).withMinima(minima);
  }

  /** Has intervals, profiles and regions cover the minima that a script's search has found. */
  public Fit withMinima(List<LocalMinimum> found) {
    return with(found, List.of());
  }

  Fit with(List<LocalMinimum> found, List<String> moreNotes) {
    List<String> allNotes = Stream.concat(notes.stream(), moreNotes.stream()).toList();
    return new Fit(
        problem, migrad, beforeIterate, iterate, scale, isValid, allNotes, equalMinima, found);
  }
}
