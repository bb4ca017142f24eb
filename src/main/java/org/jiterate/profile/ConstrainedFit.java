package org.jiterate.profile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Minimises F within the limits by runs of MIGRAD. When a run stalls it looks for the cause, the
 * cheapest first: forward differences, a wall, noise, and then a metric that is out of date.
 */
final class ConstrainedFit {
  private static final int MAX_RUNS = 60;

  /** The fit fails after this many remedies in a row that do not lower F by the tolerance. */
  private static final int MAX_IDLE_REMEDIES = 3;

  private static final double ESCAPE_GROWTH = 3;

  private final Workspace work;
  private final Lagrangian objective;
  private LocalModel model;
  private ToDoubleFunction<Sample> goal;
  private double floor = Double.NEGATIVE_INFINITY;

  /** F where the metric was last measured and had settled; infinite if there is no such place. */
  private double measuredAt = Double.POSITIVE_INFINITY;

  private boolean noiseChecked;
  private Failure failure = Failure.NOT_SMOOTH;

  ConstrainedFit(Workspace work, Lagrangian objective, LocalModel from) {
    this.work = work;
    this.objective = objective;
    model = from;
    goal = sample -> work.tolerance(objective, sample);
  }

  /** Sets the EDM at which the fit ends, in place of the workspace's tolerance. */
  ConstrainedFit toWithin(ToDoubleFunction<Sample> edm) {
    goal = edm;
    return this;
  }

  /** Ends the fit once F is below this value. */
  ConstrainedFit stoppingBelow(double value) {
    floor = value;
    return this;
  }

  /** Returns the lowest point so far. */
  LocalModel model() {
    return model;
  }

  /** Returns the likely cause, if the fit has failed. */
  Failure failure() {
    return failure;
  }

  /** Runs the fit, and returns its lowest point whether or not it has converged. */
  LocalModel lowest() {
    minimise();
    return model;
  }

  /** Runs the fit, and returns whether it has converged or passed its floor. */
  boolean minimise() {
    double progress = value();
    int idle = 0;
    for (int run = 0; run < MAX_RUNS && !isDone(model); run++) {
      Optional<Sample> obstacle = Optional.empty();
      if (model.isFinite()) {
        MigradDescent descent = new MigradDescent(work, objective, model, this::isDone);
        model = descent.run();
        obstacle = descent.obstacle();
        if (!descent.isStalled() || isDone(model)) {
          continue;
        }
      }
      obstacle = model.isFinite() ? obstacle : work.sampler.lastUndefined();
      if (isWithinStencil()) {
        return true;
      }
      idle = value() < progress - tolerance() ? 0 : idle + 1;
      progress = idle == 0 ? value() : progress;
      if (idle > MAX_IDLE_REMEDIES || !remedy(obstacle)) {
        return false;
      }
    }
    return isDone(model) && finishBlindly();
  }

  /**
   * Measures the metric here, and moves downhill if this is a saddle.
   *
   * @param oneCorner see {@link MeasuredMetric#of}
   * @return whether the metric settled or the point moved
   */
  boolean measure(boolean oneCorner) {
    Optional<MeasuredMetric> found = MeasuredMetric.of(work, objective, model, oneCorner);
    if (found.isEmpty() && work.sampler.lastUndefined().filter(this::findsWall).isPresent()) {
      found = MeasuredMetric.of(work, objective, model, oneCorner);
    }
    if (found.isEmpty()) {
      return false;
    }
    MeasuredMetric measured = found.get();
    model = measured.model();
    boolean escaped = measured.downhill().map(this::escapesAlong).orElse(false);
    measuredAt = measured.settled() && !escaped ? value() : Double.POSITIVE_INFINITY;
    return measured.settled() || escaped;
  }

  /** Returns whether a metric that was measured about here puts the EDM within the tolerance. */
  boolean isConfirmedByMatrix() {
    return isMeasuredHere()
        && QuadraticStep.of(objective, model, work.bounds()).edm() < tolerance();
  }

  private boolean isMeasuredHere() {
    return measuredAt - value() < tolerance() && model.isFinite();
  }

