package org.jiterate.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jiterate.data.Cost;
import org.jiterate.data.JointCost;
import org.jiterate.data.column.Measurements;
import org.jiterate.numeric.Vectors;

/**
 * Knows the periods of a model in its parameters, such as 2π in a phase. A minimum that is whole
 * periods from another is the same curve, and no news. An alias of a frequency is news: it meets
 * the data at the same values, but runs otherwise between them. So the curves are compared there.
 */
final class PhaseCopies {
  private static final int PLACES = 64;

  /** No multiple of this is near a whole number, so it falls on no grid and no period. */
  private static final double GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

  /** A period changes the curves by less than this share of what a part of it does. */
  private static final double UNCHANGED = 0.01;

  private final JointCost data;

  PhaseCopies(JointCost data) {
    this.data = data;
  }

  /** Returns the point, with each parameter that is whole periods from the reference put there. */
  double[] reduced(double[] point, double[] reference) {
    double[] reduced = point.clone();
    for (int i = 0; i < point.length; i++) {
      if (isPeriod(reference, i, point[i] - reference[i])) {
        reduced[i] = reference[i];
      }
    }
    return reduced;
  }

  /** Tries the shift a little way off, where a mirror image of the point would not pass for one. */
  private boolean isPeriod(double[] point, int index, double shift) {
    double[] aside = curves(point, index, GOLDEN_SECTION * shift);
    double[] shifted = curves(point, index, (1 + GOLDEN_SECTION) * shift);
    double byThePart = Vectors.norm(Vectors.plus(aside, -1, curves(point, index, 0)));
    return Vectors.norm(Vectors.plus(shifted, -1, aside)) < UNCHANGED * byThePart;
  }

  private double[] curves(double[] point, int index, double shift) {
    double[] moved = point.clone();
    moved[index] += shift;
    return data.costs().stream()
        .flatMapToDouble(cost -> Arrays.stream(curve(cost, moved)))
        .toArray();
  }

  /** Returns the model at places across the range of x, with other columns from as many rows. */
  private static double[] curve(Cost cost, double[] point) {
    Measurements table = cost.measurements();
    DoubleSummaryStatistics span = Arrays.stream(table.x()).summaryStatistics();
    double[] x = new double[PLACES];
    Arrays.setAll(
        x, k -> span.getMin() + (span.getMax() - span.getMin()) * ((k * GOLDEN_SECTION) % 1));
    int[] rows = IntStream.range(0, PLACES).map(k -> k * table.rows().count() / PLACES).toArray();
    return cost.modelAt(point).at(point, x, rows);
  }
}
