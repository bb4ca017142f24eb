package org.jiterate.profile.fit;

import java.util.Arrays;
import org.jiterate.numeric.Vectors;

/** Two samples, between which a bisection looks for the place where something changes. */
public final class Bracket {
  /** Enough to reach the last bit from a plateau that is 2¹⁰⁰ times as long as its edge is wide. */
  private static final int MAX_HALVINGS = 160;

  public Sample inside;
  public Sample outside;
  public int halvings;

  /** Starts from two samples, which may be the same while no outside one is known. */
  public Bracket(Sample inside, Sample outside) {
    this.inside = inside;
    this.outside = outside;
  }

  /** Returns the point halfway between the two. */
  public double[] middle() {
    return Vectors.plus(inside.at(), 0.5, inside.stepTo(outside));
  }

  /** Returns whether another point lies between the two. */
  public boolean isOpen() {
    return halvings < MAX_HALVINGS
        && !Arrays.equals(middle(), inside.at())
        && !Arrays.equals(middle(), outside.at());
  }

  /** Puts a sample in place of the end on its side. */
  public void narrow(Sample sample, boolean isInside) {
    halvings++;
    inside = isInside ? sample : inside;
    outside = isInside ? outside : sample;
  }
}
