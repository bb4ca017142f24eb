package org.jiterate.hessian;

import java.util.Arrays;
import java.util.function.Function;
import org.jiterate.hessian.shape.Jump;
import org.jiterate.hessian.shape.Kink;
import org.jiterate.hessian.shape.KinkProfile;
import org.jiterate.hessian.shape.ParabolaProbe;
import org.jiterate.hessian.stencil.Convexity;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;

/**
 * What the curvature of a last round cannot describe, and which parameters that concerns.
 *
 * @param frame that round's axes
 * @param free its estimate, of the free parameters alone
 * @param probed the directions along which χ² was probed at one standard error
 * @param parabola what was found there
 * @param isOnALimit whether a limit gives χ² a slope at the minimum, so that none was probed
 */
record ShapeReview(
    Frame frame, Estimate free, double[][] probed, ParabolaProbe parabola, boolean isOnALimit) {

  static ShapeReview of(Chi2Function chi2, IterationState state, Frame frame, Estimate free) {
    Evaluation minimum = state.minimum();
    boolean onALimit =
        Arrays.stream(state.active().free())
            .anyMatch(i -> chi2.bounds().distanceToLimit(minimum.at(), i) == 0);
    double[][] probed = free.directions(convexity -> convexity == Convexity.RISING && !onALimit);
    ParabolaProbe parabola = ParabolaProbe.of(chi2, minimum, probed, state.noise());
    return new ShapeReview(frame, free, probed, parabola, onALimit);
  }

  /** Short steps may have measured a ripple, unless the parabola is seen to hold further out. */
  boolean mayBeARipple() {
    return isOnALimit || !parabola.confirmsCurvature();
  }

  /** Returns the state with the whole estimate, and with all findings about the shape of χ². */
  IterationState applyTo(Chi2Function chi2, IterationState state, NewtonStep step) {
    double[] errors = free.scales();
    Findings findings = state.findings();
    for (int k : parabola.nonParabolic()) {
      findings = findings.with(Findings.Kind.NOT_PARABOLIC, probed[k], errors);
    }
    Estimate estimate = free;
    for (CentralDifference axis : Kink.ofCurvature(chi2, frame, state.noise())) {
      findings = findings.with(Findings.Kind.NOT_SMOOTH, axis.step(), errors);
      // The curvatures on the two sides differ from their mean by 3 times the cubic share.
      double doubt = 2 * Math.abs(axis.cubic() / axis.sagitta());
      // On the softer side the axis may be far longer, so any parameter that it moves is in doubt.
      double[] shares = new double[errors.length];
      Arrays.setAll(shares, i -> share(axis.step(), errors, i));
      double largest = Arrays.stream(shares).max().orElseThrow();
      estimate = estimate.noBetterThan(i -> doubt * Math.sqrt(shares[i] / largest));
    }
    ActiveSet active = state.active();
    for (int kinked : active.slantedKinks()) {
      estimate = estimate.noBetterThan(i -> Math.pow(free.correlation(i, kinked), 2) / 2);
    }
    Function<double[], KinkProfile> profileOf =
        move ->
            KinkProfile.measure(
                chi2, state.minimum(), move, frame.steps(), step::response, step.units());
    // A parameter that FCN rounds looks unused, but the others may follow it from stair to stair.
    for (double[] move : Jump.pastStairs(chi2, frame, state.noise())) {
      double[] following = profileOf.apply(move).withoutKink();
      estimate = estimate.noBetterThan(i -> share(following, errors, i) / 2);
    }
    double[][] kinkUnits = active.unitsOf(active.kinks());
    for (int k = 0; k < kinkUnits.length; k++) {
      KinkProfile profile = profileOf.apply(kinkUnits[k]);
      kinkUnits[k] = profile.unit();
      estimate = estimate.noBetterThan(i -> share(profile.withoutKink(), errors, i) / 2);
    }
    return state
        .with(estimate.with(active, kinkUnits))
        .with(findings)
        .withBlockedAxes(frame, errors);
  }

  /** The share of a parameter's variance that a displacement makes up. */
  private static double share(double[] displacement, double[] errors, int parameter) {
    double part = displacement[parameter] == 0 ? 0 : displacement[parameter] / errors[parameter];
    return part * part;
  }
}
