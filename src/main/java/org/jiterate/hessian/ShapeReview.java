package org.jiterate.hessian;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.hessian.shape.Hold;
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
  /**
   * A soft direction is about as long as the parameters' own widths, or longer. One that is under
   * this share of them comes from steps that collapsed, as they can at a jump beside a limit.
   */
  private static final double COLLAPSED = 1e-4;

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
    Estimate estimate = withUnseenDirections(chi2, state, step);
    for (CentralDifference axis : Kink.ofCurvature(chi2, frame, state.noise())) {
      findings = findings.with(Findings.Kind.NOT_SMOOTH, axis.step(), errors);
      // The curvatures on the two sides differ from their mean by 3 times the cubic share.
      double doubt = 2 * Math.abs(axis.cubic() / axis.sagitta());
      // On the softer side the axis may be far longer, so any parameter that it moves is in doubt.
      double[] shares = relativeShares(axis.step(), errors);
      estimate = estimate.noBetterThan(i -> doubt * Math.sqrt(shares[i]));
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

  /** Charges the errors for directions in which χ² may be soft, though no step could go far. */
  private Estimate withUnseenDirections(Chi2Function chi2, IterationState state, NewtonStep step) {
    Estimate estimate = free;
    for (double[] inward : state.active().unitsOf(state.active().limits())) {
      Optional<double[]> valley = Hold.undoneBy(chi2, frame, inward, step::response, step.units());
      if (valley.isPresent()) {
        double[] shares = relativeShares(valley.get(), free.scales());
        estimate = estimate.noBetterThan(i -> Assessment.DOMINANT * shares[i] / 2);
      }
    }
    double[] widths = state.scales().widths();
    for (double[] unit : free.unresolved()) {
      if (IntStream.range(0, unit.length)
          .allMatch(i -> Math.abs(unit[i]) < COLLAPSED * widths[i])) {
        // Its proportions are chance, so even the least part of it may be the largest.
        estimate = estimate.noBetterThan(i -> unit[i] == 0 ? 0 : Assessment.DOMINANT / 2);
      }
    }
    return estimate;
  }

  /** Each parameter's {@link #share}, over the largest of them. */
  private static double[] relativeShares(double[] displacement, double[] errors) {
    double[] shares = new double[errors.length];
    Arrays.setAll(shares, i -> share(displacement, errors, i));
    double largest = Arrays.stream(shares).max().orElseThrow();
    Arrays.setAll(shares, i -> shares[i] == 0 ? 0 : shares[i] / largest);
    return shares;
  }

  /** The share of a parameter's variance that a displacement makes up. */
  private static double share(double[] displacement, double[] errors, int parameter) {
    double part = displacement[parameter] == 0 ? 0 : displacement[parameter] / errors[parameter];
    return part * part;
  }
}
