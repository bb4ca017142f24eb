package org.jiterate.hessian.stencil;

import java.util.ArrayList;
import java.util.List;

/**
 * The element Mᵢⱼ for two axes i &gt; j; it is NaN where χ² was not finite.
 *
 * @param cubicOfI the estimated coefficient of tᵢ²·tⱼ, as {@code cubicOfJ} is that of tᵢ·tⱼ²
 * @param doubt what the measurement itself has shown of higher orders
 * @param isComplete whether it is as precise as these steps can make it
 */
public record CrossTerm(
    int i,
    int j,
    double value,
    double cubicOfI,
    double cubicOfJ,
    double doubt,
    boolean isComplete) {
  /** Four corners, each of weight ⅛. */
  public static final double WEIGHTS_OF_FOUR = 0.25;

  /** Returns the norm of the weights that Mᵢⱼ gives the values, as {@code Noise} takes it. */
  public double weights() {
    // Two corners and the four ends of the axes have the weight ¼, and the centre ½.
    return isComplete ? WEIGHTS_OF_FOUR : Math.sqrt(10) / 4;
  }

  /** Returns every pair of so many axes, with nothing measured yet. */
  static List<CrossTerm> pairs(int size) {
    List<CrossTerm> pairs = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(new CrossTerm(i, j, Double.NaN, 0, 0, 0, false));
      }
    }
    return pairs;
  }

  /** Returns its place among those pairs. */
  int index() {
    return i * (i - 1) / 2 + j;
  }
}
