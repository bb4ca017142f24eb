package org.jiterate.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The limits that hold a projected point, each with the force by which it pushes the point inward.
 * A limit can push and never pull, so one whose force falls to 0 is released. This is the dual
 * active-set method: the Cholesky factor of the held parameters' correlations is updated as limits
 * come and go, so that one more limit costs k² operations for k held, and not k³.
 */
final class ActiveLimits {
  /** A parameter that the held ones leave a smaller share of its variance cannot be moved. */
  private static final double LEAST_FREEDOM = 1e-15;

  /** Correlations lose twice as many digits as axes do, and each correction wins some back. */
  private static final int CORRECTIONS = 2;

  /** A limit of a parameter; {@code inward} is +1 for a lower one and −1 for an upper one. */
  record Limit(int parameter, double value, double inward) {}

  private final double[] target;
  private final Couplings couplings;
  private final List<Limit> held = new ArrayList<>();

  /** The rows of the lower triangular factor. */
  private final List<double[]> factor = new ArrayList<>();

  /** How many of each held parameter's pushes are applied; the sign is that of its inward way. */
  private final double[] forces;

  ActiveLimits(double[] target, Couplings couplings) {
    this.target = target;
    this.couplings = couplings;
    forces = new double[target.length];
  }

  /**
   * Pushes a parameter onto a limit while the held ones stay on theirs, and holds it there.
   *
   * @return false if it is within the limit already, or the held parameters leave it no way there
   */
  boolean hold(Limit limit) {
    double[] correlations = correlations(limit.parameter);
    double moved = Vectors.dot(correlations, forces, held.size());
    double excess = limit.inward * (distanceTo(limit) - moved);
    if (!(excess > 0 && Double.isFinite(excess))) {
      return false;
    }
    double[] row = forward(correlations);
    double force = 0;
    while (true) {
      double freedom = Math.max(0, 1 - Vectors.dot(row, row));
      double[] relief = Vectors.scaled(limit.inward, backward(row));
      double added = freedom > LEAST_FREEDOM ? excess / freedom : Double.POSITIVE_INFINITY;
      int spent = -1;
      for (int a = 0; a < held.size(); a++) {
        if (relief[a] * held.get(a).inward > 0 && forces[a] / relief[a] < added) {
          added = Math.max(0, forces[a] / relief[a]);
          spent = a;
        }
      }
      if (!Double.isFinite(added)) {
        return false;
      }
      for (int a = 0; a < held.size(); a++) {
        forces[a] -= added * relief[a];
      }
      force += added;
      if (spent < 0) {
        append(limit, force, row, freedom);
        return true;
      }
      excess -= added * freedom;
      release(spent);
      row = forward(correlations(limit.parameter));
    }
  }

  /** Returns the point as the forces have moved it, to the precision of the correlations. */
  double[] point() {
    double[][] steps = Vectors.rows(held.size(), a -> push(a).step());
    double[] move = Vectors.combine(Arrays.copyOf(forces, held.size()), steps, target.length);
    return onLimits(Vectors.plus(target, 1, move));
  }

  /** Returns the shortest z that takes each held parameter to its limit. */
  double[] offset() {
    double[][] directions = Vectors.rows(held.size(), a -> push(a).direction());
    double[] needed = Vectors.of(held.size(), a -> distanceTo(held.get(a)));
    double[] offset = new double[couplings.axes.length];
    for (int pass = 0; pass <= CORRECTIONS; pass++) {
      double[] lacking = Vectors.minus(needed, Vectors.times(directions, offset));
      Vectors.add(
          offset, 1, Vectors.combine(backward(forward(lacking)), directions, offset.length));
    }
    return offset;
  }

  /** Puts each held parameter exactly on its limit, and returns the same array. */
  double[] onLimits(double[] point) {
    for (Limit limit : held) {
      point[limit.parameter] = limit.value;
    }
    return point;
  }

  /** Returns the way from the target to a limit, in errors of its parameter. */
  private double distanceTo(Limit limit) {
    return (limit.value - target[limit.parameter]) / couplings.of(limit.parameter).error();
  }

  private Couplings.Push push(int position) {
    return couplings.of(held.get(position).parameter);
  }

  private double[] correlations(int parameter) {
    double[] step = couplings.of(parameter).step();
    double[] correlations = new double[held.size()];
    for (int a = 0; a < correlations.length; a++) {
      correlations[a] = step[held.get(a).parameter] / push(a).error();
    }
    return correlations;
  }

  /** Solves L·x = b. */
  private double[] forward(double[] b) {
    double[] x = new double[b.length];
    for (int a = 0; a < x.length; a++) {
      x[a] = (b[a] - Vectors.dot(factor.get(a), x, a)) / factor.get(a)[a];
    }
    return x;
  }

  /** Solves Lᵀ·x = b. */
  private double[] backward(double[] b) {
    double[] x = b.clone();
    for (int a = x.length - 1; a >= 0; a--) {
      double[] row = factor.get(a);
      double solved = x[a] / row[a];
      x[a] = solved;
      for (int earlier = 0; earlier < a; earlier++) {
        x[earlier] -= solved * row[earlier];
      }
    }
    return x;
  }

  private void append(Limit limit, double force, double[] row, double freedom) {
    double[] withDiagonal = Arrays.copyOf(row, row.length + 1);
    withDiagonal[row.length] = Math.sqrt(freedom);
    forces[held.size()] = limit.inward * force;
    held.add(limit);
    factor.add(withDiagonal);
  }

  /** Takes a limit's row out of the factor, which Givens rotations then make triangular again. */
  private void release(int position) {
    held.remove(position);
    factor.remove(position);
    System.arraycopy(forces, position + 1, forces, position, held.size() - position);
    for (int a = position; a < factor.size(); a++) {
      double length = Math.hypot(factor.get(a)[a], factor.get(a)[a + 1]);
      double cosine = factor.get(a)[a] / length;
      double sine = factor.get(a)[a + 1] / length;
      for (double[] row : factor.subList(a, factor.size())) {
        double turned = cosine * row[a] + sine * row[a + 1];
        row[a + 1] = cosine * row[a + 1] - sine * row[a];
        row[a] = turned;
      }
    }
  }
}
