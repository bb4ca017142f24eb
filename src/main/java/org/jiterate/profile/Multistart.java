package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.Vectors;

/**
 * Further starts for an observable that is far from linear, and so may have several local maxima
 * within the level. They are the survey's highest probes from which x does not rise steadily to a
 * known maximum (the hill-valley test, Ursem 1999). Choosing them costs no FCN call.
 */
final class Multistart {
  /** A probe counts only if it has come this share of the way to the best end. */
  private static final double LEAST_REACH = 0.5;

  private static final int MAX_CANDIDATES = 40;
  private static final int POINTS_ON_THE_WAY = 8;

  /** A dip of x by less than this share of its range is no valley. */
  private static final double SHALLOW = 1e-4;

  private final EndProblem problem;
  private final ObservableSurvey survey;
  private final List<Sample> candidates = new ArrayList<>();
  private final List<Sample> known = new ArrayList<>();

  /** Prepares starts besides the one that has led to {@code first}. */
  Multistart(EndProblem problem, ObservableSurvey survey, Sample first) {
    this.problem = problem;
    this.survey = survey;
    known.add(first);
    List<Sample> all = new ArrayList<>(survey.scatter());
    all.add(survey.peakOfQuadratic(problem.weights()));
    // The mirror image is where a nearly even observable has its other maximum.
    double[] z = survey.coordinates(first);
    all.add(survey.at(Vectors.scaled(-1, z)));
    // Where x depends on one combination of parameters only, its other maxima lie on this line.
    double toSurface = Math.sqrt(problem.gap(problem.minimum().sample())) / Vectors.norm(z);
    for (int k = -POINTS_ON_THE_WAY; k <= POINTS_ON_THE_WAY; k++) {
      all.add(survey.at(Vectors.scaled(toSurface * k / POINTS_ON_THE_WAY, z)));
    }
    all.stream()
        .filter(probe -> problem.x(probe) > problem.x(problem.minimum().sample()))
        .sorted(Comparator.comparingDouble(probe -> -problem.x(probe)))
        .limit(MAX_CANDIDATES)
        .forEach(candidates::add);
  }

  /**
   * Returns the next start, an allowed point, if there is one that might lead past {@code best}.
   */
  Optional<Sample> next(Sample best) {
    while (!candidates.isEmpty()) {
      Sample probe = candidates.remove(0);
      if (isPromising(probe, best)
          && Discontinuity.between(problem, problem.minimum().sample(), probe).isEmpty()) {
        Sample start = pulledInside(probe);
        boolean promising = isPromising(start, best);
        known.add(probe);
        if (promising) {
          return Optional.of(start);
        }
      }
    }
    return Optional.empty();
  }

  /** Takes note of a local maximum. */
  void add(Sample maximum) {
    known.add(maximum);
  }

  private boolean isPromising(Sample start, Sample best) {
    double gain = problem.x(start) - problem.x(problem.minimum().sample());
    return gain > LEAST_REACH * problem.reach(best) + problem.noiseMargin(start)
        && known.stream().noneMatch(maximum -> risesSteadily(start, maximum));
  }

  /** Follows an arc in z, since a chord would leave the surface and so always dip. */
  private boolean risesSteadily(Sample from, Sample to) {
    double[] first = survey.coordinates(from);
    double[] last = survey.coordinates(to);
    double dip = SHALLOW * problem.reach(to) + problem.noiseMargin(to);
    double highest = problem.x(from);
    for (int k = 1; k < POINTS_ON_THE_WAY && highest - dip <= problem.x(to); k++) {
      double share = (double) k / POINTS_ON_THE_WAY;
      double[] z = Vectors.plus(Vectors.scaled(1 - share, first), share, last);
      double radius = (1 - share) * Vectors.norm(first) + share * Vectors.norm(last);
      double x =
          problem.x(survey.at(first.length > 1 ? Vectors.scaled(radius / Vectors.norm(z), z) : z));
      if (!(x >= highest - dip)) {
        return false;
      }
      highest = Math.max(highest, x);
    }
    return highest - dip <= problem.x(to);
  }

  /** Returns the probe if it is allowed, or else a point near the level on the way to it. */
  private Sample pulledInside(Sample probe) {
    Workspace work = problem.work();
    Sample centre = problem.minimum().sample();
    double[] step = Vectors.plus(probe.at(), -1, centre.at());
    double gap = problem.gap(centre);
    RaySearch ray = new RaySearch(new RaySearch.Goal(0.95 * gap, 0.051 * gap, 1, 1, 1e-3), 1);
    Sample inside = centre;
    while (ray.end() == RaySearch.End.SEARCHING) {
      Sample sample = work.sampler.at(work.moved(centre.at(), ray.distance(), step));
      ray.accept(sample.chi2() - centre.chi2());
      inside = problem.gap(sample) >= 0 || ray.end() == RaySearch.End.REACHED ? sample : inside;
    }
    return inside;
  }
}
