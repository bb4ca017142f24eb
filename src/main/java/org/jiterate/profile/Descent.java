package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of MIGRAD along the free axes of a site. A step that crosses a limit, or lands on NaN or
 * on a cliff, is cut short: if the shorter step is an improvement the run ends there, and if not
 * MIGRAD gets a finite value that turns it back.
 */
final class Descent implements Minimiser.Function {
  /** After this many gradients, and one for each axis, new axes do better than MIGRAD's metric. */
  private static final int GRADIENTS = 8;

  /** A cliff rises by this many times the fall that the slope promised. */
  private static final double CLIFF = 30;

  private static final double RETREAT = 0.25;
  private static final int MAX_RETREATS = 30;

  private final Terrain terrain;
  private final Objective objective;
  private final Site start;
  private final List<Axis> free;
  private final double reach;
  private final List<Trial> trials = new ArrayList<>();
  private Trial base;
  private Site baseSite;
  private double[] baseGradient;
  private Sample best;
  private @Nullable Stencil stencil;
  private int gradients;
  private boolean metUndefined;

  /** A point that MIGRAD asked for and got. */
  private static final class Trial {
    final double[] w;
    final Sample sample;

    Trial(double[] w, Sample sample) {
      this.w = w.clone();
      this.sample = sample;
    }
  }

  /** Unwinds MIGRAD. */
  private static final class Finished extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Finished() {
      super(null, null, false, false);
    }
  }

  /** Prepares a run in which no step is longer than {@code reach}. */
  Descent(Terrain terrain, Objective objective, Site start, double reach) {
    this.terrain = terrain;
    this.objective = objective;
    this.start = start;
    this.reach = reach;
    free = start.freeAxes();
    base = new Trial(new double[free.size()], start.sample());
    baseSite = start;
    baseGradient = gradientAt(start);
    best = start.sample();
    trials.add(base);
  }

  /** Returns the best point with its slopes, or null if that is still the start. */
  @Nullable Site run(double tolerance) {
    try {
      terrain.minimiser().minimise(this, free.size(), tolerance);
    } catch (Finished finished) {
      // The best point so far is the result, however the run ended.
    }
    if (Arrays.equals(best.point, start.sample().point)) {
      return null;
    }
    Site reached = terrain.holdingLimits(start.movedTo(best), objective);
    if (Arrays.equals(best.point, base.sample.point) && reached.freeAxes().size() == free.size()) {
      return baseSite;
    }
    stencil = null;
    return measured(reached);
  }

  /** Returns the differences behind the last slopes; null if FCN's own gradient gave them. */
  @Nullable Stencil stencil() {
    return stencil;
  }

  /** Returns whether a step ended where FCN or an observable has no value. */
  boolean metUndefined() {
    return metUndefined;
  }

  @Override
  public double value(double[] w) {
    Trial known = find(w);
    if (known != null) {
      return objective.at(known.sample);
    }
    double[] move = Vectors.plus(w, -1, base.w);
    double[] step = new double[base.sample.point.length];
    for (int k = 0; k < move.length; k++) {
      Vectors.addTo(step, move[k], free.get(k).step);
    }
    if (!Double.isFinite(Vectors.norm(step))) {
      throw new Finished();
    }
    double room = terrain.box().room(base.sample.point, step, 1);
    double share = Math.min(Math.min(1, room), reach / Vectors.norm(move));
    return valueAlong(w, step, share, Vectors.dot(baseGradient, move));
  }

  private double valueAlong(double[] w, double[] step, double firstShare, double slope) {
    double from = objective.at(base.sample);
    double noise = 4 * terrain.noiseOf(objective, base.sample);
    double share = firstShare;
    for (int retreats = 0; retreats < MAX_RETREATS && share > 0; retreats++) {
      Sample sample = terrain.sampler().at(terrain.box().move(base.sample.point, step, share));
      double value = objective.at(sample);
      metUndefined |= Double.isNaN(value);
      double promised = Math.abs(slope) * share;
      if (value <= from + CLIFF * promised + noise) {
        boolean lower = value < objective.at(best);
        if (share < 1 && (lower || (retreats == 0 && promised <= noise))) {
          best = sample;
          break;
        }
        if (share < 1) {
          return Math.max(value, from + slope + (value - from - slope * share) / (share * share));
        }
        best = lower ? sample : best;
        trials.add(new Trial(w, sample));
        return value;
      }
      share *= RETREAT;
    }
    throw new Finished();
  }

  @Override
  public double[] gradient(double[] w) {
    if (Arrays.equals(w, base.w)) {
      return baseGradient.clone();
    }
    if (find(w) == null) {
      value(w);
    }
    Trial trial = find(w);
    if (trial == null || ++gradients > GRADIENTS + free.size()) {
      throw new Finished();
    }
    base = trial;
    baseSite = measured(start.movedTo(trial.sample));
    baseGradient = gradientAt(baseSite);
    if (stencil != null && !stencil.isDefined()) {
      throw new Finished();
    }
    return baseGradient.clone();
  }

  private Site measured(Site site) {
    if (terrain.usesOwnGradient()) {
      Site own = OwnGradient.slopesAt(terrain, objective, site);
      if (own.hasSlopes()) {
        return own;
      }
      terrain.markRough();
    }
    stencil =
        stencil == null
            ? new Stencil(terrain, objective, site)
            : new Stencil(terrain, objective, site, stencil.shortenings());
    return stencil.site();
  }

  private double[] gradientAt(Site site) {
    double[] multipliers = objective.multipliers(site.sample());
    return site.freeAxes().stream()
        .mapToDouble(axis -> Vectors.dot(multipliers, axis.slopes))
        .toArray();
  }

  private @Nullable Trial find(double[] w) {
    return trials.stream().filter(trial -> Arrays.equals(trial.w, w)).findFirst().orElse(null);
  }
}
