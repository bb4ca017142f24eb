package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Minimises one objective within the limits. Each round runs MIGRAD along the free axes, and then,
 * if anything is in doubt, measures the curvature and makes the axes round again.
 */
final class Fitter {
  /** The distance to the minimum that MIGRAD may leave, as a share of the resolution. */
  private static final double TOLERANCE = 1e-4;

  private static final int MAX_ROUNDS = 120;
  private static final int MAX_IDLE_ROUNDS = 8;
  private static final int MAX_UNDEFINED_ROUNDS = 8;
  private static final int ESCAPE_TRIES = 6;

  /** A fit that drags on looks for walls once in this many rounds. */
  private static final int WALL_ROUNDS = 6;

  private final Terrain terrain;
  private final Objective objective;
  private final boolean mustCheck;
  private Site site;
  private @Nullable Stencil stencil;
  private boolean noiseMeasured;
  private int undefinedRounds;
  private int walls;
  private boolean kinked;

  private Fitter(Terrain terrain, Objective objective, Site site, boolean mustCheck) {
    this.terrain = terrain;
    this.objective = objective;
    this.site = site;
    this.mustCheck = mustCheck;
  }

  /** Fits from a site with measured slopes. The result may yet be a saddle or a false minimum. */
  static Fit fit(Terrain terrain, Objective objective, Site from) {
    return fit(terrain, objective, from, sample -> false);
  }

  /** The same, but gives up as {@code UNBOUNDED} once a round ends at a point that has run away. */
  static Fit fit(Terrain terrain, Objective objective, Site from, Predicate<Sample> runaway) {
    return new Fitter(terrain, objective, from.reshaped(objective), false).run(runaway);
  }

  /** Fits from a point, with the axes of a site elsewhere. */
  static Fit fit(Terrain terrain, Objective objective, Sample from, Site elsewhere) {
    Fit start = measured(terrain, objective, from, elsewhere);
    return start.converged() ? fit(terrain, objective, start.site()) : start;
  }

  /** Measures the slopes at a point, and returns it as if a fit had ended there. */
  static Fit measured(Terrain terrain, Objective objective, Sample at, Site elsewhere) {
    if (!Double.isNaN(objective.at(at))) {
      Stencil stencil =
          new Stencil(terrain, objective, terrain.holdingLimits(elsewhere.movedTo(at), objective));
      if (stencil.isDefined()) {
        return new Fit(Outcome.FOUND, objective, at, stencil.site(), stencil, false);
      }
    }
    return new Fit(Outcome.UNDEFINED, objective, at, elsewhere, null, false);
  }

  /** Confirms a converged fit by its curvature, and goes on with it if that shows a need. */
  static Fit check(Terrain terrain, Fit fit) {
    return check(terrain, fit, sample -> false);
  }

  static Fit check(Terrain terrain, Fit fit, Predicate<Sample> runaway) {
    if (fit.checked() || !fit.converged()) {
      return fit;
    }
    Fitter fitter = new Fitter(terrain, fit.objective(), fit.site(), true);
    fitter.stencil = fit.stencil();
    Fit confirmed = fitter.inspect();
    return confirmed != null && confirmed.converged() ? confirmed : fitter.run(runaway);
  }

  private Fit run(Predicate<Sample> runaway) {
    Fit fit = rounds(runaway);
    while (isTrouble(fit.outcome()) && foundWall(false)) {
      fit = rounds(runaway);
    }
    return fit;
  }

  private static boolean isTrouble(Outcome outcome) {
    return outcome == Outcome.UNDEFINED || outcome == Outcome.NOT_CONVERGED;
  }

  private Fit rounds(Predicate<Sample> runaway) {
    int idleRounds = 0;
    for (int round = 0; round < MAX_ROUNDS && idleRounds < MAX_IDLE_ROUNDS; round++) {
      double before = objective.at(site.sample());
      Fit fit = round(round, runaway);
      if (fit != null) {
        return fit;
      }
      idleRounds = objective.at(site.sample()) < before - tolerance() ? 0 : idleRounds + 1;
      if (idleRounds > 0 && idleRounds % 3 == 0) {
        terrain.coarsen();
        measureNoise(10);
      }
      if (idleRounds > 0 && terrain.usesOwnGradient()) {
        terrain.markRough();
      }
      if (round % WALL_ROUNDS == 2 && foundWall(round < WALL_ROUNDS)) {
        idleRounds = 0;
      }
    }
    return result(undefinedRounds > 0 ? Outcome.UNDEFINED : Outcome.NOT_CONVERGED);
  }

