package org.jiterate.hessian;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jiterate.hessian.Eigenbasis.Shape;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/**
 * Looks for what a curvature cannot describe: a kink at the minimum, or no parabola further out.
 */
final class ShapeProbe {
  /** The share by which the rise at one standard error may miss 1: 10% in distance. */
  private static final double PARABOLIC = 0.2;

  /** The cubic term of an axis, over its sagitta, from which a kink could matter. */
  private static final double LOPSIDED = 0.003;

  private static final double LEAST_RIPPLE = 0.02;

  private final double noise;
  private final double[][] axes;

  /** There χ² has a slope, and the limit is reported anyway, so nothing is probed. */
  private final boolean onALimit;

  /** For each axis, the rise each way over the parabola's; 1 where it was not probed. */
  private final double[] ratios;

  private final double[] noiseShares;

  /** Probes each conjugate axis at Δχ² = 1, or at a limit if that is nearer. */
  ShapeProbe(
      Chi2Function objective, Evaluation minimum, double[][] axes, Shape[] shapes, double noise) {
    this.noise = noise;
    this.axes = axes;
    onALimit = objective.bounds().touches(minimum.at());
    double[] lengths = new double[2 * axes.length];
    int[] probed = new int[lengths.length];
    int count = 0;
    for (int end = 0; end < lengths.length && !onALimit; end++) {
      double side = end % 2 == 0 ? 1 : -1;
      double reach = objective.bounds().reach(minimum.at(), Vectors.scaled(side, axes[end / 2]));
      if (shapes[end / 2] == Shape.RISING && reach > 0.1) {
        lengths[end] = side * Math.min(1, reach);
        probed[count++] = end;
      }
    }
    double[] values =
        objective.values(
            count, i -> Vectors.plus(minimum.at(), lengths[probed[i]], axes[probed[i] / 2]));
    ratios = new double[lengths.length];
    noiseShares = new double[lengths.length];
    Arrays.fill(ratios, 1);
    for (int i = 0; i < count; i++) {
      double expected = lengths[probed[i]] * lengths[probed[i]];
      ratios[probed[i]] = (values[i] - minimum.value()) / expected;
      noiseShares[probed[i]] = 5 * noise / expected;
    }
  }

  /** The axes along which χ² is not the parabola. */
  int[] nonParabolic() {
    return Vectors.where(axes.length, k -> misses(2 * k) || misses(2 * k + 1));
  }

  private boolean misses(int end) {
    return !(Math.abs(ratios[end] - 1) <= PARABOLIC + noiseShares[end]);
  }

  /**
   * Short steps may have measured a ripple that lies on the function. Returns a direction in which
   * to look for one, unless the parabola is seen to hold at Δχ² = 1.
   */
  Optional<double[]> rippleSuspect(Frame frame) {
    double miss = 0;
    Axis mostCurved = frame.axes()[0];
    for (int k = 0; k < axes.length; k++) {
      miss = Math.max(miss, evenMiss(k));
      mostCurved =
          quarticShare(frame.axes()[k]) > quarticShare(mostCurved) ? frame.axes()[k] : mostCurved;
    }
    // A ripple that changes a curvature by 1% and fits into the line has a large quartic term.
    if ((miss < 0.02 && !onALimit) || quarticShare(mostCurved) < LEAST_RIPPLE) {
      return Optional.empty();
    }
    double toUnitRise = 1 / Math.sqrt(Math.abs(mostCurved.sagitta()) + noise);
    return Optional.of(Vectors.scaled(toUnitRise, mostCurved.step()));
  }

  /** The quartic term at Δχ² = 1. */
  private double quarticShare(Axis axis) {
    double sagitta = Math.abs(axis.sagitta()) + noise;
    return axis.clearQuartic(noise) / (sagitta * sagitta);
  }

  private double evenMiss(int k) {
    double miss = Math.abs((ratios[2 * k] + ratios[2 * k + 1]) / 2 - 1) - noiseShares[2 * k];
    return Double.isNaN(miss) ? 0 : miss;
  }

  /** The axes on whose two sides the curvature differs, however short the step. */
  static Axis[] kinks(Chi2Function objective, Frame frame, double noise) {
    Axis[] axes = frame.axes();
    int[] suspects =
        Vectors.where(
            axes.length,
            k ->
                Math.abs(axes[k].cubic())
                    > Math.max(LOPSIDED * Math.abs(axes[k].sagitta()), 200 * noise));
    Axis[] lopsided = new Axis[suspects.length];
    if (suspects.length == 0) {
      return lopsided;
    }
    Arrays.setAll(lopsided, k -> axes[suspects[k]]);
    double[][] steps = new double[lopsided.length][];
    Arrays.setAll(steps, k -> Vectors.scaled(0.125, lopsided[k].step()));
    Axis[] shorter =
        Lines.withFar(objective, frame.centre(), Lines.near(objective, frame.centre(), steps));
    // A cubic term falls 512-fold with the step; at a kink it falls 64-fold, like the sagitta.
    return IntStream.range(0, lopsided.length)
        .filter(k -> shorter[k].cubic() / lopsided[k].cubic() > 1.0 / 128)
        .mapToObj(k -> lopsided[k])
        .toArray(Axis[]::new);
  }
}
