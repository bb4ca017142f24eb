package org.jiterate;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.jiterate.numeric.Noise;
import org.jiterate.profile.Memory;
import org.jspecify.annotations.Nullable;

/**
 * What a command and its copies share: the Hessian from which searches start, given or measured
 * when it is first needed, and the memory of their searches.
 */
final class LagrangeStart {
  /** A refinement of MIGRAD's minimum by more than this much χ² is worth a note. */
  private static final double NOTABLE_FALL = 0.01;

  private final @Nullable FunctionMinimum minimum;
  private final AtomicReference<@Nullable IterateResult> known = new AtomicReference<>();
  final Memory memory = new Memory();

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

  /** Says so if ITERATE went well below the minimum that the user gave. */
  List<Diagnostic> diagnostics(IterateResult result) {
    double fall = minimum == null ? 0 : minimum.fval() - result.fval();
    double noise = Double.isNaN(result.noise()) ? 0 : result.noise();
    return isNotable(fall / result.errorDef(), noise)
        ? List.of(
            LagrangeNotes.of(
                Diagnostic.Kind.MINIMUM_MOVED,
                "MIGRAD had stopped %.4g above the minimum. These results start from the lower point, %s.",
                fall,
                LagrangeRun.describe(result.parameters(), result.values())))
        : List.of();
  }

  /** Returns whether a fall of χ² below the given minimum is worth a note. */
  static boolean isNotable(double fall, double noise) {
    return Noise.isAbove(fall - NOTABLE_FALL, noise);
  }
}
