package org.jiterate.script.state;

import org.jiterate.jminuit.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a program's FCN is still the one that the fit belongs to. A program may pass
 * another FCN with each command, or change its data, and says nothing of either. So FCN is called
 * at two points after a command, and again before the next. The minimum alone would not do: new
 * weights leave a χ² of 0 as it is.
 */
public final class FcnFingerprint {
  /** How far the second point is from the minimum, in errors. χ² has risen by about 0.001 there. */
  private static final double DISTANCE = 0.03;

  /**
   * A change of FCN, in UP, that is put down to rounding, as in a sum that threads share. It is far
   * below the rise at the second point, of which a term with a new weight may have a tiny part.
   */
  private static final double NEGLIGIBLE = 1e-9;

  /** What rounding adds to that, as a share of FCN's value. */
  private static final double ROUNDING = 1e-12;

  private record Sample(double[] point, double value) {}

  private record Samples(Sample nearby, Sample atMinimum) {}

  private final CurrentFit fit;
  private final UserFcn fcn;
  private @Nullable Samples samples;
  private boolean inDoubt;

  FcnFingerprint(CurrentFit fit, UserFcn fcn) {
    this.fit = fit;
    this.fcn = fcn;
  }

  /** Says that the program has had the chance to change FCN. */
  void doubt() {
    inDoubt = true;
  }

  /** Forgets what is known of FCN, unless it is still true. */
  public void check() {
    if (!inDoubt) {
      return;
    }
    inDoubt = false;
    Samples known = hasResults() ? samples : null;
    if (known == null || !stillHolds(known.nearby()) || !stillHolds(known.atMinimum())) {
      samples = null;
      fit.forgetFunction();
    }
  }

  /** Takes the fingerprint. FCN's last call is at the parameters, which many programs rely on. */
  public void take() {
    Sample nearby = hasResults() ? sample(nearbyPoint()) : null;
    Sample here = sample(fit.point());
    samples = nearby == null ? null : new Samples(nearby, here);
  }

  private boolean hasResults() {
    return fit.isAtMinimum() || fit.findings().hessian != null || fit.quality() == Quality.ACCURATE;
  }

  private Sample sample(double[] point) {
    return new Sample(point, fcn.valueInProgram(point));
  }

  private boolean stillHolds(Sample sample) {
    double now = fcn.valueInProgram(sample.point());
    if (!Double.isFinite(now)) {
      // FCN may have no value at the second point, and must then still have none.
      return Double.compare(now, sample.value()) == 0;
    }
    return Math.abs(now - sample.value()) <= NEGLIGIBLE * fit.errorDef() + ROUNDING * Math.abs(now);
  }

  private double[] nearbyPoint() {
    double[] point = fit.point();
    for (int number : fit.variableNumbers()) {
      Parameter p = fit.get(number);
      // Unequal shares, so that a change in how a difference of two is constrained shows too.
      double distance = DISTANCE * (1 + 1.0 / number) * p.step();
      boolean hasMoreRoomAbove = p.upper() - p.value() >= p.value() - p.lower();
      point[number - 1] = p.clamp(p.value() + (hasMoreRoomAbove ? distance : -distance));
    }
    return point;
  }
}
