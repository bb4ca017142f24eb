package org.jiterate.hessian;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jiterate.hessian.ActiveSet.Reason;
import org.jiterate.hessian.Findings.Kind;
import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.hessian.shape.Hold;
import org.jiterate.hessian.shape.Jump;
import org.jiterate.hessian.shape.Kink;
import org.jiterate.hessian.shape.KinkProfile;
import org.jiterate.hessian.shape.ParabolaProbe;
import org.jiterate.hessian.shape.Ripple;
import org.jiterate.numeric.Accuracy;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Convexity;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

/** What the curvature of a last round cannot describe, and which parameters that concerns. */
final class ShapeReview {
  /**
   * A soft direction is about as long as the parameters' own widths, or longer. One that is under
   * this share of them comes from steps that collapsed, as they can at a jump beside a limit.
   */
  private static final double COLLAPSED = 1e-4;

  /** With the others following, a parameter's error may span this many of its stairs. */
  private static final double MOST_STAIRS = 1e4;

  private final Chi2Function chi2;
  private final IterationState state;
  private final NewtonStep step;
  private final Estimate free;
  private final double[] errors;
  private final boolean isOnALimit;
  private final List<ParabolaProbe> probes;

  /** Probes the estimate of the free parameters, unless a limit gives χ² a slope at the minimum. */
  ShapeReview(Chi2Function chi2, IterationState state, NewtonStep step, Estimate free) {
    this.chi2 = chi2;
    this.state = state;
    this.step = step;
    this.free = free;
    errors = free.scales();
    isOnALimit =
        Arrays.stream(state.active().free())
            .anyMatch(i -> chi2.bounds().isOn(state.minimum().at(), i));
    double[][] axes = isOnALimit ? new double[0][] : free.factor().that(Convexity.RISING);
    probes = ParabolaProbe.of(chi2, state.minimum(), axes, state.noise());
  }

  /** Short steps may have measured a ripple, unless the parabola is seen to hold further out. */
  double rippleNoise(StepRule rule) {
    boolean isInDoubt = isOnALimit || probes.stream().anyMatch(ParabolaProbe::refutesCurvature);
    // A kink that was kept out of the noise would come back in as a wrinkle.
    if (!isInDoubt || state.scales().kinkScatter() > 0) {
      return 0;
    }
    // The steps that suit one corner are too short to show a broad ripple's quartic term.
    return Ripple.suspectIn(step.frame(), rule.noise())
        .or(() -> rule.allowsOneCorner() ? suspectWithoutQuartic() : Optional.empty())
        .map(unit -> Ripple.noise(chi2, state.minimum(), unit, rule))
        .orElse(0.0);
  }

  /** The axis whose probe missed most; on a limit, which has no probes, the most lopsided one. */
  private Optional<double[]> suspectWithoutQuartic() {
    return probes.stream()
        .filter(ParabolaProbe::refutesCurvature)
        .max(Comparator.comparingDouble(ParabolaProbe::meanMiss))
        .map(ParabolaProbe::axis)
        .or(() -> Ripple.lopsidedIn(step.frame(), state.noise()));
  }

