package org.jiterate.engine;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Looks for a lower point beside limits by moving all parameters together. Noise makes MIGRAD's
 * probes so long that they fold back at a limit, and then show a minimum where a valley leads away
 * from the limit or into it. External coordinates have no fold, so this measures a parabola in
 * those, from within the limits, and heads for its lowest allowed point.
 */
final class JointEscape {
  /** A sagitta within this factor of the aim will do. */
  private static final double WINDOW = 4;

  /** The most that a step changes at once, since a sagitta lost in the noise says little. */
  private static final double MAX_RESCALE = 10;

  /** Noise blurs the curvature along a valley, so the move is tried at several lengths. */
  private static final double[] SHARES = {0.25, 0.5, 1, 2, 4, 8};

  /** Coordinate descent needs about as many sweeps as the ratio of the extreme curvatures. */
  private static final int SWEEPS = 1000;

  private final Objective objective;
  private final double[] point;
  private final double value;
  private final double aim;
  private final double level;
  private final double[] origin;

  /** Each parameter's external step, which points away from its nearer limit. */
  private final double[] steps;

  // The parabola in units of the steps, and FCN's rise at each step.
  private final double[] slopes;
  private final double[][] hessian;
  private final double[] rises;

  /** Prepares a search from an internal point, where FCN has this value. */
  JointEscape(Objective objective, Noise noise, double[] point, double value) {
    this.objective = objective;
    this.point = point;
    this.value = value;
    aim = noise.sagitta(value);
    level = noise.level(value);
    origin = new double[point.length];
    Arrays.setAll(origin, j -> objective.limitsOf(j).toExternal(point[j]));
    steps = new double[point.length];
    slopes = new double[point.length];
    hessian = new double[point.length][point.length];
    rises = new double[point.length];
  }

  /**
   * Searches if a parameter is within its error of a limit, and moves the point for a significant
   * fall.
   *
   * @param errors the internal errors
   * @param errorDef the rise that those stand for
   * @return FCN at the point
   */
  double run(double[] errors, double errorDef, double significant) {
    Arrays.setAll(steps, j -> objective.limitsOf(j).toExternalError(point[j], errors[j]));
    boolean besideLimit =
        IntStream.range(0, point.length)
            .anyMatch(j -> objective.limitsOf(j).distance(origin[j]) < steps[j]);
    Arrays.setAll(steps, j -> Escape.scale(steps[j], origin[j]) * Math.sqrt(aim / errorDef));
    return besideLimit && measure() ? follow(lowestAllowed(), significant) : value;
  }

  /** Measures the parabola, and returns whether FCN was finite. */
  private boolean measure() {
    for (int i = 0; i < point.length; i++) {
      probe(i);
      for (int j = 0; j < i; j++) {
        double[] corner = new double[point.length];
        corner[i] = 1;
        corner[j] = 1;
        hessian[i][j] = objective.at(moved(1, corner)) - value - rises[i] - rises[j];
        hessian[j][i] = hessian[i][j];
      }
    }
    return Arrays.stream(hessian).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }

  /** Takes a step to each side, or two inwards where the limit leaves no room for that. */
  private void probe(int j) {
    Limits limits = objective.limitsOf(j);
    double room = limits.distance(origin[j]);
    double longest = Math.max(limits.upper() - origin[j], origin[j] - limits.lower()) / 2;
    double[] axis = new double[point.length];
    axis[j] = 1;
    double length = Math.min(longest, steps[j]);
    for (int tries = 0; tries < Stencil.THOROUGH; tries++) {
      steps[j] = limits.inwards(origin[j]) * length;
      double second = length < room ? -1 : 2;
      rises[j] = objective.at(moved(1, axis)) - value;
      double secondRise = objective.at(moved(second, axis)) - value;
      double sagitta = (secondRise / second - rises[j]) / (second - 1);
      slopes[j] = rises[j] - sagitta;
      hessian[j][j] = 2 * sagitta;
      double ratio = Double.isFinite(sagitta) ? Math.abs(sagitta) / aim : Double.POSITIVE_INFINITY;
      if (ratio < WINDOW && (ratio > 1 / WINDOW || length == longest)) {
        return;
      }
      double factor = Math.max(1 / MAX_RESCALE, Math.min(MAX_RESCALE, 1 / Math.sqrt(ratio)));
      length = Math.min(longest, length * factor);
    }
  }

  /** Returns the move to the parabola's lowest point within the limits, by coordinate descent. */
  private double[] lowestAllowed() {
    double[][] convex = convexHessian();
    double[] move = new double[point.length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int j = 0; j < move.length; j++) {
        double free = move[j] - (slopes[j] + Matrices.dot(convex[j], move)) / convex[j][j];
        move[j] = (objective.limitsOf(j).clamp(origin[j] + free * steps[j]) - origin[j]) / steps[j];
      }
    }
    return move;
  }

  /** Counts negative curvatures by their size, and takes none to be less than the noise. */
  private double[][] convexHessian() {
    Eigensystem eigensystem = Eigensystem.of(hessian);
    double[][] axes = eigensystem.vectors();
    for (int i = 0; i < axes.length; i++) {
      Matrices.scale(axes[i], Math.sqrt(Math.max(level, Math.abs(eigensystem.values()[i]))));
    }
    return Matrices.gram(axes);
  }

  private double follow(double[] move, double significant) {
    double[] best = point;
    double lowest = value;
    for (double share : SHARES) {
      double[] trial = moved(share, move);
      double there = objective.at(trial);
      if (!Double.isFinite(there) || there > lowest + significant) {
        break;
      }
      if (there < lowest) {
        best = trial;
        lowest = there;
      }
    }
    if (!(lowest < value - significant)) {
      return value;
    }
    System.arraycopy(best, 0, point, 0, point.length);
    return lowest;
  }

  /** Returns the internal point after a share of a move, which stops at each limit. */
  private double[] moved(double share, double[] move) {
    double[] moved = new double[point.length];
    Arrays.setAll(
        moved, j -> objective.limitsOf(j).toInternal(origin[j] + share * move[j] * steps[j]));
    return moved;
  }
}
