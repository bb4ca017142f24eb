package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.Convexity;
import org.jiterate.numeric.Vectors;

/**
 * Takes the SVD of a factor U by one-sided Jacobi rotations. They leave UUᵀ as it is and keep the
 * small singular values to full relative precision, which bidiagonalisation does not.
 */
public final class PrincipalAxes {
  /** Convergence is quadratic and takes about ten sweeps; this only bounds the work. */
  private static final int MAX_SWEEPS = 60;

  /** A smaller cosine between two axes is the rounding of their dot product. */
  private static final double ORTHOGONAL = 1e-14;

  private PrincipalAxes() {}

  /** Returns the paper's eigenvectors, as the displacements vₖ/√εₖ, steepest first. */
  public static Directions of(Directions factor) {
    double[][] axes = factor.axes().clone();
    Convexity[] along = factor.convexities();
    boolean rotated = true;
    for (int sweep = 0; sweep < MAX_SWEEPS && rotated; sweep++) {
      rotated = false;
      for (int a = 0; a < axes.length; a++) {
        for (int b = a + 1; b < axes.length; b++) {
          // Between a rising and a falling direction, the rotation that keeps H is hyperbolic.
          rotated |=
              rotates(
                  axes,
                  a,
                  b,
                  (along[a] == Convexity.FALLING) == (along[b] == Convexity.FALLING) ? 1 : -1);
        }
      }
    }
    int[] order = Vectors.order(Vectors.scaled(-1, new Directions(axes, along).eigenvalues()));
    return new Directions(
        Vectors.rows(order.length, k -> largestPositive(axes[order[k]])),
        Arrays.stream(order).mapToObj(k -> along[k]).toArray(Convexity[]::new));
  }

  private static boolean rotates(double[][] axes, int a, int b, double sign) {
    double overlap = Vectors.dot(axes[a], axes[b]);
    double ofA = Vectors.dot(axes[a], axes[a]);
    double ofB = Vectors.dot(axes[b], axes[b]);
    if (!(Math.abs(overlap) > ORTHOGONAL * Math.sqrt(ofA) * Math.sqrt(ofB))) {
      return false;
    }
    double ratio = (ofB - sign * ofA) / (2 * overlap);
    // The floors keep a hyperbolic rotation finite where the two lengths are equal.
    double root =
        Math.abs(ratio) > 1e8 ? Math.abs(ratio) : Math.sqrt(Math.max(1e-30, ratio * ratio + sign));
    double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + root);
    double cosine = 1 / Math.sqrt(Math.max(1e-16, 1 + sign * tangent * tangent));
    double[] first = Vectors.sum(cosine, axes[a], -cosine * tangent, axes[b]);
    axes[b] = Vectors.sum(sign * cosine * tangent, axes[a], cosine, axes[b]);
    axes[a] = first;
    return true;
  }

  private static double[] largestPositive(double[] axis) {
    return axis[Vectors.greatest(axis.length, i -> Math.abs(axis[i]))] < 0
        ? Vectors.scaled(-1, axis)
        : axis;
  }
}
