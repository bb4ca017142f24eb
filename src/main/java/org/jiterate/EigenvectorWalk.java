package org.jiterate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.EigenvectorSets.Member;
import org.jiterate.EigenvectorSets.Status;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.Calls;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.Vectors;

/** Walks each eigenvector both ways to a tolerance, with one batch of calls for each try. */
final class EigenvectorWalk {
  /** A ray counts as level beyond this multiple of the first try. */
  private static final double FARTHEST = 1e6;

  /** The share by which the tolerance may be missed, if FCN is smooth. */
  private static final double PRECISION = 1e-6;

  private final IterateResult result;
  private final ParameterSpace space;
  private final TermsAtMinimum terms;
  private final Calls calls;
  private final double[] minimum;
  private final double[][] directions;

  /** The rises at one point, of χ² and of its terms if they are known. */
  private record Rises(double total, double[] ofTerms) {}

  private record Walked(RaySearch ray, Rises rises) {}

  EigenvectorWalk(IterateResult result, ParameterSpace space, TermsAtMinimum terms, Calls calls) {
    this.result = result;
    this.space = space;
    this.terms = terms;
    this.calls = calls;
    minimum = space.variables(result.values());
    double[][] factor = result.factor();
    directions = new double[2 * minimum.length][];
    Arrays.setAll(directions, i -> Vectors.scaled(sign(i), Vectors.across(factor, i / 2)));
  }

  /** Walks until χ² has risen by so much. */
  List<Member> toRise(double rise) {
    return members(
        walk(
            goal(rise, Noise.uncertainty(result.noise(), 1) / rise, Math.sqrt(rise)), Rises::total),
        walked -> status(walked.ray.end(), Status.NOT_REACHED),
        walked -> Optional.empty());
  }

  /** Walks until the first term has risen by its allowance. */
  List<Member> toFirstObjection(double[] allowances) {
    double largest = Arrays.stream(allowances).filter(Double::isFinite).max().orElseThrow();
    ToDoubleFunction<Rises> shareUsed =
        rises ->
            Double.isFinite(rises.total)
                ? share(rises, nearest(rises, allowances), allowances)
                : Double.NaN;
    Function<Walked, Status> status =
        walked -> {
          int term = nearest(walked.rises, allowances);
          double left = allowances[term] - walked.rises.ofTerms[term];
          return walked.ray.end() == RaySearch.End.JUMP && !Noise.isAbove(left, result.noise())
              ? Status.REACHED
              : status(walked.ray.end(), Status.UNBOUNDED);
        };
    return members(
        walk(goal(1, Noise.uncertainty(result.noise(), 1) / largest, 1), shareUsed),
        status,
        walked ->
            Optional.of(terms.terms().get(nearest(walked.rises, allowances)).name())
                .filter(name -> status.apply(walked) == Status.REACHED));
  }

  /** Returns the term that has used most of its allowance. */
  private static int nearest(Rises rises, double[] allowances) {
    return IntStream.range(0, allowances.length)
        .filter(term -> Double.isFinite(allowances[term]))
        .boxed()
        .max(Comparator.comparingDouble(term -> share(rises, term, allowances)))
        .orElseThrow();
  }

  private static double share(Rises rises, int term, double[] allowances) {
    return rises.ofTerms[term] / allowances[term];
  }

  private static RaySearch.Goal goal(double rise, double relativeNoise, double firstZ) {
    double miss = Math.min(0.25, Math.max(PRECISION, relativeNoise));
    // A bracket this narrow that still misses holds a jump, not a steep rise.
    return new RaySearch.Goal(rise, miss * rise, firstZ, FARTHEST * firstZ, miss * miss);
  }

  private static Status status(RaySearch.End end, Status ifLevel) {
    return switch (end) {
      case REACHED -> Status.REACHED;
      case AT_LIMIT -> Status.AT_LIMIT;
      case LEVEL -> ifLevel;
      default -> Status.NOT_REACHED;
    };
  }

  private List<Walked> walk(RaySearch.Goal goal, ToDoubleFunction<Rises> measure) {
    List<RaySearch> rays = new ArrayList<>();
    List<Map<Double, Rises>> seen = new ArrayList<>();
    for (double[] direction : directions) {
      rays.add(new RaySearch(goal, space.bounds().reach(minimum, direction)));
      seen.add(new HashMap<>());
    }
    RaySearch.runAll(
        rays,
        open -> {
          Rises[] found = risesAt(open.length, k -> point(open[k], rays.get(open[k])));
          double[] measured = new double[open.length];
          for (int k = 0; k < open.length; k++) {
            seen.get(open[k]).put(rays.get(open[k]).distance(), found[k]);
            measured[k] = measure.applyAsDouble(found[k]);
          }
          return measured;
        });
    Rises none = new Rises(0, new double[terms.chi2().length]);
    return IntStream.range(0, rays.size())
        .mapToObj(
            i -> new Walked(rays.get(i), seen.get(i).getOrDefault(rays.get(i).distance(), none)))
        .toList();
  }

  private Rises[] risesAt(int count, IntFunction<double[]> points) {
    Stream<Answer> answers =
        terms.areKnown()
            ? Arrays.stream(calls.answers(count, points))
            : Arrays.stream(calls.values(count, points))
                .mapToObj(v -> new Answer(v, new double[0]));
    return answers.map(this::rises).toArray(Rises[]::new);
  }

  private Rises rises(Answer answer) {
    double[] ofTerms = new double[terms.chi2().length];
    Arrays.setAll(ofTerms, i -> answer.terms()[i] / result.errorDef() - terms.chi2()[i]);
    return new Rises((answer.value() - result.fval()) / result.errorDef(), ofTerms);
  }

  private List<Member> members(
      List<Walked> walks,
      Function<Walked, Status> status,
      Function<Walked, Optional<String>> term) {
    List<Member> members = new ArrayList<>();
    for (Walked walked : walks) {
      int i = members.size();
      Map<String, Double> termRises = new LinkedHashMap<>();
      for (int t = 0; t < walked.rises.ofTerms.length; t++) {
        termRises.put(terms.terms().get(t).name(), walked.rises.ofTerms[t]);
      }
      members.add(
          new Member(
              i / 2,
              sign(i) * walked.ray.distance(),
              walked.rises.total,
              point(i, walked.ray),
              status.apply(walked),
              term.apply(walked),
              termRises));
    }
    return members;
  }

  private double[] point(int index, RaySearch ray) {
    return space.external(
        space.bounds().clamp(Vectors.plus(minimum, ray.distance(), directions[index])));
  }

  private static int sign(int index) {
    return index % 2 == 0 ? 1 : -1;
  }
}
