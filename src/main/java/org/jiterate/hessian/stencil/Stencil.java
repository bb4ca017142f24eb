package org.jiterate.hessian.stencil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jiterate.numeric.Accuracy;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.CentralDifference;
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

  /** Many terms that cross a limit make do with this; the steps there are too short for more. */
  private static final double PRECISION_OF_MANY_CROSSING = 1e-3;

  /**
   * Measures the cross terms, from FCN's gradient or else from so many corners. It shortens the
   * axes until χ² is finite at all of them, and is empty if it never is.
   */
  public static Optional<Stencil> measure(
      Chi2Function chi2, Frame tuned, StepRule rule, boolean byGradient, CornerCount count) {
    Frame frame = tuned;
    for (int shrinks = 0; shrinks < MAX_SHRINKS && frame.isFinite(); shrinks++) {
      Stencil stencil;
      if (byGradient) {
        GradientCrossTerms slopes =
            GradientCrossTerms.measure(chi2, frame.steps(), frame.inner(), 1);
        List<CrossTerm> terms = CrossTerm.pairs(frame.size()).stream().map(slopes::of).toList();
        stencil = new Stencil(frame, terms, Optional.of(slopes));
      } else {
        stencil = ofCorners(chi2, frame, rule, count);
      }
      if (stencil.isFinite() || stencil.contradiction(rule.noise()).isPresent()) {
        return Optional.of(stencil);
      }
      frame = stencil.shortened(chi2, rule);
    }
    return Optional.empty();
  }

  private static Stencil ofCorners(
      Chi2Function chi2, Frame frame, StepRule rule, CornerCount count) {
    List<CrossTerm> pairs = CrossTerm.pairs(frame.size());
    Corners corners = corners(chi2, frame);
    List<CrossTerm> terms =
        count == CornerCount.ONE
            ? corners.first(pairs, k -> frame.axes()[k])
            : corners.diagonal(pairs, 1);
    Stencil first = new Stencil(frame, terms, Optional.empty());
    // Fewer than four corners rely on the ends of both axes, which must then share their centre.
    return first.withMoreCorners(
        chi2, rule, term -> count == CornerCount.FOUR || first.hasTwoCentres(term));
  }

  /**
   * Adds corners to each term for as long as it wants more; as {@link #measure} if χ² is not finite
   * at one of them.
   */
  public Optional<Stencil> completed(
      Chi2Function chi2, StepRule rule, Predicate<CrossTerm> wanted) {
    Stencil whole = withMoreCorners(chi2, rule, wanted);
    return whole.isFinite()
        ? Optional.of(whole)
        : measure(chi2, whole.shortened(chi2, rule), rule, gradient.isPresent(), CornerCount.FOUR);
  }

  private Stencil withMoreCorners(Chi2Function chi2, StepRule rule, Predicate<CrossTerm> wanted) {
    Corners corners = corners(chi2, frame);
    Stencil two = with(corners.withSecond(having(CornerCount.ONE, wanted)));
    return two.with(corners.completed(two.having(CornerCount.TWO, wanted), rule.noise()));
  }

  private List<CrossTerm> having(CornerCount count, Predicate<CrossTerm> wanted) {
    return terms.stream().filter(term -> term.corners() == count && wanted.test(term)).toList();
  }

  private Stencil with(List<CrossTerm> better) {
    List<CrossTerm> all = new ArrayList<>(terms);
    better.forEach(term -> all.set(term.index(), term));
    return new Stencil(frame, all, gradient);
  }

  /** Returns whether any term rests on one corner. */
  public boolean hasSingleCorners() {
    return terms.stream().anyMatch(CrossTerm::hasOneCorner);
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

  /**
   * Returns by how much some terms are larger about another centre, from one corner each. What
   * makes one corner inexact is the same at both centres, and cancels.
   *
   * @param axes χ² about that centre, along each axis that the terms involve
   */
  public double[] changesAbout(
      Chi2Function chi2,
      List<CrossTerm> which,
      Evaluation centre,
      IntFunction<CentralDifference> axes) {
    List<CrossTerm> there = new Corners(chi2, frame, term -> centre, 1).first(which, axes);
    return Vectors.of(
        which.size(),
        k -> {
          CrossTerm term = which.get(k);
          CrossTerm here = Corners.ofOneCorner(term, term.firstRise(), i -> frame.axes()[i]);
          return there.get(k).value() - here.value();
        });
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

  /** Returns whether a term needs more corners than it has, for the rule's precision. */
  public Predicate<CrossTerm> imprecise(Spectrum spectrum, StepRule rule) {
    Accuracy asked = rule.accuracy();
    double cancellation = spectrum.cancellation();
    double ofCrossing = precisionAcrossLimits(asked);
    return term -> {
      double precision = frame.isOneSided(term.i(), term.j()) ? ofCrossing : asked.precision();
      double uncertainty = uncertainty(term, rule.noise());
      double tolerable = precision / cancellation * frame.scale(term.i(), term.j());
      if (!term.hasOneCorner()) {
        return uncertainty > tolerable / 2;
      }
      if (!asked.isRelaxed()) {
        // The steps were not shortened for one corner, so the cubic terms would spoil it.
        return true;
      }
      // The uncertainty of one corner is a generous guess, which the checks put to the test.
      return uncertainty > 2 * tolerable;
    };
  }

  /** It is 0 if every term that crosses a limit is to have four corners. */
  private double precisionAcrossLimits(Accuracy asked) {
    if (asked.isRelaxed()) {
      return asked.precision();
    }
    return frame.crossesLimitsOften() ? Math.min(PRECISION_OF_MANY_CROSSING, asked.share() / 2) : 0;
  }

  /**
   * Returns the rule's goal, or the looser one with which many terms that cross a limit make do.
   */
  public double goal(StepRule rule) {
    return Math.max(rule.goal(), precisionAcrossLimits(rule.accuracy()));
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
    double cubic = term.hasOneCorner() ? cubicInOneCorner(term, noise) : 0;
    return Noise.uncertainty(noise, term.weights()) + higher + cubic;
  }

  /**
   * One corner holds half of the tᵢ²tⱼ and tᵢtⱼ² terms. They are taken to be like the axes' own
   * cubic terms, plus those of a curved valley: (tⱼ + b·tᵢ²)² has 2b·tᵢ²tⱼ and b²·tᵢ⁴.
   */
  private double cubicInOneCorner(CrossTerm term, double noise) {
    CentralDifference axisI = frame.axes()[term.i()];
    CentralDifference axisJ = frame.axes()[term.j()];
    return (Math.abs(axisI.cubic()) + Math.abs(axisJ.cubic())) / 2
        + Math.sqrt(axisI.clearQuartic(noise) * Math.abs(axisJ.sagitta()))
        + Math.sqrt(axisJ.clearQuartic(noise) * Math.abs(axisI.sagitta()));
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
