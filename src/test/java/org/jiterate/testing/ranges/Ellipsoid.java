package org.jiterate.testing.ranges;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** χ² = |Ru|² in a box, solved exactly by trying every face of the box. */
final class Ellipsoid {
  private final RealMatrix root;
  private final double[] lower;
  private final double[] upper;
  private final List<Face> faces = new ArrayList<>();

  /** The lowest point with some coordinates on limits, and the indices of the others. */
  private static final class Face {
    final double[] lowest;
    final int[] free;

    Face(double[] lowest, int[] free) {
      this.lowest = lowest;
      this.free = free;
    }
  }

  Ellipsoid(RealMatrix root, double[] lower, double[] upper) {
    this.root = root;
    this.lower = lower;
    this.upper = upper;
    for (int code = 0; code < Math.pow(3, lower.length); code++) {
      addFace(code);
    }
  }

  double chi2(double[] u) {
    RealVector z = new ArrayRealVector(root.operate(u), false);
    return z.dotProduct(z);
  }

  double[] minimum() {
    double[] best = null;
    for (Face face : faces) {
      if (contains(face.lowest) && (best == null || chi2(face.lowest) < chi2(best))) {
        best = face.lowest;
      }
    }
    return best;
  }

  /** The largest a·u in the box with χ² at most {@code deltaChi2} above its minimum there. */
  double greatest(double[] a, double deltaChi2) {
    double level = chi2(minimum()) + deltaChi2;
    double greatest = Double.NEGATIVE_INFINITY;
    for (Face face : faces) {
      double rest = level - chi2(face.lowest);
      double[] u = rest < 0 ? null : extreme(face, a, rest);
      if (u != null && contains(u)) {
        greatest = Math.max(greatest, new ArrayRealVector(a).dotProduct(new ArrayRealVector(u)));
      }
    }
    return greatest;
  }

  private double[] extreme(Face face, double[] a, double rest) {
    double[] u = face.lowest.clone();
    if (face.free.length == 0) {
      return u;
    }
    RealMatrix inverse = solver(face.free).getInverse();
    RealVector z =
        inverse.preMultiply(
            new ArrayRealVector(IntStream.of(face.free).mapToDouble(i -> a[i]).toArray()));
    RealVector step =
        inverse.operate(z.mapMultiply(z.getNorm() == 0 ? 0 : Math.sqrt(rest) / z.getNorm()));
    for (int j = 0; j < face.free.length; j++) {
      u[face.free[j]] += step.getEntry(j);
    }
    return u;
  }

  private void addFace(int code) {
    double[] u = new double[lower.length];
    List<Integer> free = new ArrayList<>();
    for (int i = 0; i < u.length; i++) {
      int digit = code / (int) Math.pow(3, i) % 3;
      u[i] = new double[] {0, lower[i], upper[i]}[digit];
      if (Double.isInfinite(u[i])) {
        return;
      }
      if (digit == 0) {
        free.add(i);
      }
    }
    int[] indices = free.stream().mapToInt(i -> i).toArray();
    if (indices.length > 0) {
      RealVector shift = solver(indices).solve(MatrixUtils.createRealVector(root.operate(u)));
      for (int j = 0; j < indices.length; j++) {
        u[indices[j]] = -shift.getEntry(j);
      }
    }
    faces.add(new Face(u, indices));
  }

  private DecompositionSolver solver(int[] columns) {
    return new QRDecomposition(
            root.getSubMatrix(IntStream.range(0, lower.length).toArray(), columns))
        .getSolver();
  }

  private boolean contains(double[] u) {
    return IntStream.range(0, u.length).allMatch(i -> u[i] >= lower[i] && u[i] <= upper[i]);
  }
}
