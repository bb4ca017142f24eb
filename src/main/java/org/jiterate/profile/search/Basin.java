package org.jiterate.profile.search;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.ConstrainedFit;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.Plateaus;
import org.jiterate.profile.fit.ProfileStart;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;
import org.jiterate.profile.judge.Claim;
import org.jiterate.profile.judge.Judge;
import org.jiterate.profile.judge.Ruling;

/** One minimum, made ready for the searches of one question. It has its own witnesses. */
public final class Basin {
  /** A parameter this many errors from a limit is on it, so that χ² may have a slope there. */
  private static final double ON_LIMIT = 1e-2;

  public final Workspace work;
  public final ObservableSurvey survey;
  public final LocalModel minimum;

  public final Periods periods;
  private final List<Sample> recalled;

  /**
   * No fit can slide along a wall that depends on several parameters, so χ² may be far lower on it.
   */
  private final boolean isAgainstAWall;

  /** Surveys the observables around a minimum. */
  public Basin(Workspace given, Sample centre) {
    this(given, centre, List.of());
  }

  /** The same, for a command that knows these allowed points from earlier questions. */
  public Basin(Workspace given, Sample centre, List<Sample> recalled) {
    this.recalled = recalled;
    boolean accurate = given.start.quality().accurate();
    work = accurate ? given : withPlateauAxes(given, centre);
    survey = new ObservableSurvey(work, centre);
    periods = new Periods(work, work.sampler::peek);
    // χ² has no slope unless a limit holds it; if ITERATE could not vouch for that, a fit does.
    IntPredicate isOnLimit =
        i -> work.bounds.distanceToLimit(centre.at(), i) < ON_LIMIT * work.startMetric.errors[i];
    if (accurate && IntStream.range(0, work.size).noneMatch(isOnLimit)) {
      minimum = survey.model;
      isAgainstAWall = false;
    } else {
      ConstrainedFit fit = new ConstrainedFit(work.chi2, centre, work.startMetric);
      boolean hasFailed = !accurate && !fit.minimise();
      minimum = fit.model;
      isAgainstAWall =
          hasFailed && (fit.failure == Outcome.UNDEFINED || fit.failure == Outcome.SLANTED_WALL);
    }
  }

  /** On a plateau ITERATE's axes can have any length, and mix its parameter into the others. */
  private static Workspace withPlateauAxes(Workspace given, Sample centre) {
    LocalModel level =
        new LocalModel(centre, Vectors.zeros(given.noise.length, given.size), given.startMetric);
    double[][] axes = new Plateaus(given.chi2, level, given.level).metric().axes;
    ProfileStart start = given.start.with(given.start.fval(), axes, given.noise[0]);
    return new Workspace(given.sampler, given.minimiser, start, given.level);
  }

  /**
   * Returns the points that earlier questions found within the level, or as little above it as an
   * end can be. They may belong to any minimum.
   */
  public List<Sample> recalled() {
    return recalled;
  }

  /** Returns a workspace for one point at the question's level. */
  public Workspace workspace() {
    return work.fork(work.level);
  }

  /** Returns why no search can start here, if none can. */
  public Optional<Outcome> obstacle() {
    Judge judge = new Judge(work.conditions());
    for (int q = 1; q < work.noise.length; q++) {
      if (work.sampler.origin.isConstant(q, survey.centre, survey.probes)) {
        if (judge.hear(new Claim.Constant(q, survey.centre)) instanceof Ruling.Confirmed constant) {
          return Optional.of(constant.outcome());
        }
      } else if (survey.isLostInNoise(Vectors.unit(work.noise.length, q))) {
        return Optional.of(Outcome.TOO_NOISY);
      }
    }
    if (isAgainstAWall) {
      return Optional.of(Outcome.NOT_A_MINIMUM);
    }
    if (!minimum.isFinite()) {
      return Optional.of(Outcome.UNDEFINED);
    }
    return judge.isAboveNoise(survey.centre) ? Optional.empty() : Optional.of(Outcome.TOO_NOISY);
  }

  /** Returns the rise of χ² that the parabola around this minimum gives at a sample. */
  public double parabola(Sample sample) {
    double[] step = minimum.sample().stepTo(sample);
    return minimum.sample().chi2()
        + Vectors.dot(minimum.gradients()[0], step)
        + work.startMetric.squaredLength(step);
  }
}
