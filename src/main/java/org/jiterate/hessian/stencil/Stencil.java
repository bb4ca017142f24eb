package org.jiterate.hessian.stencil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;
import org.jiterate.numeric.Vectors;

/**
 * The points of one round: the axes, and the cross terms between them.
 *
 * @param gradient FCN's own gradients, if the terms come from those and not from corners
 */
public record Stencil(Frame frame, List<CrossTerm> terms, Optional<GradientCrossTerms> gradient) {
  /** With {@link #SHRINK_ON_NAN}, this shortens a step by four decades before it gives up. */
  private static final int MAX_SHRINKS = 8;

  /** Under a half: if a region is convex, the corners of halved steps lie between the old ends. */
  private static final double SHRINK_ON_NAN = 0.3;

  /**
   * Measures the cross terms, from FCN's gradient or else from two or four corners. It shortens the
   * axes until χ² is finite at all of them, and is empty if it never is.
   */
  public static Optional<Stencil> measure(
      Chi2Function chi2, Frame tuned, StepRule rule, boolean byGradient, boolean fourCorners) {
    Frame frame = tuned;
    List<CrossTerm> pairs = CrossTerm.pairs(frame.size());
    for (int shrinks = 0; shrinks < MAX_SHRINKS && frame.isFinite(); shrinks++) {
      Stencil stencil;
      if (byGradient) {
        GradientCrossTerms slopes =
            GradientCrossTerms.measure(chi2, frame.steps(), frame.inner(), 1);
        stencil = new Stencil(frame, pairs.stream().map(slopes::of).toList(), Optional.of(slopes));
      } else {
        Stencil two = new Stencil(frame, corners(chi2, frame).diagonal(pairs, 1), Optional.empty());
        stencil = two.withFourCorners(chi2, rule, term -> fourCorners || two.hasTwoCentres(term));
      }
      if (stencil.isFinite() || stencil.contradiction(rule.noise()).isPresent()) {
        return Optional.of(stencil);
      }
      frame = stencil.shortened(chi2, rule);
    }
    return Optional.empty();
  }

  /** Completes these terms; as {@link #measure} if χ² is not finite at one of their corners. */
  public Optional<Stencil> completed(
      Chi2Function chi2, StepRule rule, Predicate<CrossTerm> wanted) {
    Stencil whole = withFourCorners(chi2, rule, wanted);
    return whole.isFinite()
        ? Optional.of(whole)
        : measure(chi2, whole.shortened(chi2, rule), rule, gradient.isPresent(), true);
  }

  private Stencil withFourCorners(Chi2Function chi2, StepRule rule, Predicate<CrossTerm> wanted) {
    List<CrossTerm> open =
        terms.stream().filter(term -> !term.isComplete() && wanted.test(term)).toList();
    List<CrossTerm> all = new ArrayList<>(terms);
    corners(chi2, frame).completed(open, rule.noise()).forEach(term -> all.set(term.index(), term));
    return new Stencil(frame, all, gradient);
  }

  private static Corners corners(Chi2Function chi2, Frame frame) {
    return new Corners(chi2, frame, term -> frame.centre(term.i(), term.j()), 1);
  }

  /** Measures some terms again, about other centres or with steps {@code scale} times as long. */
  public List<CrossTerm> remeasured(
      Chi2Function chi2,
      List<CrossTerm> which,
      Function<CrossTerm, Evaluation> centres,
      double scale) {
    if (gradient.isPresent() && !which.isEmpty()) {
      var slopes =
          GradientCrossTerms.measure(chi2, frame.steps(), centres.apply(which.get(0)), scale);
      return which.stream().map(slopes::of).toList();
    }
    Corners corners = new Corners(chi2, frame, centres, scale);
    return corners.completed(corners.diagonal(which, 1), 0);
  }

  /** Tunes the axes again, with shorter steps along those that have a corner without a value. */
  private Frame shortened(Chi2Function chi2, StepRule rule) {
    double[][] matrix = matrix();
    BasisVector[] shorter = new BasisVector[frame.size()];
    Arrays.setAll(
        shorter,
        k ->
            frame.basis()[k].cappedAt(
                (Vectors.isFinite(matrix[k]) ? 1 : SHRINK_ON_NAN) * frame.lengths()[k]));
    return StepTuner.tune(chi2, frame.origin(), shorter, rule, true);
  }

  private boolean isFinite() {
    return terms.stream().allMatch(term -> Double.isFinite(term.value()));
  }

  private boolean hasTwoCentres(CrossTerm term) {
    return frame.isOneSided(term.i()) != frame.isOneSided(term.j());
  }

  /** Returns M, in a new array. */
  public double[][] matrix() {
    double[][] matrix = Vectors.diagonal(Vectors.of(frame.size(), k -> frame.axes()[k].sagitta()));
    terms.forEach(term -> Vectors.setBoth(matrix, term.i(), term.j(), term.value()));
    return matrix;
  }

  /** Returns the step of an axis along which FCN's gradient and its values disagree, if any. */
  public Optional<double[]> contradiction(double noise) {
    return gradient.flatMap(slopes -> slopes.contradiction(frame.axes(), noise));
  }

  /** Returns it with each axis measured at two steps too. */
  public Stencil withFar(Chi2Function chi2) {
    return new Stencil(frame.withFar(chi2), terms, gradient);
  }

  /** Returns whether a term crosses a limit, or two corners cannot give it full precision. */
  public Predicate<CrossTerm> impreciseWithTwoCorners(Spectrum spectrum, double noise) {
    double tolerable = StepRule.FULL_PRECISION / 2 / spectrum.cancellation();
    return term ->
        frame.isOneSided(term.i(), term.j())
            || uncertainty(term, noise) > tolerable * frame.scale(term.i(), term.j());
  }

  /** Returns the uncertainty of a term, from the noise and the terms beyond the second order. */
  public double uncertainty(CrossTerm term, double noise) {
    double quartics =
        frame.axes()[term.i()].clearQuartic(noise) + frame.axes()[term.j()].clearQuartic(noise);
    // In a sum of squares, these and the tᵢ²tⱼ² term bound the terms that do not cancel in Mᵢⱼ.
    double higher =
        term.doubt()
            + 2 * Math.sqrt(term.doubt() * quartics)
            + quartics / (term.isComplete() ? 2 : 1);
    return Noise.uncertainty(noise, term.weights()) + higher;
  }

  /** Returns the largest element of Φ − 1, where Φ is M in the running basis, without flat axes. */
  public double deviation(double noise) {
    double[][] matrix = matrix();
    int[] curved = Vectors.where(matrix.length, k -> frame.axes()[k].isCurved(noise));
    double worst = 0;
    for (int i : curved) {
      for (int j : curved) {
        double element = Math.abs(matrix[i][j]) / (frame.lengths()[i] * frame.lengths()[j]);
        worst = Math.max(worst, i == j ? Math.abs(element - 1) : element);
      }
    }
    return worst;
  }
}
