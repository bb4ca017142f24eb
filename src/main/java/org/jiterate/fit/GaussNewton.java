package org.jiterate.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.Vectors;

/**
 * Finishes a descent in a valley too narrow for the normal equations, such as that of a line
 * through timestamps. As in ITERATE, each round takes its differences along the directions that the
 * round before has found to be independent, so that the soft ones are not lost in rounding.
 */
final class GaussNewton {
  private static final int ROUNDS = 8;

  /** The change of the pulls from which a derivative is taken, relative to their terms. */
  private static final double DIFFERENCE = 1e-5;

  private final UnaryOperator<double[]> pullsAt;
  private final List<Parameter> parameters;
  private final double meanSquareSignal;
  private List<double[]> directions = new ArrayList<>();
  private double[] point;
  private double[] pulls;

  private GaussNewton(
      UnaryOperator<double[]> pullsAt,
      double meanSquareSignal,
      List<Parameter> parameters,
      double[] start) {
    this.pullsAt = pullsAt;
    this.meanSquareSignal = meanSquareSignal;
    this.parameters = parameters;
    point = start;
    pulls = pullsAt.apply(start);
    for (int i = 0; i < start.length; i++) {
      if (parameters.get(i).isVariable()) {
        double[] axis = new double[start.length];
        axis[i] = DIFFERENCE * Math.max(Math.abs(start[i]), parameters.get(i).step());
        directions.add(axis);
      }
    }
  }

  /** Returns a point that is no higher than the start. */
  static double[] from(
      double[] start,
      UnaryOperator<double[]> pullsAt,
      double meanSquareSignal,
      List<Parameter> parameters) {
    GaussNewton descent = new GaussNewton(pullsAt, meanSquareSignal, parameters, start);
    int failures = 0;
    for (int round = 0; round < ROUNDS && failures < 2; round++) {
      failures += descent.moveBy(descent.newtonStep()) ? 0 : 1;
    }
    return descent.point;
  }

  /** Gram–Schmidt on the changes of the pulls, with the same operations on the directions. */
  private double[] newtonStep() {
    double wanted =
        DIFFERENCE * Math.sqrt(meanSquareSignal * pulls.length + Vectors.dot(pulls, pulls));
    List<double[]> changes = new ArrayList<>();
    List<double[]> independent = new ArrayList<>();
    double[] step = new double[point.length];
    for (double[] first : directions) {
      double[] direction = Vectors.scaled(wanted / Vectors.norm(change(first)), first);
      double[] change = change(direction);
      for (int k = 0; k < changes.size(); k++) {
        double overlap = Vectors.dot(change, changes.get(k)) / (wanted * wanted);
        Vectors.add(change, -overlap, changes.get(k));
        Vectors.add(direction, -overlap, independent.get(k));
      }
      double factor = wanted / Vectors.norm(change);
      if (Double.isFinite(factor)) {
        changes.add(Vectors.scaled(factor, change));
        independent.add(Vectors.scaled(factor, direction));
        double along = Vectors.dot(change, pulls) / Vectors.dot(change, change);
        Vectors.add(step, -along, direction);
      }
    }
    directions = independent;
    return step;
  }

  private double[] change(double[] direction) {
    double[] ahead = pullsWithinLimits(Vectors.plus(point, 1, direction));
    double[] behind = pullsWithinLimits(Vectors.plus(point, -1, direction));
    return Vectors.scaled(0.5, Vectors.plus(ahead, -1, behind));
  }

  private double[] pullsWithinLimits(double[] at) {
    if (IntStream.range(0, at.length).allMatch(i -> parameters.get(i).clamp(at[i]) == at[i])) {
      return pullsAt.apply(at);
    }
    double[] none = new double[pulls.length];
    Arrays.fill(none, Double.NaN);
    return none;
  }

  private boolean moveBy(double[] step) {
    double[] next = Vectors.plus(point, 1, step);
    double[] nextPulls = pullsWithinLimits(next);
    boolean lower = Vectors.dot(nextPulls, nextPulls) < Vectors.dot(pulls, pulls);
    if (lower) {
      point = next;
      pulls = nextPulls;
    }
    return lower;
  }
}
