package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.profile.Knot.Aim;
import org.jiterate.profile.Objective.Term;
import org.jspecify.annotations.Nullable;

/**
 * Follows the profile of x outward, fit by fit, until χ² reaches the level or x can grow no more.
 * Each fit has the expected slope as its λ, and a quadratic term that stiffens when fits miss their
 * aim, as they do where the profile is not convex.
 */
final class Walk {
  private static final int MAX_FITS = 100;
  private static final int MAX_FAILURES = 6;

  /** Against a limit or an extremum, λ grows by this factor a fit. */
  private static final double STEEPENING = 30;

  /** An end counts as unbounded no nearer than this many first steps. */
  private static final double FAR = 1e6;

  /** The decades that a double has left, over which a profile that levels off must stay low. */
  private static final double DECADES = 300;

  private final Terrain terrain;
  private final double[] weights;
  private final Knot origin;
  private final double scale;
  private final Arrival arrival;
  private final List<Knot> inside = new ArrayList<>();
  private @Nullable Knot outer;
  private double stiffening = 1;

  /**
   * Prepares a walk.
   *
   * @param weights define x from a sample's values
   * @param origin the minimum of its objective, to which each fit adds a term in x
   * @param scale the expected distance to the end
   */
  Walk(Terrain terrain, double[] weights, Fit origin, double scale) {
    this.terrain = terrain;
    this.weights = weights;
    this.origin =
        new Knot(Vectors.dot(weights, origin.sample().values), origin.sample().chi2(), 0, origin);
    this.scale = scale;
    arrival = new Arrival(terrain, weights, this.origin.x(), scale);
    inside.add(this.origin);
  }

  /** Walks from the origin, with the paper's first guess λ = −2Δχ²/ΔX. */
  End run() {
    Aim aim = new Aim(origin.x() + scale, 2 * (terrain.level() - origin.chi2()) / scale);
    return run(aim, Fitter.fit(terrain, objective(aim), origin.fit().site()));
  }

  /** Walks on from a point elsewhere, with the axes of the given site. */
  End runFrom(Sample start, Site axes) {
    double x = Math.max(Vectors.dot(weights, start.values), origin.x() + scale / 100);
    Aim aim = new Aim(x, terrain.level() / (x - origin.x()));
    stiffening = 10;
    return run(aim, Fitter.fit(terrain, objective(aim), start, axes));
  }

  /** Walks on from the site of a neighbouring end. */
  End runFrom(Site neighbour, Aim aim) {
    return run(aim, Fitter.fit(terrain, objective(aim), neighbour));
  }

  private End run(Aim firstAim, Fit firstFit) {
    Aim aim = firstAim;
    Fit fit = firstFit;
    Knot from = origin;
    int failures = 0;
    for (int fits = 0; fits < MAX_FITS; fits++) {
      Knot knot = checkedIfItMatters(knot(fit));
      if (knot.fit().converged()) {
        End end = knot.fit().checked() ? arrival.at(knot) : null;
        if (end != null) {
          return end;
        }
        take(knot, aim, from);
        if (inner().x() - origin.x() > FAR * scale
            && levelsOff(100)
            && levelsOff(2)
            && !headsForLimit()) {
          return new End(Outcome.UNBOUNDED, inner());
        }
        aim = nextAim(aim, from);
        from = start(aim);
      } else if (++failures < MAX_FAILURES) {
        from = inner();
        aim =
            new Aim(
                from.x() + (aim.x() - from.x()) / 3,
                from.slope() + (aim.slope() - from.slope()) / 3);
        stiffening *= 3;
      } else {
        return failure(knot.fit().outcome());
      }
      fit = Fitter.fit(terrain, objective(aim), from.fit().site());
    }
    return failure(Outcome.NOT_CONVERGED);
  }

  private End failure(Outcome outcome) {
    boolean unbounded =
        inner().x() - origin.x() > Math.sqrt(FAR) * scale && levelsOff(5) && !headsForLimit();
    return new End(unbounded ? Outcome.UNBOUNDED : outcome, inner());
  }

  /** A fit that may be the end, or that has not moved and so may sit on a saddle, is checked. */
  private Knot checkedIfItMatters(Knot knot) {
    if (knot.fit().converged()) {
      // Where the profile meets the level at a shallow angle, a little χ² is a lot of x.
      double leverage = knot.slope() * (knot.x() - origin.x());
      terrain.resolve(2 * Math.max(leverage, Math.abs(terrain.level() - knot.chi2())));
    }
    boolean stuck = knot.x() - origin.x() < 1e-6 * scale;
    return knot.fit().converged() && (stuck || arrival.isNear(knot))
        ? knot(Fitter.check(terrain, knot.fit()))
        : knot;
  }

