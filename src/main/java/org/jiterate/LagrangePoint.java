package org.jiterate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jiterate.profile.fit.ProfilePoint;

/**
 * One constrained fit: the lowest χ² that a value of the observable X allows. χ² is FCN over the
 * error definition. If the point is not valid, its numbers only say how far the search came.
 * Immutable.
 */
public final class LagrangePoint {
  private final LagrangeRun run;
  private final ProfilePoint point;

  LagrangePoint(LagrangeRun run, ProfilePoint point) {
    this.run = run;
    this.point = point;
  }

  /** Returns how the search for this point ended. */
  public LagrangeStatus status() {
    return LagrangeNotes.statusOf(point.outcome());
  }

  /** Returns whether this is the point that was asked for. */
  public boolean isValid() {
    return status().isValid();
  }

  /**
   * Returns the λ for which F = χ² + λ(X − X₀) is stationary here. It is −dχ²/dX along the profile,
   * and so negative above X₀. At a limit or an extreme of X, it is one of many that end there.
   */
  public double lambda() {
    return point.lambda(0);
  }

  /** Returns X. */
  public double value() {
    return run.values[0] + offset();
  }

  /** Returns X − X₀. */
  public double offset() {
    return point.offset(0);
  }

  /** Returns the rise of χ² above the minimum. */
  public double deltaChi2() {
    return point.sample().chi2();
  }

  /**
   * Returns the rise of each term of a {@link SumFcn}, in the order of its terms. They add up to
   * {@link #deltaChi2()}, and cost no further call.
   *
   * @throws IllegalStateException if FCN has no terms, or no call gave their values
   */
  public Map<String, Double> termRises() {
    if (run.terms.isEmpty()) {
      throw new IllegalStateException("FCN has no terms; implement SumFcn to get results by term");
    }
    double[] rises = point.sample().terms();
    if (rises.length != run.terms.size()) {
      throw new IllegalStateException(
          "The terms are not known here: the evaluator gives FCN's value alone, or no call was made");
    }
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int t = 0; t < rises.length; t++) {
      byName.put(run.terms.get(t).name(), rises[t]);
    }
    return Collections.unmodifiableMap(byName);
  }

  /** Returns the rise that the Hessian's parabola gives at this X: ((X − X₀)/linear error)². */
  public double hessianDeltaChi2() {
    return offset() == 0 ? 0 : Math.pow(offset() / run.linear.x(), 2);
  }

  /** Returns FCN. */
  public double fval() {
    return run.minimum + deltaChi2() * run.errorDef;
  }

  /** Returns χ², which is FCN over the error definition. */
  public double chi2() {
    return fval() / run.errorDef;
  }

  /** Returns F = χ² + λ(X − X₀). */
  public double f() {
    return chi2() + lambda() * offset();
  }

  /** Returns all parameters in external order, in a new array. */
  public double[] parameters() {
    return run.space.external(point.sample().at());
  }

  /** Returns the names of the variable parameters that are on a limit here. */
  public List<String> parametersAtLimit() {
    return run.namesAtLimit(parameters());
  }

  /** Returns the status in words, with the parameters that are on a limit. */
  String statusText() {
    List<String> names = parametersAtLimit();
    String joined = String.join(", ", names);
    if (names.isEmpty() || !isValid()) {
      return status().description();
    }
    return status() == LagrangeStatus.AT_LIMIT
        ? "at the limit of " + joined
        : status().description() + ", with " + joined + " at a limit";
  }

  /** Returns whether an allowed X − X₀ would move this end, the lower (−1) or the upper (1). */
  boolean isShortOf(double allowedOffset, double side) {
    boolean mayMove = point.outcome().isValid() || point.outcome().isStalled();
    return mayMove && side * (allowedOffset - offset()) > point.precision();
  }

  /** Returns a note if an allowed point was seen beyond this end. */
  List<Diagnostic> gapNote() {
    return point.allowedBeyond().stream()
        .mapToObj(
            offset ->
                LagrangeNotes.of(
                    Diagnostic.Kind.GAP,
                    "X = %.6g is allowed too, beyond a gap: the allowed values are not one interval.",
                    run.values[0] + offset))
        .toList();
  }

  @Override
  public String toString() {
    return LagrangeRun.format(
        "lambda = %.6g, X = %s, Delta chi2 = %.6g: %s",
        lambda(), LagrangeRun.value(value(), offset()), deltaChi2(), statusText());
  }
}