  /** Returns the state with the whole estimate, and with all findings about the shape of χ². */
  IterationState applied(Accuracy asked) {
    double[][] bent =
        probes.stream()
            .filter(p -> !p.isParabolic())
            .map(ParabolaProbe::axis)
            .toArray(double[][]::new);
    Findings found =
        state
            .found()
            .with(Kind.NOT_PARABOLIC, errors, bent)
            .with(Kind.NOT_FINITE, errors, step.frame().blockedSteps());
    Estimate estimate = withCollapsedDirections();
    for (CentralDifference axis : Kink.ofCurvature(chi2, step.frame(), state.noise())) {
      found = found.with(Kind.NOT_SMOOTH, errors, axis.step());
      // The curvatures on the two sides differ from their mean by 3 times the cubic share.
      double doubt = 2 * Math.abs(axis.cubic() / axis.sagitta());
      // On the softer side the axis may be far longer, so any parameter that it moves is in doubt.
      double[] shares = Directions.relativeShares(axis.step(), errors);
      estimate = estimate.noBetterThan(i -> doubt * Math.sqrt(shares[i]));
    }
    for (int k : state.active().with(Reason.SLANTED_KINK)) {
      estimate =
          estimate.noBetterThan(
              i -> Math.pow(Vectors.dot(free.row(i), free.row(k)) / errors[i] / errors[k], 2) / 2);
    }
    // A parameter that FCN rounds looks unused, but the others may follow it from stair to stair.
    for (double[] move : Jump.pastStairs(chi2, step.frame(), state.noise())) {
      double[] doubts = doubtsBeside(KinkProfile.measure(step.relaxation(), state.minimum(), move));
      estimate = estimate.noBetterThan(i -> doubts[i]);
    }
    List<KinkProfile> kinks =
        Arrays.stream(state.active().unitsOf(Reason.KINK))
            .map(move -> KinkProfile.measure(step.relaxation(), state.minimum(), move))
            .toList();
    for (Map.Entry<Integer, double[]> held : doubtsFromHeld(kinks).entrySet()) {
      double[] doubts = held.getValue();
      estimate = estimate.noBetterThan(i -> doubts[i]);
      int[] followers = Vectors.where(doubts.length, i -> doubts[i] > asked.share());
      if (followers.length > 0) {
        found =
            found
                .with(Kind.HELD_AND_FOLLOWED, new int[] {held.getKey()})
                .with(Kind.FOLLOWS_HELD, followers);
      }
    }
    double[][] kinkUnits = Vectors.rows(kinks.size(), k -> kinks.get(k).unit());
    return state.with(estimate.with(state.active(), kinkUnits)).with(found);
  }

  /** For each held parameter, the share by which holding it may have changed each other error. */
  private Map<Integer, double[]> doubtsFromHeld(List<KinkProfile> kinks) {
    Map<Integer, double[]> doubts = new TreeMap<>();
    int[] onKinks = state.active().with(Reason.KINK);
    for (int k = 0; k < onKinks.length; k++) {
      doubts.put(onKinks[k], doubtsBeside(kinks.get(k)));
    }
    int[] onLimits = state.active().with(Reason.LIMIT);
    List<Optional<double[]>> valleys =
        Hold.undoneBy(step.relaxation(), step.frame(), state.active().unitsOf(Reason.LIMIT));
    for (int k = 0; k < onLimits.length; k++) {
      double[] valley = valleys.get(k).orElse(new double[errors.length]);
      double[] shares = Directions.relativeShares(valley, errors);
      doubts.put(onLimits[k], Vectors.of(shares.length, i -> Assessment.DOMINANT * shares[i] / 2));
    }
    for (int parameter : state.active().with(Reason.STAIRS)) {
      double[] move = state.active().units()[parameter];
      double[] following = Hold.following(step.relaxation(), step.frame(), move);
      double[] shares = Directions.shares(Vectors.scaled(MOST_STAIRS, following), errors);
      // Noise can hide so much of their following, in standard errors.
      double hidden = MOST_STAIRS * Vectors.largest(step.resolution());
      doubts.put(
          parameter,
          Vectors.of(shares.length, i -> errors[i] > 0 ? (shares[i] + hidden * hidden) / 2 : 0));
    }
    return doubts;
  }

  private double[] doubtsBeside(KinkProfile kink) {
    return Vectors.scaled(0.5, Directions.shares(kink.withoutKink(), errors));
  }

  /** Charges the errors for directions in which χ² may be soft, though no step could go far. */
  private Estimate withCollapsedDirections() {
    Estimate estimate = free;
    double[] widths = state.scales().widths().each();
    for (double[] unit : free.unresolved()) {
      if (IntStream.range(0, unit.length)
          .allMatch(i -> Math.abs(unit[i]) < COLLAPSED * widths[i])) {
        // Its proportions are chance, so even the least part of it may be the largest.
        estimate = estimate.noBetterThan(i -> unit[i] == 0 ? 0 : Assessment.DOMINANT / 2);
      }
    }
    return estimate;
  }
}
