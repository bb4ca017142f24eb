package org.jiterate.hessian.stencil;

import java.util.Optional;
import java.util.function.IntFunction;
import org.jiterate.numeric.Noise;

/** A measurement of the off-diagonal elements of M in a frame. It never changes. */
public interface CrossTerms {
  /** Returns M, not to be changed; an element is NaN where χ² was not finite. */
  double[][] matrix();

  /** Returns whether Mᵢⱼ is as precise as these steps can make it. */
  boolean isComplete(int i, int j);

  /** Returns a measurement in which these pairs are complete too. */
  CrossTerms completed(Pairs.Test wanted);

  /** Returns the norm of the weights that Mᵢⱼ gives the values, as {@link Noise} takes it. */
  double weights(int i, int j);

  /** Estimates the coefficient of tᵢ²·tⱼ. */
  double cubic(int squared, int linear);

  /** Estimates what higher orders add to Mᵢⱼ, given the sum of the two axes' quartic terms. */
  double truncation(int i, int j, double quartics, double noise);

  /** Measures Mᵢⱼ again, about a centre for each pair, with steps {@code scale} times as long. */
  double[] remeasure(IntFunction<double[]> centres, Pairs pairs, double scale);

  /** Returns the step of an axis along which FCN's gradient and its values disagree, if any. */
  Optional<double[]> contradiction(double noise);
}
