package org.jiterate.profile.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * Further starts for an observable that is far from linear, and so may have several local maxima
 * within the level. They are the highest probes from which x does not rise steadily to a known
 * maximum (the hill-valley test, Ursem 1999). Choosing them costs no FCN call.
 */
final class Multistart {
  /** A probe counts only if it has come this share of the way to the best end. */
  static final double LEAST_REACH = 0.5;

  /** A dip of x by less than this share of its range is no valley. */
  private static final double SHALLOW = 1e-4;

  private static final int SCATTER_PER_PARAMETER = 60;
  private static final int MAX_SCATTER = 160;
  private static final int MAX_CANDIDATES = 40;
  private static final int POINTS_ON_THE_WAY = 8;

  /** The local maxima so far, and the probes that have been tried. */
  final List<Sample> known = new ArrayList<>();

  private final EndProblem problem;
  private final ObservableSurvey survey;
  private final Sample centre;
  private final List<Sample> candidates;

  /** Prepares starts besides the one that has led to {@code first}. */
  Multistart(EndProblem problem, ObservableSurvey survey, Sample first) {
    this.problem = problem;
    this.survey = survey;
    centre = problem.minimum().sample();
    known.add(first);
    candidates = new ArrayList<>(survey.probes);
    candidates.add(QuadraticPeak.of(problem, survey));
    int size = centre.at().length;
    Random random = new Random(1);
    for (int i = 0; i < Math.min(MAX_SCATTER, SCATTER_PER_PARAMETER * size); i++) {
      // Most lie on the surface, as extremes do.
      double share = i % 4 > 0 && size > 1 ? 1 : random.nextDouble();
      candidates.add(survey.at(share * survey.radius, Vectors.randomDirection(size, random)));
    }
    // Where x depends on one combination of parameters only, its other maxima lie on these lines.
    double[] slopes = problem.work().startMetric.slopes(survey.model.gradient(problem.weights()));
    for (double[] line : List.of(survey.coordinates(first), slopes)) {
      for (int k = -POINTS_ON_THE_WAY; k <= POINTS_ON_THE_WAY; k++) {
        candidates.add(survey.at(survey.radius * k / POINTS_ON_THE_WAY, Vectors.normalised(line)));
      }
    }
    candidates.sort(Comparator.comparingDouble(probe -> -problem.x(probe)));
    candidates.subList(MAX_CANDIDATES, candidates.size()).clear();
  }

  /** Returns the next start, an allowed point, if one might lead past {@code best}. */
  Optional<Sample> next(Sample best) {
    while (!candidates.isEmpty()) {
      Sample probe = candidates.remove(0);
      if (isPromising(probe, best) && Discontinuity.between(problem, centre, probe).isEmpty()) {
        Optional<Sample> start = Optional.of(pulledInside(probe)).filter(s -> isPromising(s, best));
        known.add(probe);
        if (start.isPresent()) {
          return start;
        }
      }
    }
    return Optional.empty();
  }

  private boolean isPromising(Sample start, Sample best) {
    double least = LEAST_REACH * problem.reach(best) + problem.noiseMargin(start);
    return problem.x(start) - problem.x(centre) > least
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
      double[] z = Vectors.sum(1 - share, first, share, last);
      double radius = (1 - share) * Vectors.norm(first) + share * Vectors.norm(last);
      double x = problem.x(survey.at(z.length > 1 ? radius / Vectors.norm(z) : 1, z));
      highest = x >= highest - dip ? Math.max(highest, x) : Double.NaN;
    }
    return highest - dip <= problem.x(to);
  }

  /** Returns the probe if it is allowed, or else a point near the level on the way to it. */
  private Sample pulledInside(Sample probe) {
    Workspace work = problem.work();
    double gap = problem.gap(centre);
    RaySearch ray = new RaySearch(new RaySearch.Goal(0.95 * gap, 0.0495 * gap, 1, 1, 1e-3), 1);
    Sample inside = centre;
    while (ray.end() == RaySearch.End.SEARCHING) {
      Sample sample =
          work.sampler.at(work.moved(centre.at(), ray.distance(), centre.stepTo(probe)));
      ray.accept(sample.chi2() - centre.chi2());
      inside = problem.gap(sample) >= 0 ? sample : inside;
    }
    return inside;
  }
}
