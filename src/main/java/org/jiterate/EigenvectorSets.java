package org.jiterate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.Point;
import org.jiterate.numeric.Vectors;

/**
 * The 2n parameter sets at a tolerance: each eigenvector walked both ways until χ² has truly risen
 * by that much or, for a dynamic tolerance, until the first term objects. Predictions on the sets
 * give asymmetric errors with no further FCN call.
 */
public final class EigenvectorSets {
  /** An unbounded direction spoils the sensitivities if it has this share of an error or more. */
  private static final double UNBOUNDED_SHARE = 0.1;

  private final List<String> names;
  private final double[] minimum;
  private final TermsAtMinimum terms;
  private final double deltaChi2;
  private final double confidence;
  private final List<Member> members;

  EigenvectorSets(
      IterateResult result,
      TermsAtMinimum terms,
      double deltaChi2,
      double confidence,
      List<Member> members) {
    names = result.names();
    minimum = result.values();
    this.terms = terms;
    this.deltaChi2 = deltaChi2;
    this.confidence = confidence;
    this.members = List.copyOf(members);
  }

  /** How a walk ended. Later releases may add values. */
  public enum Status {
    /**
     * χ², or the bounding term, has risen by the tolerance, to within 10⁻⁶ of it or twice the
     * noise.
     */
    REACHED,
    /** A parameter's limit came first. */
    AT_LIMIT,
    /** χ² stays below the tolerance, jumps over it or ends; this is the last point below. */
    NOT_REACHED,
    /** No term objects along this direction, so a dynamic tolerance does not bound it. */
    UNBOUNDED
  }

  /** One parameter set. */
  public static final class Member {
    private final int eigenvector;
    private final double z;
    private final double deltaChi2;
    private final double[] parameters;
    private final Status status;
    private final Optional<String> boundingTerm;
    private final Map<String, Double> termRises;

    Member(
        int eigenvector,
        double z,
        double deltaChi2,
        double[] parameters,
        Status status,
        Optional<String> boundingTerm,
        Map<String, Double> termRises) {
      this.eigenvector = eigenvector;
      this.z = z;
      this.deltaChi2 = deltaChi2;
      this.parameters = parameters;
      this.status = status;
      this.boundingTerm = boundingTerm;
      this.termRises = Collections.unmodifiableMap(termRises);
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

    /** Returns the term that stopped a walk to a dynamic tolerance, if one did. */
    public Optional<String> boundingTerm() {
      return boundingTerm;
    }

    /** Returns each term's rise of χ² here, in the terms' order; empty if FCN has none. */
    public Map<String, Double> termRises() {
      return termRises;
    }
  }

  /** Returns the confidence of a dynamic tolerance, or NaN for a fixed one. */
  public double confidence() {
    return confidence;
  }

  /** Returns the tolerance Δχ², or NaN if it is dynamic and each set has its own. */
  public double deltaChi2() {
    return deltaChi2;
  }

  /** Returns the sets: 2k goes forward along eigenvector k, and 2k + 1 backward. */
  public List<Member> members() {
    return members;
  }

  /** Returns whether every walk ended at the tolerance or at a limit. */
  public boolean isValid() {
    return members.stream().allMatch(EigenvectorSets::isBounded);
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

  /**
   * Returns for each term E the change of its χ² when the observable X rises by its error: Σ
   * Gₖ(χ²_E)·Gₖ(X) / √ΣGₖ(X)², where Gₖ is half the difference between the two sets of eigenvector
   * k. At a fixed tolerance they add up to about 0, and large opposite ones mean tension. A term
   * with a negative one would rather have X larger.
   *
   * @throws IllegalStateException if FCN has no terms
   * @throws IllegalArgumentException if X has no finite error above 0
   */
  public Map<String, Double> sensitivitiesOf(ToDoubleFunction<double[]> observable) {
    terms.requireKnown();
    double[] slopes = halfDifferences(member -> observable.applyAsDouble(member.parameters()));
    double error = Vectors.norm(slopes);
    if (!(error > 0 && Double.isFinite(error))) {
      throw new IllegalArgumentException(
          error == 0
              ? "The observable is the same on the two sets of every eigenvector"
              : "The observable is not finite on every set");
    }
    for (Member member : members) {
      if (!isBounded(member) && Math.abs(slopes[member.eigenvector]) >= UNBOUNDED_SHARE * error) {
        throw new IllegalArgumentException(
            "The observable changes along an eigenvector on which χ² does not reach the tolerance");
      }
    }
    Map<String, Double> sensitivities = new LinkedHashMap<>();
    for (Term term : terms.terms()) {
      double[] ofTerm = halfDifferences(member -> member.termRises.getOrDefault(term.name(), 0.0));
      sensitivities.put(term.name(), Vectors.dot(ofTerm, slopes) / error);
    }
    return Collections.unmodifiableMap(sensitivities);
  }

  /**
   * Returns the sets as comma-separated text, from which another program can compute its own
   * observables. Later releases will keep format 1:
   *
   * <pre>
   * # jiterate eigenvector sets, format 1
   * # fixed tolerance 1.0
   * set,eigenvector,z,deltaChi2,"a",status,term
   * 0,0,0.0,0.0,2.5,CENTRAL,""
   * 1,1,1.0,1.0,3.0,REACHED,""
   * 2,1,-1.0,1.0,2.0,REACHED,""
   * </pre>
   *
   * <p>The second line is {@code # dynamic tolerance} and the confidence for sets of that kind. The
   * central set comes first, then + and − of each eigenvector from the steepest. There is a column
   * for every parameter, in FCN's order, and numbers read back with all their bits. Names are in
   * quotes, with blanks for control characters and with ' before a leading =, +, - or &#64;.
   */
  public String toTable() {
    return EigenvectorTable.of(this, names, minimum);
  }

  private double[] halfDifferences(ToDoubleFunction<Member> quantity) {
    double[] halves = new double[members.size() / 2];
    for (int k = 0; k < halves.length; k++) {
      halves[k] =
          (quantity.applyAsDouble(members.get(2 * k))
                  - quantity.applyAsDouble(members.get(2 * k + 1)))
              / 2;
    }
    return halves;
  }

  private static boolean isBounded(Member member) {
    return member.status == Status.REACHED || member.status == Status.AT_LIMIT;
  }
}