  /** Returns the finished fit, or null if it needs another round. */
  private @Nullable Fit round(int number, Predicate<Sample> runaway) {
    boolean metLimit = descend(number);
    if (runaway.test(site.sample())) {
      return result(Outcome.UNBOUNDED);
    }
    if (undefinedRounds > MAX_UNDEFINED_ROUNDS || (stencil != null && !stencil.isDefined())) {
      return result(Outcome.UNDEFINED);
    }
    boolean close = isClose();
    if (close && !mustCheck && (stencil == null || stencil.isAsExpected())) {
      return result(Outcome.FOUND);
    }
    return metLimit && !close ? null : inspect();
  }

  /**
   * Looks for walls, and if there is one starts again with the first axes, which it has not spoilt.
   */
  private boolean foundWall(boolean jumpsOnly) {
    if (walls == 2 * site.axes().size()
        || !new WallFinder(terrain, objective, site.sample(), jumpsOnly).find()) {
      return false;
    }
    Sample inside = terrain.sampler().at(terrain.box().clamped(site.sample().point));
    walls++;
    undefinedRounds = 0;
    site = terrain.landscape().siteAt(site.sample());
    moveTo(Double.isNaN(objective.at(inside)) ? site.sample() : inside);
    site = site.reshaped(objective);
    stencil = null;
    return true;
  }

  /** Runs MIGRAD unless the minimum is here already; returns whether it stopped at a new limit. */
  private boolean descend(int round) {
    site = terrain.holdingLimits(site, objective);
    if (!(distance() > tolerance())) {
      return false;
    }
    Site released = site.with(site.axes().stream().map(this::releasedIfItGains).toList());
    double reach = (10 + round * round) * Math.sqrt(terrain.level());
    Descent descent = new Descent(terrain, objective, released, reach);
    Site reached = descent.run(tolerance());
    undefinedRounds += descent.metUndefined() ? 1 : 0;
    if (reached == null) {
      return false;
    }
    stencil = descent.stencil();
    site = reached;
    Site held = terrain.holdingLimits(site, objective);
    if (held.freeAxes().size() != site.freeAxes().size()) {
      site = held;
      stencil = null;
    }
    return site.freeAxes().size() < released.freeAxes().size();
  }

  private Axis releasedIfItGains(Axis axis) {
    return gain(axis) > tolerance() / site.axes().size() ? axis.holding(Axis.FREE) : axis;
  }

  /** Measures the curvature; returns the finished fit, or null having set up the next round. */
  private @Nullable Fit inspect() {
    Stencil here = currentStencil();
    boolean calibrated = here.calibrate();
    if (!here.isDefined()) {
      return result(Outcome.UNDEFINED);
    }
    Smoothness known = kinked ? new Smoothness(terrain, objective, here) : null;
    Curvature curvature =
        new Curvature(terrain, objective, here, known == null ? axis -> false : known::isCusp);
    site = curvature.roundedSite();
    if (!curvature.isDefined()) {
      return result(Outcome.UNDEFINED);
    }
    if (!curvature.isSettled()) {
      terrain.markRough();
    }
    if (movedDown(curvature) || !isClose() || !calibrated || !curvature.isSettled()) {
      return null;
    }
    if (!terrain.isRough()) {
      return confirmed();
    }
    return confirmedIfSmooth(known == null ? new Smoothness(terrain, objective, here) : known);
  }

  private @Nullable Fit confirmedIfSmooth(Smoothness smoothness) {
    kinked = smoothness.isTangled();
    if (smoothness.lowSides().stream().anyMatch(this::goOnToward) || kinked) {
      return null;
    }
    if (smoothness.mayHideFall()) {
      return terrain.shortenNoisySteps() ? null : result(Outcome.TOO_NOISY);
    }
    return confirmed();
  }

  private Fit confirmed() {
    return new Fit(
        Outcome.FOUND, objective, polished(), site, null, mustCheck || !terrain.isRough());
  }

  private Stencil currentStencil() {
    Stencil here = stencil != null ? stencil : new Stencil(terrain, objective, site);
    stencil = null;
    if (!here.isAsExpected()) {
      terrain.markRough();
    }
    if (terrain.isRough() && !noiseMeasured) {
      // The first surprise of a fit may be noise that was not there at the minimum.
      noiseMeasured = true;
      return measureNoise(0.01) ? new Stencil(terrain, objective, site) : here;
    }
    return here;
  }

  /** Moves on if the measurement shows a way down that the gradient does not. */
  private boolean movedDown(Curvature curvature) {
    if (isClose() && curvature.downhill().stream().anyMatch(this::escapeAlong)) {
      terrain.markRough();
      return true;
    }
    double lower = objective.at(site.sample()) - 4 * terrain.noiseOf(objective, site.sample());
    boolean near = distance() <= Math.max(TOLERANCE * terrain.resolution(), 3 * tolerance());
    return terrain.isRough()
        && near
        && objective.at(curvature.lowest()) < lower
        && goOnToward(curvature.lowest());
  }