  private Knot knot(Fit fit) {
    List<Term> terms = fit.objective().terms();
    Term term = terms.get(terms.size() - 1);
    return new Knot(term.x(fit.sample().values), fit.sample().chi2(), term.pull(fit.sample()), fit);
  }

  private Objective objective(Aim aim) {
    double distance = Math.max(aim.x() - origin.x(), aim.x() - inner().x());
    double stiffness =
        stiffening
            * Math.min(terrain.resolution(), terrain.level() - origin.chi2())
            / distance
            / distance;
    return origin.fit().objective().with(new Term(weights, aim.x(), aim.slope(), stiffness));
  }

  private Knot inner() {
    return inside.get(inside.size() - 1);
  }

  /** Narrows the bracket, and stiffens the quadratic term if the fit went astray. */
  private void take(Knot knot, Aim aim, Knot from) {
    double miss = knot.x() - aim.x();
    boolean astray = Math.abs(miss) > Math.abs(aim.x() - from.x()) / 2;
    // Falling short with no bracket is a steep profile or a limit, which needs more λ instead.
    boolean needsStiffness = astray && (outer != null || (miss > 0 && inside.size() > 1));
    stiffening = needsStiffness ? Math.min(1e8, 10 * stiffening) : Math.max(1, stiffening / 3);
    if (knot.chi2() < terrain.level()) {
      inside.add(knot);
    } else if (outer == null || knot.x() <= outer.x() || !outer.fit().checked()) {
      outer = knot;
    }
    while (outer != null && outer.x() <= inner().x()) {
      // One of the two is a false minimum, and only the higher can be.
      outer = null;
    }
  }

  private Aim nextAim(Aim last, Knot lastStart) {
    Knot inner = inner();
    if (outer != null && !outerIsDoubtful(outer)) {
      return inner.between(outer, terrain.level());
    }
    outer = null;
    double reached = inner.x() - origin.x();
    double growth =
        inner.chi2() < terrain.level() / 10 || levelsOff(2) || reached > 10 * scale ? 9 : 2;
    double longest = Math.max(growth * reached, Math.abs(last.x() - lastStart.x()));
    double steepest = STEEPENING * Math.max(inner.slope(), last.slope());
    return inner.beyond(
        inside.get(Math.max(0, inside.size() - 2)), terrain.level(), longest, steepest);
  }

  /** A bracket too narrow for its rise at the slopes of its ends has a false minimum outside. */
  private boolean outerIsDoubtful(Knot knot) {
    Knot inner = inner();
    double width = knot.x() - inner.x();
    double noise = 10 * terrain.noiseOf(knot.fit().objective(), knot.fit().sample());
    return width < (inner.x() - origin.x()) / 20
        && knot.chi2() - inner.chi2() > 10 * width * Math.max(inner.slope(), knot.slope()) + noise;
  }

  private Knot start(Aim aim) {
    return outer != null && outer.x() - aim.x() < aim.x() - inner().x() ? outer : inner();
  }

  /**
   * Returns whether the rise since x was {@code ratio} times smaller would never reach the level.
   */
  private boolean levelsOff(double ratio) {
    Knot last = inner();
    double reached = last.x() - origin.x();
    for (int i = inside.size() - 2; i > 0; i--) {
      double earlier = inside.get(i).x() - origin.x();
      if (earlier > 0 && earlier * ratio <= reached) {
        double noise = 4 * terrain.noiseOf(Objective.CHI2, last.fit().sample());
        double perDecade =
            (last.chi2() - inside.get(i).chi2() - noise) / Math.log10(reached / earlier);
        return perDecade * DECADES < terrain.level() - last.chi2()
            || perDecade < 1e-6 * terrain.level();
      }
    }
    return false;
  }

  /** Returns whether a parameter is running away toward a limit, however distant. */
  private boolean headsForLimit() {
    double[] point = inner().fit().sample().point;
    double[] before = inside.get(Math.max(0, inside.size() - 2)).fit().sample().point;
    Landscape landscape = terrain.landscape();
    double[] running = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      double step = point[i] - before[i];
      if (Math.abs(step)
          > Math.max(100 * landscape.spreads[i], Math.abs(before[i] - landscape.centre[i]))) {
        running[i] = step;
      }
    }
    return Double.isFinite(terrain.box().room(point, running, 1));
  }
}
