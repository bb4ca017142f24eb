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
 * @param validity how far it can be used
 * @param notes sentences on how the fit went
 * @param equalMinima the other minima that are known to be as low, with the nearer ones first
 * @param minima all that the search for other minima has found, lowest first; empty without one
 * @param command what answers all questions about ranges, so that no answer contradicts another
 */
public record Fit(
    Problem problem,
    Optional<MigradRun> migrad,
    List<Parameter> beforeIterate,
    IterateResult iterate,
    double scale,
    Validity validity,
    List<String> notes,
    List<double[]> equalMinima,
    List<LocalMinimum> minima,
    LagrangeCommand command) {

  /** How far a fit can be used. */
  public enum Validity {
    /** It is a minimum, and its errors are accurate. */
    VALID,
    /** It is not, though single errors may stand, and so may intervals. */
    NOT_VALID,
    /** The rise of FCN does not measure uncertainty, so no error stands and no interval would. */
    NO_ERRORS
  }

  /** Returns whether this is a minimum, and its errors are accurate. */
  public boolean isValid() {
    return validity == Validity.VALID;
  }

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
    return command.withMinima(minima);
  }

  /** Has intervals, profiles and regions cover the minima that a script's search has found. */
  public Fit withMinima(List<LocalMinimum> found) {
    return with(found, List.of());
  }

  Fit with(List<LocalMinimum> found, List<String> moreNotes) {
    List<String> allNotes = Stream.concat(notes.stream(), moreNotes.stream()).toList();
    return new Fit(
        problem,
        migrad,
        beforeIterate,
        iterate,
        scale,
        validity,
        allNotes,
        equalMinima,
        found,
        command);
  }

  /** Returns this fit with what was learnt in the earlier one that it started from. */
  Fit after(Fit earlier) {
    List<String> allNotes =
        Stream.concat(earlier.notes.stream(), notes.stream()).distinct().toList();
    return new Fit(
        problem,
        migrad,
        beforeIterate,
        iterate,
        scale,
        validity,
        allNotes,
        earlier.equalMinima,
        minima,
        command);
  }

  /** Returns this fit with more equal minima, unless it has named some already. */
  Fit withEqualMinima(List<double[]> found) {
    List<double[]> known = equalMinima.isEmpty() ? found : equalMinima;
    return new Fit(
        problem, migrad, beforeIterate, iterate, scale, validity, notes, known, minima, command);
  }

  /** Returns this fit with {@link Validity#NO_ERRORS}, and a sentence that says why. */
  public Fit withoutErrors(String reason) {
    List<String> allNotes = Stream.concat(notes.stream(), Stream.of(reason)).toList();
    return new Fit(
        problem,
        migrad,
        beforeIterate,
        iterate,
        scale,
        Validity.NO_ERRORS,
        allNotes,
        equalMinima,
        minima,
        command);
  }
}
