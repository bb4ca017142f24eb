package org.jiterate;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.jspecify.annotations.Nullable;

/**
 * What a command and its copies share: the Hessian from which searches start, given or measured
 * when it is first needed, and any lower minimum that they have met.
 */
final class LagrangeStart {
  /** A refinement of MIGRAD's minimum by more than this much χ² is worth a note. */
  static final double NOTABLE_FALL = 0.01;

  private final @Nullable FunctionMinimum minimum;
  private final AtomicReference<@Nullable IterateResult> known = new AtomicReference<>();
  private double @Nullable [] lower;
  private double lowerFval = Double.POSITIVE_INFINITY;

  /**
   * What one search gets.
   *
   * @param result the Hessian
   * @param calls the FCN calls that this search spent on it
   * @param cutShort whether the call limit or an interrupt ended those calls
   */
  record Obtained(IterateResult result, long calls, boolean cutShort) {}

  LagrangeStart(FunctionMinimum minimum) {
    this.minimum = minimum;
  }

  LagrangeStart(IterateResult result) {
    minimum = null;
    known.set(result);
  }

  /** A run that was cut short is not kept, so a search with more calls starts afresh. */
  synchronized Obtained obtain(FCNBase fcn, CallSettings settings) {
    IterateResult result = known.get();
    if (result != null) {
      return new Obtained(result, 0, false);
    }
    result = new IterateCommand().with(settings).run(fcn, Objects.requireNonNull(minimum));
    boolean cutShort =
        result.status() == IterateResult.Status.CALL_LIMIT
            || result.status() == IterateResult.Status.INTERRUPTED;
    if (!cutShort) {
      known.set(result);
    }
    return new Obtained(result, result.calls(), cutShort);
  }

  /** Returns the value of FCN down to which a point is no news, since MIGRAD was as low. */
  double knownFval() {
    return minimum == null
        ? Double.POSITIVE_INFINITY
        : minimum.fval() - NOTABLE_FALL * minimum.errorDef();
  }

  /**
   * Returns the variable parameters of the lowest minimum that a search has met below the start.
   */
  synchronized Optional<double[]> seenLower() {
    return Optional.ofNullable(lower);
  }

  /** Keeps a minimum below the start for every later search. */
  synchronized void sawLower(double[] variables, double fval) {
    if (fval < lowerFval) {
      lower = variables;
      lowerFval = fval;
    }
  }

  /** Says so if ITERATE went well below the minimum that the user gave. */
  List<String> notes(IterateResult result) {
    double fall = minimum == null ? 0 : minimum.fval() - result.fval();
    double noise = Double.isNaN(result.noise()) ? 0 : result.noise();
    return fall > (NOTABLE_FALL + 6 * noise) * result.errorDef()
        ? List.of(
            LagrangeRun.format(
                "MIGRAD had stopped %.4g above the minimum. These results start from the lower point, %s.",
                fall, LagrangeRun.describe(result.parameters(), result.values())))
        : List.of();
  }
}
