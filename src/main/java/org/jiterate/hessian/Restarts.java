package org.jiterate.hessian;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.hessian.ActiveSet.Reason;
import org.jiterate.hessian.Findings.Kind;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.hessian.shape.Well;
import org.jiterate.hessian.stencil.GradientCheck;
import org.jiterate.numeric.Accuracy;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Covariances;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Decides where the rounds begin, and when they must begin again.
 *
 * @param hints the user's steps
 * @param covariance an earlier estimate, for the first basis. A wrong one costs rounds only.
 */
record Restarts(
    Chi2Function chi2, double[] hints, Optional<double[][]> covariance, Accuracy accuracy) {
  /** After χ² has fallen by this much, three standard errors' worth, the scales are out of date. */
  private static final double LONG_FALL = 10;

  /** Newton's method needs fewer rounds than this, unless it is creeping up to a kink. */
  private static final int ROUNDS_BETWEEN_REVIEWS = 4;

  /** A direction of unit fall that moves a parameter by less of its width does not involve it. */
  private static final double LEAST_PART = 1e-3;

  /** With so many axes a limit, even two full rounds cost under 5 times HESSE's calls. */
  private static final int AXES_PER_HARMLESS_LIMIT = 48;

  /** Measures the scales and the active set at the start, and checks FCN's gradient. */
  IterationState begin(IterationState start) {
    IterationState state = start.with(Scales.around(chi2, start.minimum(), hints));
    state = holding(state, ActiveSet.find(chi2, state.minimum(), state.scales(), i -> false));
    int[] free = state.active().free();
    if (!state.usesGradient(chi2) || free.length == 0) {
      return state;
    }
    int[] wrong =
        GradientCheck.wrongAlong(
            chi2, state.minimum(), state.scales().units(free), state.scales().automaticRule());
    return state.with(
        state.found().with(Kind.WRONG_GRADIENT, Arrays.stream(wrong).map(k -> free[k]).toArray()));
  }

  /**
   * Whether the first round had better be a cheap one, which only finds the basis and the minimum.
   * That is so without a covariance, and on limits, where MIGRAD gives neither of them well.
   */
  boolean startsRough(IterationState state) {
    if (covariance.isEmpty()) {
      return true;
    }
    int[] free = state.active().free();
    long nearLimits =
        Arrays.stream(free)
            .filter(i -> state.scales().isNearLimit(chi2.bounds(), state.minimum(), i))
            .count();
    if (accuracy.isRelaxed()) {
      // Every round is cheap, and with few limits the first one is often good enough.
      return Frame.isOften(nearLimits, free.length);
    }
    return Frame.isMany(free.length) && nearLimits * AXES_PER_HARMLESS_LIMIT > free.length;
  }

  /** Looks at the scales and the active set again, if the round of this number gives cause to. */
  IterationState review(IterationState state, int round) {
    double fall =
        state.scales().widths().value() - state.minimum().value() - Noise.margin(state.noise());
    boolean hasEnded = state.ending() != Ending.NOT_YET;
    boolean hasMoved = fall > LastRound.AT_MINIMUM;
    boolean isOutdated = !hasEnded && fall > LONG_FALL * (1 + Noise.margin(state.noise()));
    boolean isCreeping = !hasEnded && hasMoved && round % ROUNDS_BETWEEN_REVIEWS == 0;
    boolean endedInDoubt = hasEnded && isDoubtful(state, hasMoved);
    if (!isOutdated && !isCreeping && !endedInDoubt) {
      return state;
    }
    Scales scales = state.scales().renewedAt(chi2, state.minimum());
    // An early round leaves errors open that a later one will find.
    IntPredicate lacksError =
        hasEnded ? i -> !state.estimate().hasError(i) : state.active()::contains;
    ActiveSet active = activeSet(state, scales, lacksError);
    if (!active.reasons().equals(state.active().reasons())) {
      return holding(state.with(scales), active);
    }
    return isOutdated ? state.with(withoutHeld(scales, active)) : state;
  }

  /**
   * Returns a new start with more parameters held, if χ² curves downward along a direction that
   * only their limits block. More rounds would not find them an error.
   */
  Optional<IterationState> atLimits(IterationState state, NewtonStep round) {
    double fall = round.frame().origin().value() - state.minimum().value();
    if (fall > LastRound.AT_MINIMUM) {
      return Optional.empty();
    }
    double[][] falling = round.clearlyFalling();
    double[] widths = state.scales().widths().each();
    IntPredicate isMoved =
        i -> Arrays.stream(falling).anyMatch(way -> Math.abs(way[i]) > LEAST_PART * widths[i]);
    IntPredicate isNearLimit = i -> state.scales().isNearLimit(chi2.bounds(), state.minimum(), i);
    if (Arrays.stream(state.active().free()).noneMatch(isMoved.and(isNearLimit))) {
      return Optional.empty();
    }
    // Among many limits all pressed ones are held. Holding just enough of them would leave a
    // curvature near 0 and too large an error, and each one overlooked would cost a round.
    IntPredicate lacksError =
        round.frame().crossesLimitsOften() ? i -> true : isMoved.or(state.active()::contains);
    ActiveSet active = activeSet(state, state.scales(), lacksError);
    int[] newlyHeld = Arrays.stream(state.active().free()).filter(active::contains).toArray();
    if (newlyHeld.length == 0) {
      return Optional.empty();
    }
    IterationState held = holding(state, active);
    boolean noneReleased = Arrays.stream(active.free()).noneMatch(state.active()::contains);
    return Optional.of(
        noneReleased ? held.with(BasisVector.basis(round.unitsHolding(newlyHeld))) : held);
  }

  /** The minimum may have met a kink or a limit, or the other parameters may have freed one. */
  private boolean isDoubtful(IterationState state, boolean hasMoved) {
    Estimate estimate = state.estimate();
    IntPredicate failsAtLimit =
        i -> !estimate.hasError(i) && state.scales().isNearLimit(chi2.bounds(), state.minimum(), i);
    if (!estimate.isMeasured()) {
      return false;
    }
    boolean isAccurate =
        IntStream.range(0, hints.length).allMatch(i -> estimate.meets(accuracy, i));
    return (hasMoved && !isAccurate) || Arrays.stream(state.active().free()).anyMatch(failsAtLimit);
  }

  /** Returns a new start on the floor of a well, if the noise of a finished run was one. */
  Optional<IterationState> insideWell(IterationState outside) {
    if (!Well.isSuspected(
        chi2, outside.minimum(), outside.estimate().unresolved(), outside.noise())) {
      return Optional.empty();
    }
    Scales scales = Scales.inWell(chi2, outside.minimum(), hints, Well.FLOOR * outside.noise());
    BasisVector[] basis = BasisVector.basis(scales.units(outside.active().free()));
    return Optional.of(outside.with(scales).restarted(outside.active(), basis))
        .filter(inside -> Well.isConfirmed(outside.noise(), inside.noise()));
  }

  /**
   * Returns a new start with these parameters held on their stairs, whose jumps would otherwise
   * count as noise in every direction. It is empty unless they have left the run without errors,
   * and other parameters remain.
   */
  Optional<IterationState> onStairs(IterationState state, Map<Integer, double[]> stairs) {
    IntPredicate hasRoughError = i -> state.estimate().accuracy(i) < Assessment.UNRESOLVED;
    boolean hasErrors =
        state.ending() == Ending.CONVERGED
            && Arrays.stream(state.active().free()).allMatch(hasRoughError);
    if (stairs.isEmpty() || hasErrors || stairs.size() == state.active().free().length) {
      return Optional.empty();
    }
    Scales scales = state.scales().renewedAt(chi2, state.minimum());
    ActiveSet active = activeSet(state, scales, state.active()::contains).onStairs(stairs);
    return Optional.of(holding(state.with(scales), active));
  }

  private ActiveSet activeSet(IterationState state, Scales scales, IntPredicate lacksError) {
    return ActiveSet.find(chi2, state.minimum(), scales, lacksError)
        .onStairs(state.active().stairs());
  }

  private IterationState holding(IterationState before, ActiveSet active) {
    IterationState state = before.movedTo(active.at()).with(withoutHeld(before.scales(), active));
    Scales scales = state.scales();
    // MIGRAD's covariance means little for a parameter on a limit, which gets its own axis.
    int[] apart =
        Vectors.where(
            hints.length,
            i -> active.contains(i) || scales.isNearLimit(chi2.bounds(), state.minimum(), i));
    double[][] own = scales.units(Arrays.stream(apart).filter(i -> !active.contains(i)).toArray());
    double[][] first =
        covariance
            .flatMap(matrix -> Covariances.factor(matrix, apart))
            .map(rest -> Stream.of(own, rest).flatMap(Arrays::stream).toArray(double[][]::new))
            .orElseGet(() -> scales.units(active.free()));
    return state.restarted(active, BasisVector.basis(first));
  }

  /** The noise of the rounds is that along the free parameters. */
  private Scales withoutHeld(Scales scales, ActiveSet active) {
    int free = active.free().length;
    Scales rest =
        free == hints.length || free == 0
            ? scales
            : scales.withNoiseAlong(chi2, active.at(), i -> !active.contains(i), 1);
    boolean crossesKink =
        active.reasons().contains(Reason.SLANTED_KINK) && rest.kinkScatter() > rest.noise();
    return crossesKink ? rest.revised(rest.kinkScatter()) : rest;
  }
}
