package org.jiterate.profile;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One run of MIGRAD on F, along the axes of the metric that move no held parameter. MIGRAD chooses
 * the directions and searches along them. This class gives it gradients, follows its metric by the
 * same update for the next run, and ends the run once F is low enough or the active limits change.
 */
final class MigradDescent implements Minimiser.Function {
  /** A line search that needs more calls is lost. */
  private static final int MAX_TRIALS = 14;

  /** A run is stalled after this many steps in a row that gain under a tenth of the tolerance. */
  private static final int MAX_IDLE_STEPS = 2;

  /** Rises above this many times the EDM are shown as their logarithm, which a parabola can fit. */
  private static final double STEEP = 10;

  private final Workspace work;
  private final Lagrangian objective;
  private final Predicate<LocalModel> isDone;
  private final LocalModel origin;
  private final int[] held;

  /** The metric's axes, with zeros in place of those that move held parameters. */
  private final double[][] axes;

  private final double unit;
  private LocalModel model;
  private Sample best;
  private double[] bestCoordinates;
  private @Nullable Sample obstacle;
  private int trials;
  private int idleSteps;
  private int stepsLeft;
  private boolean stalled = true;

  /** Unwinds MIGRAD. */
  private static final class RunOver extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RunOver() {
      super(null, null, false, false);
    }
  }

  MigradDescent(
      Workspace work, Lagrangian objective, LocalModel from, Predicate<LocalModel> isDone) {
    this.work = work;
    this.objective = objective;
    this.isDone = isDone;
    origin = from;
    model = from;
    best = from.sample();
    QuadraticStep newton = QuadraticStep.of(objective, from, work.bounds());
    held = newton.held();
    unit = Math.sqrt(newton.edm());
    axes = objective.metric(from).triangular(held).axes.clone();
    Arrays.fill(axes, 0, held.length, new double[work.size]);
    bestCoordinates = new double[work.size - held.length];
    // BFGS minimises a parabola in n steps; far more mean that the metric should be measured.
    stepsLeft = 2 * work.size + 10;
  }

  /** Runs MIGRAD, and returns the model at the lowest point. */
  LocalModel run() {
    try {
      if (bestCoordinates.length > 0 && unit > 0) {
        work.minimiser.minimise(this, bestCoordinates.length);
      }
    } catch (RunOver over) {
      // The fields say how.
    } catch (StoppedException interrupted) {
      throw new SearchAborted(Outcome.of(interrupted));
    }
    moveToBest();
    return model;
  }

  /** Returns whether the run ended for lack of progress, not at a limit or at its goal. */
  boolean isStalled() {
    return stalled;
  }

  /** Returns the last point tried at which F was NaN or had risen by more than the level. */
  Optional<Sample> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  /** MIGRAD sees F in units of the first EDM, so that its own thresholds play no part. */
  @Override
  public double value(double[] w) {
    if (Arrays.equals(w, bestCoordinates)) {
      return shown(objective.at(best));
    }
    if (Vectors.norm(w) == 0) {
      return 0;
    }
    if (++trials > MAX_TRIALS) {
      throw new RunOver();
    }
    double[] all = new double[work.size];
    System.arraycopy(Vectors.scaled(unit, w), 0, all, held.length, w.length);
    double[] target = Vectors.plus(origin.at(), 1, Vectors.combine(all, axes));
    boolean inside = work.bounds().contains(target);
    Bounds.Projection projection = work.bounds().nearest(target, axes);
    Sample sample = work.sampler.at(projection.at());
    double value = objective.at(sample);
    if (value < objective.at(best)) {
      best = sample;
      bestCoordinates = w.clone();
      if (!inside || value == Double.NEGATIVE_INFINITY) {
        stalled = false;
        throw new RunOver();
      }
    } else if (!(value < objective.at(best) + work.level)) {
      obstacle = sample;
    }
    return shown(value + Vectors.dot(projection.offset(), projection.offset()));
  }

  private double shown(double value) {
    double rise = (value - objective.at(origin.sample())) / (unit * unit);
    if (rise <= STEEP) {
      return rise;
    }
    return STEEP * (1 + Math.log((Double.isFinite(rise) ? rise : STEEP * STEEP) / STEEP));
  }

  @Override
  public double[] gradient(double[] w) {
    if (!Arrays.equals(w, bestCoordinates)) {
      throw new RunOver();
    }
    double fall = objective.at(model.sample()) - objective.at(best);
    if (moveToBest()) {
      idleSteps = fall < work.tolerance(objective, best) / 10 ? idleSteps + 1 : 0;
      if (!model.isFinite() || idleSteps > MAX_IDLE_STEPS || --stepsLeft < 0) {
        throw new RunOver();
      }
      if (isDone.test(model)
          || !Arrays.equals(held, QuadraticStep.of(objective, model, work.bounds()).held())) {
        stalled = false;
        throw new RunOver();
      }
    }
    double[] slopes = Vectors.times(axes, objective.gradient(model));
    return Vectors.scaled(1 / unit, Arrays.copyOfRange(slopes, held.length, work.size));
  }

  @SuppressWarnings("ReferenceEquality") // The very sample, whose gradients are known.
  private boolean moveToBest() {
    if (best == model.sample()) {
      return false;
    }
    LocalModel next = Gradients.at(work, objective, best, model.metric());
    double length = objective.metric(model).squaredDistance(model.at(), next.at());
    boolean informative = next.isFinite() && Noise.isAbove(length, work.noise(objective, best));
    model = informative ? objective.updated(model, next) : next;
    trials = 0;
    return true;
  }
}
