package org.jiterate.profile.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * One run of MIGRAD on F, along the axes of the metric that move no held parameter. MIGRAD chooses
 * the directions and searches along them. This class gives it gradients, follows its metric by the
 * same update for the next run, and ends the run once F is low enough or the active limits change.
 */
final class MigradDescent implements Minimiser.Function {
  /** A line search that needs more calls is lost. */
  private static final int MAX_TRIALS = 14;

  /** Rises above this many times the EDM are shown as their logarithm, which a parabola can fit. */
  private static final double STEEP = 10;

  /** A line search that gains less than this share of the EDM may have met a jump. */
  private static final double POOR_GAIN = 0.5;

  /** Unwinds MIGRAD. */
  private static final class RunOver extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RunOver() {
      super(null, null, false, false);
    }
  }

  /** Whether the run ended for lack of progress, not at a limit or at its goal. */
  boolean isStalled = true;

  /** The last point tried at which F was NaN or had risen by more than the level. */
  Optional<Sample> obstacle = Optional.empty();

  private final Workspace work;
  private final Lagrangian objective;
  private final Predicate<LocalModel> isDone;
  private final Sample origin;
  private final int[] held;
  private final double[][] axes;
  private final double unit;
  private LocalModel model;
  private Sample best;
  private double[] bestCoordinates;
  private int trials;

  /** The first trial since the last gradient at which F did not fall. */
  private Optional<Sample> rejected = Optional.empty();

  private int steps;
  private boolean hasMetJump;

  MigradDescent(Lagrangian objective, LocalModel from, Predicate<LocalModel> isDone) {
    this.objective = objective;
    this.isDone = isDone;
    work = objective.work();
    origin = from.sample();
    model = from;
    best = origin;
    QuadraticStep newton = objective.newton(from);
    held = newton.held();
    unit = Math.sqrt(newton.edm());
    axes =
        Arrays.copyOfRange(
            Bases.triangularIn(held, objective.metric(from).axes), held.length, work.size);
    bestCoordinates = new double[axes.length];
  }

  /** Runs MIGRAD, and returns the model at the lowest point. */
  LocalModel run() {
    try {
      if (axes.length > 0 && unit > 0) {
        work.minimiser.minimise(this, axes.length);
      }
    } catch (RunOver over) {
      // The fields say how.
    }
    if (isStalled && meetsSmallJump()) {
      isStalled = false;
    }
    if (hasMetJump) {
      return Gradients.at(objective, best, model.metric());
    }
    moveToBest();
    return model;
  }

  /** MIGRAD sees F in units of the first EDM, so that its own thresholds play no part. */
  @Override
  public double value(double[] w) {
    if (Arrays.equals(w, bestCoordinates) || Vectors.norm(w) == 0) {
      return shown(objective.at(Vectors.norm(w) == 0 ? origin : best));
    }
    endIf(++trials > MAX_TRIALS, true);
    double[] target = Vectors.plus(origin.at(), unit, Bases.displacement(w, axes));
    Bounds.Projection projection = work.bounds.nearest(target, axes);
    Sample sample = work.sampler.at(projection.at());
    double value = objective.at(sample);
    if (value < objective.at(best)) {
      best = sample;
      bestCoordinates = w.clone();
      endIf(!work.bounds.contains(target) || value == Double.NEGATIVE_INFINITY, false);
    } else if (!(value < objective.at(best) + work.level)) {
      obstacle = Optional.of(sample);
    }
    if (value > objective.at(best) && rejected.isEmpty()) {
      rejected = Optional.of(sample);
    }
    return shown(value + Vectors.dot(projection.offset(), projection.offset()));
  }

  private double shown(double value) {
    double rise = (value - objective.at(origin)) / (unit * unit);
    return rise <= STEEP
        ? rise
        : STEEP * (1 + Math.log(Double.isFinite(rise) ? rise / STEEP : STEEP));
  }

  @Override
  public double[] gradient(double[] w) {
    endIf(!Arrays.equals(w, bestCoordinates), true);
    endIf(meetsSmallJump(), false);
    if (moveToBest()) {
      // BFGS minimises a parabola in n steps; far more mean that the metric should be measured.
      endIf(!model.isFinite() || ++steps > 2 * work.size + 10, true);
      endIf(isDone.test(model) || !Arrays.equals(held, objective.newton(model).held()), false);
    }
    return Vectors.scaled(1 / unit, Vectors.times(axes, objective.gradient(model)));
  }

  /** Looks for a jump if a line search has gained far less than the little that was left. */
  private boolean meetsSmallJump() {
    Optional<Sample> beyond = rejected;
    rejected = Optional.empty();
    if (beyond.isPresent() && model.isFinite()) {
      double promised = objective.newton(model).edm();
      double gain = objective.at(model.sample()) - objective.at(best);
      hasMetJump =
          gain < POOR_GAIN * promised
              && promised < Roughness.SMALL_JUMP * work.level
              && Roughness.findsSmallJump(objective, model, model.sample(), beyond.get());
    }
    return hasMetJump;
  }

  private void endIf(boolean isOver, boolean asStalled) {
    if (isOver) {
      isStalled = asStalled;
      throw new RunOver();
    }
  }

  private boolean moveToBest() {
    if (Arrays.equals(best.at(), model.at())) {
      return false;
    }
    LocalModel next = Gradients.at(objective, best, model.metric());
    double length = objective.metric(model).squaredLength(model.sample().stepTo(best));
    boolean informative = next.isFinite() && Noise.isAbove(length, objective.noise(best));
    model = informative ? objective.updated(model, next) : next;
    trials = 0;
    return true;
  }
}
