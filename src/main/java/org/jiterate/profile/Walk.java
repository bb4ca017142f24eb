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
  private static final int MAX_FAILURES = 5;

  /** Against a limit or an extremum, λ grows by this factor a fit. */
  private static final double STEEPENING = 30;

  private static final double MAX_STIFFENING = 1e8;

  /**
   * A step over a hilltop is taken again, shorter, this often and down to this share of the way.
   */
  private static final int MAX_HOPS = 12;

  private static final double SHORT_STEP = 0.08;

  /** An end counts as unbounded no nearer than this many first steps. */
  private static final double FAR = 1e6;

  /** The decades that a double has left, over which a profile that levels off must stay low. */
  private static final double DECADES = 300;

  private final Terrain terrain;
  private final double[] weights;
  private final Knot origin;
  private final double scale;
  private final double span;
  private final Arrival arrival;
  private final List<Knot> inside = new ArrayList<>();
  private @Nullable Knot outer;
  private double stiffening = 1;
  private double stepLimit = Double.POSITIVE_INFINITY;
  private int hops;

  /**
   * Prepares a walk.
   *
   * @param weights define x from a sample's values
   * @param origin the minimum of its objective, to which each fit adds a term in x
   * @param scale what to expect of x
   */
  Walk(Terrain terrain, double[] weights, Fit origin, Scale scale) {
    this.terrain = terrain;
    this.weights = weights;
    this.origin =
        new Knot(Vectors.dot(weights, origin.sample().values), origin.sample().chi2(), 0, origin);
    this.scale = scale.step();
    span = scale.span();
    arrival = new Arrival(terrain, weights, this.origin.x(), scale);
    inside.add(this.origin);
  }

  /** Walks from the origin, with the paper's first guess λ = −2Δχ²/ΔX. */
  End run() {
    Aim aim = new Aim(origin.x() + scale, 2 * (terrain.level() - origin.chi2()) / scale);
    return run(aim, Fitter.fit(terrain, objective(aim), origin.fit().site()));
  }

  /** Walks on from a point elsewhere, and never back from it if it is within the level. */
  End runFrom(Sample start) {
    double x = Vectors.dot(weights, start.values);
    double distance = Math.max(x - origin.x(), scale / 100);
    Aim here = new Aim(origin.x() + distance, 10 * terrain.level() / distance);
    Fit measured = Fitter.measured(terrain, objective(here), start, origin.fit().site());
    if (!measured.converged()) {
      return new End(measured.outcome(), origin);
    }
    Aim aim = here;
    if (start.chi2() < terrain.level()) {
      inside.add(new Knot(x, start.chi2(), here.slope(), measured));
      aim = new Aim(here.x() + (terrain.level() - start.chi2()) / here.slope() / 2, here.slope());
    }
    stiffening = 30;
    return runFrom(measured.site(), aim);
  }

  /** Walks on from the site of a neighbouring end. */
  End runFrom(Site neighbour, Aim aim) {
    return run(aim, Fitter.fit(terrain, objective(aim), neighbour));
  }

  private End run(Aim firstAim, Fit firstFit) {
    Aim aim = firstAim;
    Fit fit = firstFit;
    Knot from = inner();
    int failures = 0;
    for (int fits = 0; fits < MAX_FITS; fits++) {
      Knot knot = checkedIfItMatters(Knot.of(fit));
      if (knot.fit().converged()) {
        End end = knot.fit().checked() ? arrival.at(knot) : null;
        if (end != null) {
          return end;
        }
        take(knot, aim, from);
        if (isUnbounded(FAR)) {
          return new End(Outcome.UNBOUNDED, inner());
        }
        aim = nextAim(aim, from);
        from = start(aim, from);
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
    End bound = arrival.lastResort(inner());
    return bound != null
        ? bound
        : new End(isUnbounded(Math.sqrt(FAR)) ? Outcome.UNBOUNDED : outcome, inner());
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
        ? Knot.of(Fitter.check(terrain, knot.fit()))
        : knot;
  }

  private Objective objective(Aim aim) {
    double distance = Math.max(aim.x() - origin.x(), aim.x() - inner().x());
    double stiffness =
        stiffening
            * Math.min(terrain.resolution(), terrain.level() - origin.chi2())
            / distance
            / distance;
    if (outer == null && inside.size() > 1 && aim.x() > inner().x()) {
      // A steepening profile would stop a softer fit well short of its aim.
      stiffness = Math.max(stiffness, (aim.slope() - inner().slope()) / (aim.x() - inner().x()));
    }
    if (outer != null && stiffening > 10) {
      double width = outer.x() - inner().x();
      stiffness = Math.max(stiffness, 3 * (outer.chi2() - inner().chi2()) / width / width);
    }
    return origin.fit().objective().with(new Term(weights, aim.x(), aim.slope(), stiffness));
  }

  private Knot inner() {
    return inside.get(inside.size() - 1);
  }

  /** Narrows the bracket, and stiffens the quadratic term if the fit went astray. */
  private void take(Knot knot, Aim aim, Knot from) {
    double miss = knot.x() - aim.x();
    if (inner().x() - knot.x() > (aim.x() - inner().x()) / 2) {
      // It slid back into a hollow that the walk has passed, or fell over a pole.
      stiffening = Math.min(MAX_STIFFENING, 10 * stiffening);
      return;
    }
    if (hops < MAX_HOPS && mayHaveHopped(knot)) {
      hops++;
      stiffening = Math.min(MAX_STIFFENING, 10 * stiffening);
      stepLimit = Math.min(knot.x() - inner().x(), aim.x() - inner().x()) / 2;
      return;
    }
    stepLimit *= 2;
    boolean astray = Math.abs(miss) > Math.abs(aim.x() - from.x()) / 2;
    // Falling short with no bracket is a steep profile or a limit, which needs more λ instead.
    boolean needsStiffness = astray && (outer != null || (miss > 0 && inside.size() > 1));
    stiffening =
        needsStiffness ? Math.min(MAX_STIFFENING, 10 * stiffening) : Math.max(1, stiffening / 3);
    if (knot.chi2() < terrain.level()) {
      inside.add(knot);
    } else if (outer == null || knot.x() <= outer.x() || !outer.fit().checked()) {
      outer = knot;
    }
    if (outer != null && outer.x() <= inner().x()) {
      // One of the two is a false minimum, and only the higher can be.
      outer = null;
    }
  }

  /** Returns whether a long step has passed over a hilltop, which may be above the level. */
  private boolean mayHaveHopped(Knot knot) {
    Knot inner = inner();
    double step = knot.x() - inner.x();
    if (knot.chi2() >= terrain.level() || step < SHORT_STEP * (knot.x() - origin.x())) {
      return false;
    }
    double material =
        terrain.level() / 50 + 10 * terrain.noiseOf(knot.fit().objective(), knot.fit().sample());
    double leastRise = Math.min(inner.slope(), knot.slope()) * step / 2;
    boolean turnedDown = inner.slope() >= 0 && knot.slope() * step < -5 * material;
    return turnedDown
        || (inner.slope() > 0 && knot.chi2() - inner.chi2() < leastRise - material)
        || (outer != null && outer.slope() < 0 && knot.x() > outer.x());
  }

  private Aim nextAim(Aim last, Knot lastStart) {
    Knot inner = inner();
    if (outer != null && !outerIsDoubtful(outer)) {
      return inner.between(outer, terrain.level());
    }
    outer = null;
    double reached = inner.x() - origin.x();
    double growth = inner.chi2() < terrain.level() / 10 || reached > 10 * scale ? 9 : 2;
    double longest =
        Math.min(stepLimit, Math.max(growth * reached, Math.abs(last.x() - lastStart.x())));
    double steepest =
        Math.min(
            STEEPENING * Math.max(inner.slope(), last.slope()),
            arrival.steepestSlope(inner.fit().sample()));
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

  /** Takes the nearer side of the bracket; but both in turn while fits go astray. */
  private Knot start(Aim aim, Knot lastStart) {
    if (outer == null) {
      return inner();
    }
    boolean fromOutside =
        stiffening > 100
            ? lastStart.chi2() < terrain.level()
            : outer.x() - aim.x() < aim.x() - inner().x();
    return fromOutside ? outer : inner();
  }

  /**
   * Returns whether the profile has levelled off so far out that it would never reach the level.
   */
  private boolean isUnbounded(double steps) {
    Knot last = inner();
    double level = terrain.level();
    double recent = risePerDecade(2);
    return last.x() - origin.x() > Math.max(steps * scale, 10 * span)
        && terrain.noiseOf(Objective.CHI2, last.fit().sample()) < level / 20
        && recent <= Math.max(1.2 * risePerDecade(100), 0) + 1e-4 * terrain.resolution()
        && recent <= Math.max((level - last.chi2()) / DECADES, 1e-6 * level)
        && !headsForLimit();
  }

  /** Returns the rise that is not noise since x was {@code ratio} times smaller; NaN if never. */
  private double risePerDecade(double ratio) {
    Knot last = inner();
    double reached = last.x() - origin.x();
    for (int i = inside.size() - 2; i > 0; i--) {
      double earlier = inside.get(i).x() - origin.x();
      if (earlier > 0 && earlier * ratio <= reached) {
        double noise = 4 * terrain.noiseOf(Objective.CHI2, last.fit().sample());
        return (last.chi2() - inside.get(i).chi2() - noise) / Math.log10(reached / earlier);
      }
    }
    return Double.NaN;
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
