package org.jiterate.numeric;

import org.jspecify.annotations.Nullable;

/**
 * How the other parameters follow when one is pushed, if a step of Σzₖ·axesₖ costs |z|². Each is
 * worked out when it is first needed, and then serves every projection along the same axes.
 */
final class Couplings {
  /**
   * The cheapest step that raises one parameter by its error.
   *
   * @param error the most by which a step of unit length can change the parameter
   * @param direction the step's z, a unit vector
   * @param step its change of every parameter
   */
  record Push(double error, double[] direction, double[] step) {}

  final double[][] axes;
  private final @Nullable Push[] pushes;

  /** Keeps the axes, which the caller must not change; they may be fewer than the parameters. */
  Couplings(double[][] axes, int parameters) {
    this.axes = axes;
    pushes = new Push[parameters];
  }

  /** Returns the push of a parameter; its error is 0 if no axis moves it. */
  Push of(int parameter) {
    Push push = pushes[parameter];
    if (push == null) {
      double[] moves = Vectors.across(axes, parameter);
      double error = Vectors.safeNorm(moves);
      double[] direction = Vectors.scaled(1 / error, moves);
      push = new Push(error, direction, Vectors.combine(direction, axes, pushes.length));
      pushes[parameter] = push;
    }
    return push;
  }
}
