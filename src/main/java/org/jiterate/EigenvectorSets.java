package org.jiterate;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.Point;

/**
 * The 2n parameter sets at a tolerance: each eigenvector walked both ways until χ² has truly risen
 * by that much. Predictions on the sets give asymmetric errors with no further FCN call.
 */
public final class EigenvectorSets {
  private final double[] minimum;
  private final double deltaChi2;
  private final List<Member> members;

  EigenvectorSets(double[] minimum, double deltaChi2, List<Member> members) {
    this.minimum = minimum;
    this.deltaChi2 = deltaChi2;
    this.members = List.copyOf(members);
  }

  /** How a walk ended. Later releases may add values. */
  public enum Status {
    /** χ² has risen by the tolerance, to within 10⁻⁶ of it or twice the noise. */
    REACHED,
    /** A parameter's limit came first. */
    AT_LIMIT,
    /** χ² stays below the tolerance, jumps over it or ends; this is the last point below. */
    NOT_REACHED
  }

  /** One parameter set. */
  public static final class Member {
    private final int eigenvector;
    private final double z;
    private final double deltaChi2;
    private final double[] parameters;
    private final Status status;

    Member(int eigenvector, double z, double deltaChi2, double[] parameters, Status status) {
      this.eigenvector = eigenvector;
      this.z = z;
      this.deltaChi2 = deltaChi2;
      this.parameters = parameters;
      this.status = status;
    }

    /** Returns the eigenvector's index, as in {@link IterateResult#eigenvalues()}. */
    public int eigenvector() {
      return eigenvector;
    }

    /** Returns the signed z along it, which is ±√Δχ² for a parabola. */
    public double z() {
      return z;
    }

    /** Returns the true rise of χ². */
    public double deltaChi2() {
      return deltaChi2;
    }

    /** Returns all parameters, in external order. */
    public double[] parameters() {
      return parameters.clone();
    }

    /** Returns how the walk ended. */
    public Status status() {
      return status;
    }
  }

  /** Returns the tolerance Δχ². */
  public double deltaChi2() {
    return deltaChi2;
  }

  /** Returns the sets: 2k goes forward along eigenvector k, and 2k + 1 backward. */
  public List<Member> members() {
    return members;
  }

  /** Returns whether every walk ended at the tolerance or at a limit. */
  public boolean isValid() {
    return members.stream().noneMatch(member -> member.status == Status.NOT_REACHED);
  }

  /**
   * Returns an observable's asymmetric errors as the signed offsets (lower, upper). The upper one
   * is √Σₖ max(X₊ − X₀, X₋ − X₀, 0)² over each eigenvector's two sets, and the lower one likewise.
   * Unless {@link #isValid()}, they are too small.
   */
  public Point errorsOf(ToDoubleFunction<double[]> observable) {
    double central = observable.applyAsDouble(minimum.clone());
    double down = 0;
    double up = 0;
    for (int i = 0; i < members.size(); i += 2) {
      double forward = observable.applyAsDouble(members.get(i).parameters()) - central;
      double backward = observable.applyAsDouble(members.get(i + 1).parameters()) - central;
      up = Math.hypot(up, Math.max(0, Math.max(forward, backward)));
      down = Math.hypot(down, Math.min(0, Math.min(forward, backward)));
    }
    return new Point(-down, up);
  }
}
