package org.jiterate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.Point;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.Vectors;

/**
 * The 2n parameter sets at a tolerance: each eigenvector walked both ways until χ² has truly risen
 * by that much. Predictions on the sets give asymmetric errors with no further FCN call.
 */
public final class EigenvectorSets {
  /** A ray counts as level beyond this multiple of the parabola's distance. */
  private static final double FARTHEST = 1e6;

  /** The share by which the rise may miss, if FCN is smooth. */
  private static final double PRECISION = 1e-6;

  private final double[] minimum;
  private final double deltaChi2;
  private final List<Member> members;

  private EigenvectorSets(double[] minimum, double deltaChi2, List<Member> members) {
    this.minimum = minimum;
    this.deltaChi2 = deltaChi2;
    this.members = List.copyOf(members);
  }

  /** Walks each axis both ways, with one batch of calls for each try. */
  static EigenvectorSets atRise(
      Chi2Function chi2, Evaluation minimum, double[][] axes, double rise, double noise) {
    double tolerance = Math.min(rise / 4, Math.max(PRECISION * rise, 2 * noise));
    double z = Math.sqrt(rise);
    IntFunction<double[]> direction = i -> Vectors.scaled(i % 2 == 0 ? 1 : -1, axes[i / 2]);
    RaySearch.Goal goal =
        new RaySearch.Goal(rise, tolerance, z, FARTHEST * z, PRECISION * PRECISION);
    List<Member> members = new ArrayList<>();
    for (RaySearch ray : RaySearch.along(chi2, minimum, 2 * axes.length, direction, goal)) {
      int i = members.size();
      double[] at = Vectors.plus(minimum.at(), ray.distance(), direction.apply(i));
      members.add(
          new Member(
              i / 2,
              i % 2 == 0 ? ray.distance() : -ray.distance(),
              ray.rise(),
              chi2.space().external(chi2.bounds().clamp(at)),
              switch (ray.end()) {
                case REACHED -> Status.REACHED;
                case AT_LIMIT -> Status.AT_LIMIT;
                default -> Status.NOT_REACHED;
              }));
    }
    return new EigenvectorSets(chi2.space().external(minimum.at()), rise, members);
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