  /** Measures the noise once, and returns whether there is more than was known. */
  boolean findsMoreNoise() {
    boolean first = !noiseChecked;
    noiseChecked = true;
    return first && LineNoise.findsMore(work, objective, model);
  }

  private double value() {
    return objective.at(model.sample());
  }

  private double tolerance() {
    return work.tolerance(objective, model.sample());
  }

  private boolean isDone(LocalModel at) {
    return objective.at(at.sample()) < floor
        || (at.isFinite()
            && QuadraticStep.of(objective, at, work.bounds()).edm()
                < goal.applyAsDouble(at.sample()));
  }

  /**
   * On a kink, or at the edge of a plateau, differences give a slope that is not there. If a newly
   * measured metric puts the minimum within their steps, and MIGRAD finds nothing lower, that is
   * convergence: the stencil failure of implicit filtering (Kelley).
   */
  private boolean isWithinStencil() {
    if (!isMeasuredHere()) {
      return false;
    }
    double[] step = QuadraticStep.of(objective, model, work.bounds()).coordinates();
    return Vectors.dot(step, step) < 4 * work.sagitta(objective, model.sample());
  }

  private boolean remedy(Optional<Sample> obstacle) {
    boolean wasRough = work.isRough();
    work.markRough();
    if (obstacle.isPresent() && Double.isNaN(objective.at(obstacle.get()))) {
      failure = Failure.UNDEFINED;
    }
    if (obstacle.isPresent() && findsWall(obstacle.get())) {
      return true;
    }
    if (!wasRough || findsMoreNoise()) {
      model = Gradients.at(work, objective, model.sample(), model.metric());
    } else {
      double[][] before = model.gradients();
      // A difference that reaches the edge of a plateau would spoil the whole matrix.
      model = new Plateaus(work, objective, model, work.resolution() / 4).stilled();
      return measure(false) || !Arrays.deepEquals(before, model.gradients());
    }
    return true;
  }

  /** Prepares a fit from a point whose gradients and metric are only a guess. */
  ConstrainedFit measuredFirst(boolean oneCorner) {
    double[][] guess = model.gradients();
    measure(oneCorner);
    if (Arrays.deepEquals(guess, model.gradients())) {
      model = Gradients.at(work, objective, model.sample(), model.metric());
    }
    return this;
  }

  private boolean findsWall(Sample obstacle) {
    Optional<Sample> within = new WallSearch(work, objective, model.sample()).toward(obstacle);
    within.ifPresent(sample -> model = Gradients.at(work, objective, sample, work.startMetric));
    return within.isPresent();
  }

  /** Follows a direction of negative curvature, either way, in growing steps while F falls. */
  private boolean escapesAlong(double[] axis) {
    Sample lowest = model.sample();
    double margin = Noise.margin(work.noise(objective, lowest));
    double step = 2 * Math.sqrt(work.sagitta(objective, lowest));
    for (boolean falling = true; falling && objective.at(lowest) > floor; step *= ESCAPE_GROWTH) {
      falling = false;
      for (Sample sample :
          work.sampler.at(
              List.of(
                  work.projected(model.at(), step, axis, model.metric()),
                  work.projected(model.at(), -step, axis, model.metric())))) {
        if (objective.at(sample) < objective.at(lowest) - margin) {
          lowest = sample;
          falling = true;
        }
      }
    }
    if (!(objective.at(lowest) < value() - tolerance())) {
      return false;
    }
    model = Gradients.at(work, objective, lowest, model.metric());
    return true;
  }

  /** Gradients average over the noise, so Newton's step is good where a line search is blind. */
  private boolean finishBlindly() {
    QuadraticStep newton = QuadraticStep.of(objective, model, work.bounds());
    if (value() >= floor && newton.edm() > work.smoothTolerance() && newton.edm() < tolerance()) {
      Sample next = work.sampler.at(newton.to());
      if (objective.at(next) - value() < Noise.margin(work.noise(objective, next))) {
        LocalModel moved = Gradients.at(work, objective, next, model.metric());
        boolean better =
            moved.isFinite()
                && QuadraticStep.of(objective, moved, work.bounds()).edm() < newton.edm();
        model = better ? moved : model;
      }
    }
    return true;
  }
}
