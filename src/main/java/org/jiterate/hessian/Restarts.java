package org.jiterate.hessian;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.hessian.shape.Well;
import org.jiterate.hessian.stencil.GradientCheck;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Covariances;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Decides where the rounds begin, and when they must begin again.
 *
 * @param chi2 the function
 * @param hints the user's steps
 * @param covariance an earlier estimate, for the first basis. A wrong one costs rounds only.
 */
record Restarts(Chi2Function chi2, double[] hints, Optional<double[][]> covariance) {
  /** After χ² has fallen by this much, three standard errors' worth, the scales are out of date. */
  private static final double LONG_FALL = 10;

  /** Newton's method needs fewer rounds than this, unless it is creeping up to a kink. */
  private static final int ROUNDS_BETWEEN_REVIEWS = 4;

  /** Measures the scales and the active set at the start, and checks FCN's gradient. */
  IterationState begin(IterationState start) {
    IterationState state = start.with(Scales.around(chi2, start.minimum(), hints));
    state = holding(state, ActiveSet.find(chi2, state.minimum(), state.scales(), i -> false));
    int[] free = state.active().free();
    if (!state.usesGradient(chi2) || free.length == 0) {
      return state;
    }
    Scales scales = state.scales();
    int[] wrong =
        GradientCheck.wrongComponents(
            chi2, state.minimum(), free, scales.widths(), scales.automaticRule());
    List<Integer> named = Arrays.stream(wrong).boxed().toList();
    return state.with(state.findings().with(Findings.Kind.WRONG_GRADIENT, named));
  }

  /** Looks at the scales and the active set again, if the last round gives cause to. */
  IterationState review(IterationState state) {
    double fall = state.scales().value() - state.minimum().value() - Noise.margin(state.noise());
    boolean hasEnded = state.ending().isPresent();
    boolean hasMoved = fall > LastRound.AT_MINIMUM;
    boolean isOutdated = !hasEnded && fall > LONG_FALL * (1 + Noise.margin(state.noise()));
    boolean isSlow = !hasEnded && state.history().size() % ROUNDS_BETWEEN_REVIEWS == 0;
    if (!(isOutdated || (isSlow && hasMoved) || (hasEnded && isDoubtful(state, hasMoved)))) {
      return state;
    }
    Scales scales = Scales.around(chi2, state.minimum(), state.scales().safeWidths());
    // An early round leaves errors open that a later one will find.
    IntPredicate lacksError =
        hasEnded ? i -> !state.estimate().hasError(i) : state.active()::contains;
    ActiveSet active = ActiveSet.find(chi2, state.minimum(), scales, lacksError);
    if (!active.hasSameMembers(state.active())) {
      return holding(state.with(scales), active);
    }
    return isOutdated ? state.with(withoutHeld(scales, active)) : state;
  }

  /** The minimum may have met a kink or a limit, or the other parameters may have freed one. */
  private boolean isDoubtful(IterationState state, boolean hasMoved) {
    Estimate estimate = state.estimate();
    IntPredicate failsAtLimit =
        i -> !estimate.hasError(i) && state.scales().isNearLimit(chi2.bounds(), state.minimum(), i);
    return estimate.isMeasured()
        && ((hasMoved && !IntStream.range(0, hints.length).allMatch(estimate::isAccurate))
            || Arrays.stream(state.active().free()).anyMatch(failsAtLimit));
  }

  /** Returns a new start on the floor of a well, if the noise of a finished run was one. */
  Optional<IterationState> insideWell(IterationState outside) {
    Estimate estimate = outside.estimate();
    if (!estimate.isMeasured()
        || !Well.isSuspected(chi2, outside.minimum(), estimate.unresolved(), outside.noise())) {
      return Optional.empty();
    }
    Scales scales = Scales.inWell(chi2, outside.minimum(), hints, outside.noise());
    BasisVector[] basis = ownAxes(scales, outside.active().free());
    return Well.isConfirmed(outside.noise(), scales.noise())
        ? Optional.of(outside.with(scales).restarted(outside.active(), basis))
        : Optional.empty();
  }

  private IterationState holding(IterationState before, ActiveSet active) {
    IterationState state = before.movedTo(active.at()).with(withoutHeld(before.scales(), active));
    return state.restarted(active, firstBasis(state, active));
  }

  /** The noise of the rounds is that along the free parameters. */
  private Scales withoutHeld(Scales scales, ActiveSet active) {
    int free = active.free().length;
    Scales rest =
        free == hints.length || free == 0
            ? scales
            : scales.withNoiseAlong(chi2, active.at(), i -> !active.contains(i), 1);
    boolean crossesKink = !active.slantedKinks().isEmpty() && rest.kinkScatter() > rest.noise();
    return crossesKink ? rest.revised(rest.kinkScatter()) : rest;
  }

  /** MIGRAD's covariance means little for a parameter on a limit, which gets its own axis. */
  private BasisVector[] firstBasis(IterationState state, ActiveSet active) {
    Scales scales = state.scales();
    int[] apart =
        Vectors.where(
            hints.length,
            i -> active.contains(i) || scales.isNearLimit(chi2.bounds(), state.minimum(), i));
    int[] onLimits = Arrays.stream(apart).filter(i -> !active.contains(i)).toArray();
    return covariance
        .flatMap(matrix -> Covariances.factor(matrix, apart))
        .map(
            rest ->
                Stream.of(ownAxes(scales, onLimits), BasisVector.basis(rest))
                    .flatMap(Arrays::stream)
                    .toArray(BasisVector[]::new))
        .orElseGet(() -> ownAxes(scales, active.free()));
  }

  private static BasisVector[] ownAxes(Scales scales, int[] parameters) {
    return BasisVector.basis(
        Arrays.stream(parameters).mapToObj(scales::unit).toArray(double[][]::new));
  }
}
