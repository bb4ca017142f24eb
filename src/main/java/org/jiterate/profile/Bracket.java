package org.jiterate.profile;

import java.util.Arrays;
import org.jiterate.numeric.Vectors;

/** Two samples, between which a bisection looks for the place where something changes. */
final class Bracket {
  /** Enough to reach the last bit from a plateau that is 2¹⁰⁰ times as long as its edge is wide. */
  private static final int MAX_HALVINGS = 160;

  Sample inside;
  Sample outside;
  int halvings;

  Bracket(Sample inside, Sample outside) {
    this.inside = inside;
    this.outside = outside;
  }

  double[] middle() {
    return Vectors.plus(inside.at(), 0.5, inside.stepTo(outside));
  }

  /** Returns whether another point lies between the two. */
  boolean isOpen() {
    return halvings < MAX_HALVINGS
        && !Arrays.equals(middle(), inside.at())
        && !Arrays.equals(middle(), outside.at());
  }

  void narrow(Sample sample, boolean isInside) {
    halvings++;
    inside = isInside ? sample : inside;
    outside = isInside ? outside : sample;
  }
}
