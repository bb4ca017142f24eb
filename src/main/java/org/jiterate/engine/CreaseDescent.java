package org.jiterate.engine;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimises where FCN has creases: cusps, such as |a| or a piecewise linear interpolation, and
 * walls. Differences across one show a curvature without bound, which hides the slopes along it. So
 * this holds one variable on each crease, runs MIGRAD along them, where FCN is smooth, and lets go
 * of a variable that can fall off its crease.
 */
final class CreaseDescent {
  /** A cusp must stand out from noise on a chord that is 16 times shorter than the first. */
  private static final double SAGITTA_OVER_NOISE = 1000;

  private final Problem problem;
  private final Settings settings;
  private final Objective objective;
  private final double goal;
  private final double level;
  private double[] point;
  private double value;

  /**
   * Where the descent ended.
   *
   * @param status null if it has left all creases behind, and ordinary steps should go on
   */
  record End(
      double[] point,
      double value,
      @Nullable Status status,
      double edm,
      double @Nullable [][] inverseHessian) {}

  /** Takes MIGRAD's goal for EDM, and the level of FCN's noise. */
  CreaseDescent(
      Problem problem,
      Settings settings,
      Objective objective,
      double[] point,
      double value,
      double goal,
      double level) {
    this.problem = problem;
    this.settings = settings;
    this.objective = objective;
    this.point = point;
    this.value = value;
    this.goal = goal;
    this.level = level;
  }

  /** Returns nothing if there is no crease at the point, or none that can be followed. */
  Optional<End> run() {
    if (sagitta() > settings.errorDef()) {
      return Optional.empty();
    }
    Creases creases = creasesHere(problem.internalSteps());
    if (!creases.canBeFollowed()) {
      return Optional.empty();
    }
    do {
      Fit along = minimiseAlong(creases);
      if (!letsGo(creases)) {
        // The way along a curved wall may have led to where it is slanted.
        boolean blocked = !creases.walls.isEmpty() && creasesHere(creases.steps).hasSlantedWall();
        return Optional.of(end(creases, along, blocked));
      }
      creases = creasesHere(creases.steps);
    } while (creases.canBeFollowed());
    return Optional.of(new End(point, value, null, Double.NaN, null));
  }

  private double sagitta() {
    return Math.max(Creases.SAGITTA * settings.errorDef(), SAGITTA_OVER_NOISE * level);
  }

  private Creases creasesHere(double[] errors) {
    return new Creases(objective, settings, point, value, errors, sagitta());
  }

  /** The inner MIGRAD treats further creases in the same way, so each level has fewer variables. */
  private Fit minimiseAlong(Creases creases) {
    // Its parameters are our internal coordinates, and its calls are ours.
    Limits[] none = new Limits[point.length];
    Arrays.fill(none, Limits.NONE);
    Problem along =
        new Problem(
            free -> objective.at(creases.follow(free)),
            null,
            creases.point,
            creases.steps,
            none,
            creases.freeVariables());
    // This noise makes its probes as long as ours, so cusps too weak for us do not trouble it.
    double noise = Math.max(level, Noise.levelFor(Creases.SAGITTA * settings.errorDef()));
    double tolerance = Migrad.toleranceFor(goal, settings);
    Fit fit = Migrad.run(along, settings, new Seed(null, false, noise), tolerance, false);
    if (fit.outcome().status() == Status.OUT_OF_CALLS) {
      throw new OutOfCallsException();
    }
    point = creases.follow(fit.values());
    value = fit.outcome().fval();
    return fit;
  }

  /** Moves each held variable off its crease if FCN falls that way, and returns whether any did. */
  private boolean letsGo(Creases creases) {
    double before = value;
    creases.cusps.forEach(cusp -> searchBothWays(cusp.axis(), cusp.length()));
    creases.walls.forEach(wall -> searchBothWays(wall.axis(), Math.abs(wall.inwards())));
    return value < before;
  }

  private void searchBothWays(int axis, double length) {
    Limits limits = problem.limitsOf(axis);
    double first = limits.toExternalError(point[axis], length);
    double significant = Math.max(goal, Noise.SIGNIFICANT * level);
    double held = value;
    for (int sign = -1; sign <= 1 && value == held; sign += 2) {
      value =
          new AxisSearch(objective, limits, point, value, axis, sign).run(first, significant, 0);
    }
  }

  private End end(Creases creases, Fit along, boolean blocked) {
    Status status = blocked ? Status.STALLED : along.outcome().status();
    double[][] inverseAlong = along.inverseHessian();
    double[][] inverse =
        status != Status.CONVERGED || inverseAlong == null
            ? null
            : new CreaseErrors(objective, settings, point, value).widen(creases, inverseAlong);
    if (inverse == null && status == Status.CONVERGED) {
      status = Status.SINGULAR;
    }
    return new End(point, value, status, along.outcome().edm(), inverse);
  }
}
