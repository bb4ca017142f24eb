package org.jiterate.hessian.stencil;

import java.util.ArrayList;
import java.util.List;

/**
 * The element Mᵢⱼ for two axes i &gt; j; it is NaN where χ² was not finite.
 *
 * @param cubicOfI the estimated coefficient of tᵢ²·tⱼ, as {@code cubicOfJ} is that of tᵢ·tⱼ²; one
 *     corner shows neither, and leaves them 0
 * @param doubt what the measurement itself has shown of higher orders
 * @param corners at how many corners χ² is known; FCN's gradient counts as four
 * @param firstRise the rise of χ² at the first corner, which the second one joins
 */
public record CrossTerm(
    int i,
    int j,
    double value,
    double cubicOfI,
    double cubicOfJ,
    double doubt,
    CornerCount corners,
    double firstRise) {

  /** Returns whether it is as precise as these steps can make it. */
  public boolean isComplete() {
    return corners == CornerCount.FOUR;
  }

  /** Returns whether it rests on one corner. */
  public boolean hasOneCorner() {
    return corners == CornerCount.ONE;
  }

  /** Returns the norm of the weights that Mᵢⱼ gives the values, as {@code Noise} takes it. */
  public double weights() {
    return corners.weights();
  }

  /** Returns every pair of so many axes, with nothing measured yet. */
  static List<CrossTerm> pairs(int size) {
    List<CrossTerm> pairs = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(new CrossTerm(i, j, Double.NaN, 0, 0, 0, CornerCount.ONE, Double.NaN));
      }
    }
    return pairs;
  }

  /** Returns its place among those pairs. */
  int index() {
    return i * (i - 1) / 2 + j;
  }
}
