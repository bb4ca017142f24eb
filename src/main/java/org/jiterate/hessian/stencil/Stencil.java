package org.jiterate.hessian.stencil;

import java.util.Arrays;
import java.util.Optional;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;
import org.jiterate.numeric.Vectors;

/**
 * The points of one round.
 *
 * @param frame the axes
 * @param cross the cross terms between them
 */
public record Stencil(Frame frame, CrossTerms cross) {
  /** With {@link #SHRINK_ON_NAN}, this shortens a step by four decades before it gives up. */
  private static final int MAX_SHRINKS = 8;

  /** Under a half: if a region is convex, the corners of halved steps lie between the old ends. */
  private static final double SHRINK_ON_NAN = 0.3;

  /**
   * Measures the cross terms, from FCN's gradient or else from at least two corners. It shortens
   * the axes until χ² is finite at all of them, and is empty if it never is.
   */
  public static Optional<Stencil> measure(
      Chi2Function chi2, Frame tuned, StepRule rule, boolean byGradient, Pairs.Test complete) {
    Frame frame = tuned;
    for (int shrinks = 0; shrinks < MAX_SHRINKS && frame.isFinite(); shrinks++) {
      CrossTerms cross =
          byGradient ? new GradientCrossTerms(chi2, frame) : Corners.measure(chi2, frame);
      Stencil stencil = new Stencil(frame, cross.completed(complete));
      if (stencil.isFinite() || cross.contradiction(rule.noise()).isPresent()) {
        return Optional.of(stencil);
      }
      frame = stencil.shortened(chi2, rule);
    }
    return Optional.empty();
  }

  /** Completes these pairs; as {@link #measure} if χ² is not finite at one of their corners. */
  public Optional<Stencil> completed(Chi2Function chi2, StepRule rule, Pairs.Test wanted) {
    Stencil whole = new Stencil(frame, cross.completed(wanted));
    boolean byGradient = cross instanceof GradientCrossTerms;
    return whole.isFinite()
        ? Optional.of(whole)
        : measure(chi2, whole.shortened(chi2, rule), rule, byGradient, Pairs.Test.ALL);
  }

  /** Tunes the axes again, with shorter steps along those that have a corner without a value. */
  private Frame shortened(Chi2Function chi2, StepRule rule) {
    BasisVector[] shorter = new BasisVector[frame.size()];
    for (int k = 0; k < shorter.length; k++) {
      double factor = Vectors.isFinite(cross.matrix()[k]) ? 1 : SHRINK_ON_NAN;
      shorter[k] = frame.basis()[k].cappedAt(factor * frame.lengths()[k]);
    }
    return StepTuner.tune(chi2, frame.origin(), shorter, rule, true);
  }

  private boolean isFinite() {
    return Arrays.stream(cross.matrix()).allMatch(Vectors::isFinite);
  }

  /** Returns it with each axis measured at two steps too. */
  public Stencil withFar(Chi2Function chi2) {
    return new Stencil(frame.withFar(chi2), cross);
  }

  /** Returns whether every pair is complete. */
  public boolean isComplete() {
    return Pairs.where(frame.size(), (i, j) -> !cross.isComplete(i, j)).size() == 0;
  }

  /** Returns the pairs for which two corners cannot give full precision, or cross a limit. */
  public Pairs.Test impreciseWithTwoCorners(Spectrum spectrum, double noise) {
    boolean[] oneSided = frame.oneSided();
    double tolerable = StepRule.FULL_PRECISION / 2 / spectrum.cancellation();
    return (i, j) ->
        oneSided[i] || oneSided[j] || uncertainty(i, j, noise) > tolerable * scale(i, j);
  }

  /** Returns the uncertainty of Mᵢⱼ, from the noise and the terms beyond the second order. */
  public double uncertainty(int i, int j, double noise) {
    double quartics = frame.axes()[i].clearQuartic(noise) + frame.axes()[j].clearQuartic(noise);
    return Noise.uncertainty(noise, cross.weights(i, j)) + cross.truncation(i, j, quartics, noise);
  }

  /** Returns √|Mᵢᵢ·Mⱼⱼ|, against which an error of Mᵢⱼ counts. */
  public double scale(int i, int j) {
    return Math.sqrt(Math.abs(frame.axes()[i].sagitta() * frame.axes()[j].sagitta()));
  }

  /** Returns the largest element of Φ − 1, where Φ is M in the running basis, without flat axes. */
  public double deviation(double noise) {
    double[][] matrix = cross.matrix();
    double[] lengths = frame.lengths();
    int[] curved = Vectors.where(matrix.length, k -> frame.axes()[k].isCurved(noise));
    double worst = 0;
    for (int i : curved) {
      for (int j : curved) {
        double element = matrix[i][j] / (lengths[i] * lengths[j]);
        worst = Math.max(worst, Math.abs(i == j ? Math.abs(element) - 1 : element));
      }
    }
    return worst;
  }
}
