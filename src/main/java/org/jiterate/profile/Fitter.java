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

  private final Terrain terrain;
  private final Objective objective;
  private final boolean mustCheck;
  private Site site;
  private @Nullable Stencil stencil;
  private boolean noiseMeasured;
  private int undefinedRounds;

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
    return confirmed != null ? confirmed : fitter.run(runaway);
  }

  private Fit run(Predicate<Sample> runaway) {
    int idleRounds = 0;
    for (int round = 0; round < MAX_ROUNDS && idleRounds < MAX_IDLE_ROUNDS; round++) {
      double before = objective.at(site.sample());
      boolean metLimit = descend(round);
      if (runaway.test(site.sample())) {
        return result(Outcome.UNBOUNDED);
      }
      if (undefinedRounds > MAX_UNDEFINED_ROUNDS || (stencil != null && !stencil.isDefined())) {
        return result(Outcome.UNDEFINED);
      }
      boolean close = distance() <= 3 * tolerance();
      if (close && !mustCheck && (stencil == null || stencil.isAsExpected())) {
        return result(Outcome.FOUND);
      }
      Fit confirmed = metLimit && !close ? null : inspect();
      if (confirmed != null) {
        return confirmed;
      }
      idleRounds = objective.at(site.sample()) < before - tolerance() ? 0 : idleRounds + 1;
    }
    return result(undefinedRounds > 0 ? Outcome.UNDEFINED : Outcome.NOT_CONVERGED);
  }

  /** Runs MIGRAD unless the minimum is here already; returns whether it stopped at a new limit. */
  private boolean descend(int round) {
    site = terrain.holdingLimits(site, objective);
    if (distance() <= tolerance()) {
      return false;
    }
    Site released = site.with(site.axes().stream().map(this::releasedIfItGains).toList());
    double reach = (10 + round * round) * Math.sqrt(terrain.level());
    Descent descent = new Descent(terrain, objective, released, reach);
    Stencil reached = descent.run(tolerance());
    undefinedRounds += descent.metUndefined() ? 1 : 0;
    if (reached == null) {
      return false;
    }
    stencil = reached;
    site = reached.site();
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
    Stencil here = stencil != null ? stencil : new Stencil(terrain, objective, site);
    stencil = null;
    if (!here.isAsExpected()) {
      terrain.markRough();
    }
    if (terrain.isRough() && noiseGrew(here)) {
      here = new Stencil(terrain, objective, site);
    }
    boolean calibrated = here.calibrate();
    if (!here.isDefined()) {
      return result(Outcome.UNDEFINED);
    }
    Curvature curvature = new Curvature(terrain, objective, here, terrain.isRough());
    site = curvature.roundedSite();
    if (!curvature.isDefined()) {
      return result(Outcome.UNDEFINED);
    }
    boolean close = distance() <= 3 * tolerance();
    if (close && curvature.downhill().stream().anyMatch(this::escapeAlong)) {
      terrain.markRough();
      return null;
    }
    if (close && calibrated && curvature.isSettled()) {
      return new Fit(
          Outcome.FOUND, objective, polished(), site, null, mustCheck || !terrain.isRough());
    }
    if (!curvature.isSettled()) {
      terrain.markRough();
    }
    return null;
  }

  /** The first surprise of a fit may be noise that was not there at the minimum. */
  private boolean noiseGrew(Stencil here) {
    if (noiseMeasured) {
      return false;
    }
    noiseMeasured = true;
    double[] direction = Vectors.randomDirection(site.axes().size(), new Random(1));
    double[] spacing = new double[site.sample().point.length];
    double step = terrain.step(objective, site.sample()) / 100;
    for (int k = 0; k < direction.length; k++) {
      Vectors.addTo(spacing, step * direction[k], here.site().axes().get(k).step);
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
      Sample best = from;
      for (Sample sample : terrain.sampler().at(points)) {
        best = objective.at(sample) < objective.at(best) ? sample : best;
      }
      if (objective.at(best) < objective.at(from) - 2 * tolerance()) {
        stencil =
            new Stencil(terrain, objective, terrain.holdingLimits(site.movedTo(best), objective));
        site = stencil.site();
        return true;
      }
      length /= 3;
    }
    return false;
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
