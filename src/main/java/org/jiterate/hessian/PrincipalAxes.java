package org.jiterate.hessian;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jiterate.hessian.stencil.Convexity;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Vectors;

/**
 * The paper's eigenvectors, as the displacements vₖ/√εₖ, steepest first.
 *
 * @param axes the displacements; a flat one has the length out to which it was found flat
 * @param convexities what χ² does along each
 */
public record PrincipalAxes(double[][] axes, Convexity[] convexities) {
  /** Convergence is quadratic and takes about ten sweeps; this only bounds the work. */
  private static final int MAX_SWEEPS = 60;

  /** A smaller cosine between two axes is the rounding of their dot product. */
  private static final double ORTHOGONAL = 1e-14;

  /**
   * Takes the SVD of a factor U by one-sided Jacobi rotations. They leave UUᵀ as it is and keep the
   * small singular values to full relative precision, which bidiagonalisation does not.
   */
  static PrincipalAxes of(double[][] factor, Convexity[] convexities) {
    double[][] axes = Vectors.copy(factor);
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      if (!sweep(axes, convexities)) {
        break;
      }
    }
    PrincipalAxes unsorted = new PrincipalAxes(axes, convexities);
    double[] eigenvalues = unsorted.eigenvalues();
    int[] order =
        IntStream.range(0, axes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -eigenvalues[k]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new PrincipalAxes(
        Arrays.stream(order).mapToObj(k -> largestPositive(axes[k])).toArray(double[][]::new),
        Arrays.stream(order).mapToObj(k -> convexities[k]).toArray(Convexity[]::new));
  }

  /** Returns the paper's ε: 0 for a flat direction, negative for a falling one. */
  public double[] eigenvalues() {
    double[] values = new double[axes.length];
    for (int k = 0; k < values.length; k++) {
      double size = 1 / Vectors.dot(axes[k], axes[k]);
      values[k] =
          switch (convexities[k]) {
            case RISING -> size;
            case FLAT, HELD -> 0;
            case FALLING -> -size;
          };
    }
    return values;
  }

  /** Returns the rows that give a displacement's z coordinates. */
  public double[][] inverse() {
    return Bases.inverse(axes);
  }

  private static boolean sweep(double[][] axes, Convexity[] convexities) {
    double[] squares = new double[axes.length];
    Arrays.setAll(squares, k -> Vectors.dot(axes[k], axes[k]));
    boolean rotated = false;
    for (int a = 0; a < axes.length; a++) {
      for (int b = a + 1; b < axes.length; b++) {
        double overlap = Vectors.dot(axes[a], axes[b]);
        if (Math.abs(overlap) > ORTHOGONAL * Math.sqrt(squares[a]) * Math.sqrt(squares[b])) {
          // Between a rising and a falling direction, the rotation that keeps H is hyperbolic.
          double sign =
              (convexities[a] == Convexity.FALLING) == (convexities[b] == Convexity.FALLING)
                  ? 1
                  : -1;
          double ratio = (squares[b] - sign * squares[a]) / (2 * overlap);
          // The floors keep a hyperbolic rotation finite where the two lengths are equal.
          double root =
              Math.abs(ratio) > 1e8
                  ? Math.abs(ratio)
                  : Math.sqrt(Math.max(1e-30, ratio * ratio + sign));
          double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + root);
          rotate(axes[a], axes[b], tangent, sign);
          squares[a] = Vectors.dot(axes[a], axes[a]);
          squares[b] = Vectors.dot(axes[b], axes[b]);
          rotated = true;
        }
      }
    }
    return rotated;
  }

  private static void rotate(double[] a, double[] b, double tangent, double sign) {
    double cosine = 1 / Math.sqrt(Math.max(1e-16, 1 + sign * tangent * tangent));
    double sine = cosine * tangent;
    double back = sign * sine;
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      double second = b[i];
      a[i] = cosine * first - sine * second;
      b[i] = back * first + cosine * second;
    }
  }

  private static double[] largestPositive(double[] axis) {
    double largest = 0;
    for (double component : axis) {
      largest = Math.abs(component) > Math.abs(largest) ? component : largest;
    }
    return largest < 0 ? Vectors.scaled(-1, axis) : axis;
  }
}