  private boolean isClose() {
    return distance() <= 3 * tolerance();
  }

  /** Measures at a spacing of this many difference steps, and returns whether there was more. */
  private boolean measureNoise(double steps) {
    double[] direction = Vectors.randomDirection(site.axes().size(), new Random(1));
    double[] spacing = new double[site.sample().point.length];
    double step =
        Math.min(steps * terrain.step(objective, site.sample()), Math.sqrt(terrain.level()) / 20);
    for (int k = 0; k < direction.length; k++) {
      Vectors.addTo(spacing, step * direction[k], site.axes().get(k).step);
    }
    return terrain.noise().measure(site.sample(), spacing);
  }

  /** Leaves a saddle, if a step along the direction finds a lower point. */
  private boolean escapeAlong(Axis direction) {
    Sample from = site.sample();
    double length = Math.sqrt(terrain.level());
    for (int tries = 0; tries < ESCAPE_TRIES; tries++) {
      List<double[]> points = new ArrayList<>();
      points.add(terrain.box().moveUpToLimit(from.point, direction.step, length));
      if (direction.isFree()) {
        points.add(terrain.box().moveUpToLimit(from.point, direction.step, -length));
      }
      Sample best = objective.lowest(from, terrain.sampler().at(points));
      if (objective.at(best) < objective.at(from) - 2 * tolerance()) {
        moveTo(best);
        return true;
      }
      length /= 3;
    }
    return false;
  }

  /**
   * Beside a wall, a curvature that one side alone has makes the gradient look small. So a
   * neighbour on the low side is followed, in growing steps; returns whether that gained anything.
   */
  private boolean goOnToward(Sample neighbour) {
    Sample from = site.sample();
    double noise = 4 * terrain.noiseOf(objective, from);
    double[] way = Vectors.plus(neighbour.point, -1, from.point);
    Sample best = neighbour;
    for (double length = 4; length < 1e12; length *= 4) {
      Sample next = terrain.sampler().at(terrain.box().moveUpToLimit(from.point, way, length));
      if (!(objective.at(next) < objective.at(best) + noise)) {
        break;
      }
      best = objective.lowest(best, List.of(next));
    }
    boolean gained = objective.at(best) < objective.at(from) - Math.max(noise, tolerance());
    if (gained) {
      moveTo(best);
    }
    return gained;
  }

  private void moveTo(Sample lower) {
    stencil =
        new Stencil(terrain, objective, terrain.holdingLimits(site.movedTo(lower), objective));
    site = stencil.site();
  }

  /** Takes the last Newton step, whose gain noise would hide from MIGRAD's line search. */
  private Sample polished() {
    Sample from = site.sample();
    double[] step = new double[from.point.length];
    site.axes().forEach(axis -> Vectors.addTo(step, newtonStep(axis), axis.step));
    if (distance() == 0) {
      return from;
    }
    Sample sample = terrain.sampler().at(terrain.box().move(from.point, step, 1));
    double noise = 5 * terrain.noiseOf(objective, from);
    return objective.at(sample) <= objective.at(from) + noise ? sample : from;
  }

  /** Returns the estimated distance to the minimum within the limits. */
  private double distance() {
    return site.axes().stream().mapToDouble(this::gain).sum();
  }

  private double gain(Axis axis) {
    double step = newtonStep(axis);
    return -step * (slope(axis) + step);
  }

  private double newtonStep(Axis axis) {
    double step = -slope(axis) / 2;
    if (axis.isFree()) {
      return step;
    }
    double toLimit = terrain.box().distance(site.sample().point, axis.holds);
    return Math.max(step, -toLimit / Math.abs(axis.step[axis.holds]));
  }

  private double slope(Axis axis) {
    return Vectors.dot(objective.multipliers(site.sample()), axis.slopes);
  }

  /**
   * In a curved valley the axes are short, and the distance along them says little until it is
   * small beside the rise of a difference step.
   */
  private double tolerance() {
    double step = terrain.step(objective, site.sample());
    double smooth = TOLERANCE * terrain.resolution();
    double wanted = terrain.isRough() && mustCheck ? Math.min(smooth, step * step / 10) : smooth;
    return Math.max(wanted, 2 * terrain.noiseOf(objective, site.sample()));
  }

  private Fit result(Outcome outcome) {
    return new Fit(outcome, objective, site.sample(), site, stencil, false);
  }
}
