package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The rms noise of each quantity, from sixth differences along a line (Moré and Wild, "Estimating
 * computational noise", 2011). Estimates only grow.
 */
final class Noise {
  private static final double[] SIXTH_DIFFERENCE = {1, -6, 15, -20, 15, -6, 1};

  /** One difference is often well below the rms, and too low an estimate does the greater harm. */
  private static final double SAFETY = 2;

  /** A new estimate counts only if it is this much above the old one. */
  private static final double SIGNIFICANT = 5;

  private static final double UNCONFIRMED = 20;
  private static final int WIDENINGS = 3;

  private final Sampler sampler;
  private final Box box;
  private final double[] rms;

  Noise(Sampler sampler, Box box, double chi2Noise) {
    this(sampler, box, Vectors.times(chi2Noise, Vectors.unit(sampler.quantities(), 0)));
  }

  private Noise(Sampler sampler, Box box, double[] rms) {
    this.sampler = sampler;
    this.box = box;
    this.rms = rms;
  }

  Noise copy() {
    return new Noise(sampler, box, rms.clone());
  }

  /** Returns the noise of a weighted sum of the sample's values. */
  double of(double[] weights, Sample sample) {
    double sum = 0;
    for (int q = 0; q < rms.length; q++) {
      if (weights[q] != 0) {
        sum += Math.abs(weights[q]) * of(q, sample);
      }
    }
    return sum;
  }

  double of(int quantity, Sample sample) {
    return Math.max(rms[quantity], sampler.rounding(quantity, sample.values[quantity]) / 2);
  }

  /**
   * Returns the noise of χ² on rays from the minimum if it is far below what was claimed, and else
   * the claim. A kink at the minimum looks like noise on any line through it, but not on a ray.
   */
  double confirmed(double claimed, Sample minimum, double[] spacing) {
    double least = claimed;
    for (double share = 1; share > 1e-6; share /= 10) {
      double ahead = alongLine(minimum, Vectors.times(share, spacing), 0, sampler::at)[0];
      double behind = alongLine(minimum, Vectors.times(-share, spacing), 0, sampler::at)[0];
      double estimate = agreed(ahead, behind);
      // Curvature may hide the noise at the first spacings; a staircase vanishes at the last.
      if (estimate < least / UNCONFIRMED) {
        least = estimate;
      } else if (share < 1 || Math.max(ahead, behind) < UNCONFIRMED * claimed) {
        break;
      }
    }
    return least;
  }

  /** Measures the observables alone, without calling FCN. */
  void measureObservables(Sample from, double[] spacing) {
    measure(from, spacing, 1, points -> points.stream().map(sampler::observe).toList());
  }

  /** Measures every quantity, and returns whether an estimate grew. */
  boolean measure(Sample from, double[] spacing) {
    return measure(from, spacing, 0, sampler::at);
  }

  private boolean measure(
      Sample from, double[] spacing, int first, Function<List<double[]>, List<Sample>> evaluate) {
    double[] ahead = alongLine(from, spacing, first, evaluate);
    double[] behind = ahead;
    for (int q = first; q < rms.length; q++) {
      if (!(ahead[q] <= SIGNIFICANT * of(q, from))) {
        // A kink looks like noise, but on one side only.
        behind = alongLine(from, Vectors.times(-1, spacing), first, evaluate);
        break;
      }
    }
    boolean grew = false;
    for (int q = first; q < rms.length; q++) {
      double estimate = agreed(ahead[q], behind[q]);
      if (estimate > SIGNIFICANT * of(q, from)) {
        rms[q] = estimate;
        grew = true;
      }
    }
    return grew;
  }

  private static double agreed(double one, double other) {
    if (Double.isNaN(one) || Double.isNaN(other)) {
      return Double.isNaN(one) ? other : one;
    }
    return Math.min(Math.max(one, other), 10 * Math.min(one, other));
  }

  /** Widens the line while a quantity stands still on it, as on one step of a staircase. */
  private double[] alongLine(
      Sample from, double[] spacing, int first, Function<List<double[]>, List<Sample>> evaluate) {
    double[] estimates = new double[rms.length];
    double[] step = spacing;
    for (int widening = 0; widening <= WIDENINGS; widening++) {
      List<Sample> line = evaluate.apply(points(from.point, step));
      boolean moving = true;
      for (int q = first; q < rms.length; q++) {
        estimates[q] = estimate(line, q);
        moving &= line.get(0).values[q] != line.get(line.size() - 1).values[q];
      }
      if (moving) {
        break;
      }
      step = Vectors.times(10, step);
    }
    return estimates;
  }

  /** The points are evenly spaced on a straight line that turns away from any limit in reach. */
  private List<double[]> points(double[] from, double[] spacing) {
    int count = SIXTH_DIFFERENCE.length;
    double[] step = spacing.clone();
    for (int i = 0; i < step.length; i++) {
      if (box.distance(from, i) < count * Math.abs(step[i])) {
        step[i] = box.inward(from, i) * Math.min(Math.abs(step[i]), box.width(i) / (2 * count));
      }
    }
    List<double[]> points = new ArrayList<>();
    for (int j = 1; j <= count; j++) {
      points.add(box.move(from, step, j));
    }
    return points;
  }

  private static double estimate(List<Sample> line, int quantity) {
    double difference = 0;
    for (int j = 0; j < line.size(); j++) {
      difference +=
          SIXTH_DIFFERENCE[j] * (line.get(j).values[quantity] - line.get(0).values[quantity]);
    }
    return Double.isFinite(difference)
        ? SAFETY * Math.abs(difference) / Vectors.norm(SIXTH_DIFFERENCE)
        : Double.NaN;
  }
}
