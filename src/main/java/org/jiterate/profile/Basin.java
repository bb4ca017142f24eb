package org.jiterate.profile;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jiterate.numeric.Vectors;

/** One minimum, made ready for the searches of one question. It has its own witnesses. */
final class Basin {
  /** A parameter this many errors from a limit is on it, so that χ² may have a slope there. */
  private static final double ON_LIMIT = 1e-2;

  /** An error of fewer last bits than this leaves no room for a difference step. */
  private static final double RESOLVABLE = 1000;

  final ObservableSurvey survey;
  final LocalModel minimum;
  private final Workspace work;

  Basin(Workspace given, Sample centre) {
    work = given.start.quality().accurate() ? given : withPlateauAxes(given, centre);
    survey = new ObservableSurvey(work, centre);
    minimum = measured(survey.model());
  }

  /** On a plateau ITERATE's axes can have any length, and mix its parameter into the others. */
  private static Workspace withPlateauAxes(Workspace given, Sample centre) {
    double[][] level = Vectors.zeros(centre.values().length, given.size);
    LocalModel model = new LocalModel(centre, level, resolvable(given.startMetric, centre.at()));
    Metric metric = new Plateaus(given, Lagrangian.CHI2, model, given.level).model().metric();
    return new Workspace(
        given.sampler, given.minimiser, given.start.withAxes(metric.axes), given.level);
  }

  /** Drops the correlations of axes that rounding would swallow, and lengthens them. */
  private static Metric resolvable(Metric metric, double[] at) {
    double[] conditional = metric.conditionalErrors();
    if (IntStream.range(0, at.length)
        .allMatch(i -> conditional[i] > RESOLVABLE * Math.ulp(at[i]))) {
      return metric;
    }
    double[] lengths = new double[at.length];
    Arrays.setAll(
        lengths, i -> Math.max(metric.errors[i], RESOLVABLE * RESOLVABLE * Math.ulp(at[i])));
    return new Metric(Vectors.diagonal(lengths));
  }

  /** Returns a workspace for one point at the question's level. */
  Workspace workspace() {
    return workspace(work.level);
  }

  Workspace workspace(double level) {
    return work.fork(level);
  }

  /** Returns why no search can start here, if none can. */
  Optional<ProfilePoint> obstacle() {
    End here = new End(Outcome.CONSTANT, survey.model().sample(), 0);
    for (int q = 1; q < work.sampler.quantities(); q++) {
      double[] weights = Vectors.unit(work.sampler.quantities(), q);
      if (survey.isConstant(q, survey.probes())) {
        Rays.toLevel(work, here.sample());
        if (survey.isConstant(q, work.sampler.witnesses())) {
          return Optional.of(toPoint(here));
        }
      } else if (survey.isLostInNoise(weights)) {
        return Optional.of(toPoint(here.failed(Failure.TOO_NOISY)));
      }
    }
    if (!minimum.isFinite()) {
      return Optional.of(toPoint(here.failed(Failure.UNDEFINED)));
    }
    return new Judge(workspace()).isAboveNoise(Lagrangian.CHI2, here.sample())
        ? Optional.empty()
        : Optional.of(toPoint(here.failed(Failure.TOO_NOISY)));
  }

  /** Returns the rise of χ² that the parabola around this minimum gives at a sample. */
  double parabola(Sample sample) {
    return minimum.sample().chi2()
        + Vectors.dot(minimum.gradients()[0], Vectors.plus(sample.at(), -1, minimum.at()))
        + work.startMetric.squaredDistance(minimum.at(), sample.at());
  }

  private ProfilePoint toPoint(End end) {
    double[] none = new double[work.sampler.quantities()];
    return end.toPoint(
        new EndProblem(work, Lagrangian.CHI2, none, minimum), OptionalDouble.empty());
  }

  /** χ² has no slope unless a limit holds it; if ITERATE could not vouch for that, a fit does. */
  private LocalModel measured(LocalModel surveyed) {
    boolean onLimit =
        IntStream.range(0, work.size)
            .anyMatch(
                i ->
                    work.bounds().distanceToLimit(surveyed.at(), i)
                        < ON_LIMIT * work.startMetric.errors[i]);
    if (work.start.quality().accurate() && !onLimit) {
      return surveyed;
    }
    LocalModel model = Gradients.at(work, Lagrangian.CHI2, surveyed.sample(), work.startMetric);
    if (work.start.quality().accurate()) {
      return model;
    }
    if (!work.start.quality().smooth()) {
      return JudgedFit.of(work, Lagrangian.CHI2, model, Double.NEGATIVE_INFINITY).model();
    }
    return new ConstrainedFit(work, Lagrangian.CHI2, model).lowest();
  }
}
