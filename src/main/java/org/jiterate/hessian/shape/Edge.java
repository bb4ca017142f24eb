package org.jiterate.hessian.shape;

import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * A place beyond which FCN has no value, with χ² falling all the way to it. It is a limit that was
 * not declared, as where a predicted count reaches 0.
 */
public final class Edge {
  /** The search goes from 10⁻¹² to 100 times a parameter's size, by a decade a try. */
  private static final int FIRST_DECADE = -12;

  private static final int LAST_DECADE = 2;

  /** These close in on the edge to a hundredth of its distance, to see whether χ² turns up. */
  private static final int BISECTIONS = 10;

  /** A fit that has stalled against an edge is nearer to it than this share of a parameter. */
  private static final double SLIGHT = 1e-4;

  private Edge() {}

  /**
   * Returns whether χ² presses a parameter against an edge, on either side.
   *
   * @param size a displacement of that parameter, by about its value or its step
   */
  public static boolean holds(Chi2Function chi2, Evaluation at, double[] size, double noise) {
    double[] back = Vectors.scaled(-1, size);
    Ending ahead = follow(chi2, at, size, noise);
    Ending behind = follow(chi2, at, back, noise);
    return (ahead == Ending.NO_VALUE && behind == Ending.RISES)
        || (behind == Ending.NO_VALUE && ahead == Ending.RISES);
  }

  /** Returns whether FCN has no value after a slight part of such a displacement, either way. */
  public static boolean isBeside(Chi2Function chi2, Evaluation at, double[] size) {
    return !Vectors.isFinite(chi2.line(at, size).risesAt(new double[] {SLIGHT, -SLIGHT}));
  }

  /** What comes first along a ray. */
  private enum Ending {
    RISES,
    NO_VALUE,
    NEITHER
  }

  private static Ending follow(Chi2Function chi2, Evaluation at, double[] way, double noise) {
    double lowest = at.value();
    double finite = 0;
    for (int decade = FIRST_DECADE; decade <= LAST_DECADE; decade++) {
      double distance = Math.pow(10, decade);
      double value = chi2.moved(at, distance, way).value();
      if (Double.isNaN(value)) {
        Evaluation last = chi2.moved(at, finite, way);
        return closeIn(chi2, last, Vectors.scaled(distance - finite, way), noise);
      }
      if (Noise.isAbove(value - lowest, noise)) {
        return Ending.RISES;
      }
      lowest = Math.min(lowest, value);
      finite = distance;
    }
    return Ending.NEITHER;
  }

  /** Bisects a displacement at whose end FCN has no value. */
  private static Ending closeIn(Chi2Function chi2, Evaluation from, double[] gap, double noise) {
    Evaluation last = from;
    for (int i = 1; i <= BISECTIONS; i++) {
      Evaluation next = chi2.moved(last, Math.scalb(1.0, -i), gap);
      if (Noise.isAbove(next.value() - last.value(), noise)) {
        return Ending.RISES;
      }
      last = Double.isNaN(next.value()) ? last : next;
    }
    return Ending.NO_VALUE;
  }
}
