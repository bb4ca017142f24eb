package org.jiterate.profile.fit;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.Metric;

/**
 * Minimises F within the limits by runs of MIGRAD. When a run stalls it looks for the cause, the
 * cheapest first: a wall, forward differences, a small jump, noise, and then a metric that is out
 * of date.
 */
public final class ConstrainedFit {
  private static final int MAX_RUNS = 60;

  /** The fit fails after this many remedies in a row that do not lower F by the tolerance. */
  private static final int MAX_IDLE_REMEDIES = 3;

  /** The lowest point so far. */
  public LocalModel model;

  /** The likely cause, if the fit has failed. */
  public Outcome failure = Outcome.STALLED;

  private final Workspace work;
  private final Lagrangian objective;
  private boolean noiseChecked;

  /** Prepares a fit from a point whose gradients are known. */
  public ConstrainedFit(Lagrangian objective, LocalModel from) {
    this.objective = objective;
    work = objective.work();
    model = from;
  }

  /** Prepares a fit from a point at which only a metric is known. */
  public ConstrainedFit(Lagrangian objective, Sample from, Metric metric) {
    this(objective, Gradients.at(objective, from, metric));
  }

  /** Prepares a fit from a point whose gradients and metric are only a guess. */
  public static ConstrainedFit measuredAt(
      Lagrangian objective, LocalModel guess, boolean oneCorner) {
    return MeasuredMetric.of(objective, guess, oneCorner)
        .map(measured -> new ConstrainedFit(objective, measured.model()))
        .orElseGet(() -> new ConstrainedFit(objective, guess.sample(), guess.metric()));
  }

  /** Runs the fit, and returns its lowest point whether or not it has converged. */
  public LocalModel lowest() {
    minimise();
    return model;
  }

  /** Runs the fit, and returns whether it has converged. */
  public boolean minimise() {
    return minimise(sample -> 0);
  }

  /** The same, but an EDM below this goal will do too. */
  public boolean minimise(ToDoubleFunction<Sample> goal) {
    Predicate<LocalModel> isDone =
        at ->
            at.isFinite()
                && objective.newton(at).edm()
                    < Math.max(objective.tolerance(at.sample()), goal.applyAsDouble(at.sample()));
    double progress = objective.at(model.sample());
    int idle = 0;
    for (int run = 0; run < MAX_RUNS && !isDone.test(model); run++) {
      Optional<Sample> obstacle = Optional.empty();
      if (model.isFinite()) {
        MigradDescent descent = new MigradDescent(objective, model, isDone);
        model = descent.run();
        obstacle = descent.obstacle;
        if (!descent.isStalled || isDone.test(model)) {
          continue;
        }
      }
      double value = objective.at(model.sample());
      idle = value < progress - objective.tolerance(model.sample()) ? 0 : idle + 1;
      progress = idle == 0 ? value : progress;
      if (idle > MAX_IDLE_REMEDIES
          || !remedy(model.isFinite() ? obstacle : work.sampler.undefined())) {
        lookForCause();
        return false;
      }
    }
    boolean converged = isDone.test(model);
    if (!converged) {
      lookForCause();
    }
    return converged;
  }

  /** Looks for the cause of a failure here, unless one is known. */
  public void lookForCause() {
    if (failure == Outcome.STALLED) {
      failure = Roughness.causeOfStall(objective, model.sample());
    }
  }

  /** Measures the metric here, and returns whether it has settled. */
  public boolean measure() {
    Optional<MeasuredMetric> measured = MeasuredMetric.of(objective, model, false);
    if (measured.isEmpty() && findsWall(work.sampler.undefined())) {
      measured = MeasuredMetric.of(objective, model, false);
    }
    model = measured.map(MeasuredMetric::model).orElse(model);
    return measured.filter(MeasuredMetric::settled).isPresent();
  }

  /** Measures the noise once, and returns whether there is more than was known. */
  public boolean findsMoreNoise() {
    boolean first = !noiseChecked;
    noiseChecked = true;
    return first && LineNoise.findsMore(objective, model);
  }

  /** Returns whether there is a small jump beside the point, which is noise from then on. */
  public boolean findsSmallJump() {
    return model.isFinite() && Roughness.findsSmallJumpAround(objective, model);
  }

  private boolean remedy(Optional<Sample> obstacle) {
    boolean wasRough = work.isRough;
    work.isRough = true;
    if (obstacle.filter(sample -> Double.isNaN(objective.at(sample))).isPresent()) {
      failure = Outcome.UNDEFINED;
    }
    if (findsWall(obstacle)) {
      return true;
    }
    if (!wasRough || findsSmallJump() || findsMoreNoise()) {
      model = Gradients.at(objective, model.sample(), model.metric());
    } else {
      // A difference that reaches the edge of a plateau would spoil the whole matrix.
      model = new Plateaus(objective, model, work.resolution / 4).stilled();
      return measure();
    }
    return true;
  }

  private boolean findsWall(Optional<Sample> obstacle) {
    boolean found =
        obstacle.filter(new WallSearch(objective, model.sample())::findsToward).isPresent();
    model = found ? WallSearch.within(objective, model) : model;
    return found;
  }
}
