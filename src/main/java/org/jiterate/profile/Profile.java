package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.StoppedException;
import org.jspecify.annotations.Nullable;

/**
 * One search for the profile of one or two observables. It never throws for a search that fails,
 * must stop or meets a lower minimum: the points say so.
 */
public final class Profile {
  /**
   * A point counts as a lower minimum if it is this far down, in χ² or in levels if that is less.
   */
  private static final double LOWER = 2e-3;

  private static final double[] X = {0, 1};

  private final Landscape landscape;
  private final Calls calls;
  private final Minimiser minimiser;
  private final List<ToDoubleFunction<double[]>> observables;
  private final double[] origins;
  private final Sample centre;
  private double minimum;
  private double noise;
  private @Nullable Survey survey;
  private @Nullable Sample lowest;

  /** Unwinds a search whose level has lost its meaning. */
  private static final class LowerPoint extends RuntimeException {
    private static final long serialVersionUID = 1L;

    LowerPoint() {
      super(null, null, false, false);
    }
  }

  /** The search itself, once the minimum and the observables have been looked at. */
  private interface Search {
    List<ProfilePoint> run(Terrain terrain, Survey survey, Fit minimum);
  }

  /**
   * Prepares a search.
   *
   * @param minimum FCN at the landscape's centre
   * @param origins each observable's finite value there
   */
  public Profile(
      Landscape landscape,
      double minimum,
      Calls calls,
      Minimiser minimiser,
      List<ToDoubleFunction<double[]>> observables,
      double[] origins) {
    this.landscape = landscape;
    this.minimum = minimum;
    noise = landscape.quality.noise();
    this.calls = calls;
    this.minimiser = minimiser;
    this.observables = observables;
    this.origins = origins;
    centre = new Sample(landscape.centre, new double[1 + origins.length]);
  }

  /** Returns the lower and the upper end of the first observable's range within the level. */
  public List<ProfilePoint> interval(double level) {
    return search(
        level,
        (terrain, survey, fit) -> {
          List<ProfilePoint> ends = new ArrayList<>();
          for (double sign : new double[] {-1, 1}) {
            calls.stage(sign < 0 ? "lower end" : "upper end", callsForFits(2 - ends.size()));
            EndSearch end =
                new EndSearch(
                    terrain.at(level), survey, fit, survey.normalised(Vectors.times(sign, X)));
            ends.add(end.toPoint(end.run()));
          }
          return ends;
        },
        outcome -> Collections.nCopies(2, atCentre(outcome, Objective.CHI2)));
  }

  /** Returns the minimum of χ² + λ(X − X₀) for each λ. */
  public List<ProfilePoint> scan(double[] lambdas) {
    return search(
        1,
        (terrain, survey, fit) -> {
          calls.stage("Lagrange scan", callsForFits(lambdas.length));
          return new Scan(terrain, survey, fit).at(lambdas);
        },
        outcome ->
            Arrays.stream(lambdas)
                .mapToObj(lambda -> Objective.CHI2.with(new Objective.Term(X, 0, -lambda, 0)))
                .map(objective -> atCentre(outcome, objective))
                .toList());
  }

  /** Returns points in the order of X, from the lower end through the minimum to the upper end. */
  public List<ProfilePoint> scanTo(double level) {
    return search(
        level,
        (terrain, survey, fit) -> {
          calls.stage("Lagrange scan", callsForFits(2 * Scan.POINTS_A_SIDE));
          Scan scan = new Scan(terrain, survey, fit);
          List<ProfilePoint> points = new ArrayList<>(scan.toEnd(-1));
          Collections.reverse(points);
          points.add(atCentre(Outcome.FOUND, Objective.CHI2));
          points.addAll(scan.toEnd(1));
          return points;
        },
        outcome -> List.of(atCentre(outcome, Objective.CHI2)));
  }

  /** Returns up to {@code count} points around the region of two observables, anticlockwise. */
  public List<ProfilePoint> contour(double level, int count) {
    return search(
        level,
        (terrain, survey, fit) -> {
          calls.stage("Lagrange region", callsForFits(count));
          return new Contour(terrain, survey, fit).trace(count);
        },
        outcome -> List.of(atCentre(outcome, Objective.CHI2)));
  }

  /** Returns an observable's gradient in z, after a search. */
  public double[] gradient(int observable) {
    return survey == null
        ? new double[] {Double.NaN}
        : survey.gradient(Vectors.unit(centre.values.length, 1 + observable));
  }

  /** Returns the value of FCN from which the search measured χ². */
  public double minimum() {
    return minimum;
  }

  /** Returns the rms noise of χ² at the minimum. */
  public double noise() {
    return noise;
  }

  /** Returns the walls that the search took as limits. */
  public List<Wall> walls() {
    return landscape.box.walls();
  }

  /** Returns the lower minimum that ended the search, if one did. */
  public Optional<ProfilePoint> lowerMinimum() {
    return Optional.ofNullable(lowest)
        .map(sample -> new ProfilePoint(Outcome.NEW_MINIMUM, sample, Objective.CHI2));
  }

  /** Returns a point that stands for a search that could not start or go on. */
  private ProfilePoint atCentre(Outcome outcome, Objective objective) {
    return new ProfilePoint(outcome, lowest != null ? lowest : centre, objective);
  }

  private long callsForFits(int fits) {
    long size = landscape.axes.length;
    return fits * (size * (size - 1) / 2 + 8 * size + 10);
  }

  private List<ProfilePoint> search(
      double level, Search search, Function<Outcome, List<ProfilePoint>> failure) {
    try {
      calls.stage("Lagrange start", callsForFits(2));
      checkMinimum();
      noise = confirmedNoise(level);
      minimum += landscape.quality.errorDef() * meanChi2AtCentre(level);
      Terrain terrain = terrain(sampler(), level);
      terrain.sampler().addWatcher(sample -> watchForLowerPoint(terrain, sample));
      Survey seen = new Survey(terrain, centre);
      survey = seen;
      for (int q = 1; q < centre.values.length; q++) {
        if (seen.isConstant(q) || seen.isLostInNoise(Vectors.unit(centre.values.length, q))) {
          return failure.apply(seen.isConstant(q) ? Outcome.CONSTANT : Outcome.TOO_NOISY);
        }
      }
      Fit start = start(terrain, seen);
      return start.converged() ? search.run(terrain, seen, start) : failure.apply(start.outcome());
    } catch (StoppedException e) {
      return failure.apply(Outcome.of(e));
    } catch (LowerPoint e) {
      descendToLowerMinimum();
      return failure.apply(Outcome.NEW_MINIMUM);
    }
  }

  private void checkMinimum() {
    double now = calls.value(centre.point);
    double allowed =
        (LOWER + 20 * landscape.quality.noise()) * landscape.quality.errorDef()
            + 20 * Math.ulp(now);
    if (!Double.isFinite(now) || Math.abs(now - minimum) > allowed) {
      throw new IllegalArgumentException(
          "FCN is "
              + now
              + " at the minimum, where ITERATE found "
              + minimum
              + ": it is another function, or it has changed");
    }
    // An ITERATE that was stopped before its first call has no value.
    minimum = Double.isNaN(minimum) ? now : minimum;
  }

  private Sampler sampler() {
    return new Sampler(calls, minimum, landscape.quality.errorDef(), observables, origins);
  }

  private Terrain terrain(Sampler sampler, double level) {
    return new Terrain(
        landscape, sampler, minimiser, new Noise(sampler, landscape.box, noise), level);
  }

  private double confirmedNoise(double level) {
    if (noise < (landscape.quality.accurate() ? 1e-3 : 1e-9) * level
        || landscape.axes.length == 0) {
      return noise;
    }
    double[] direction = Vectors.randomDirection(landscape.axes.length, new Random(1));
    double[] spacing =
        landscape.displacement(Vectors.times(Math.sqrt(Math.max(1, level)) / 10, direction));
    return new Noise(sampler().withoutObservables(), landscape.box, 0)
        .confirmed(noise, centre, spacing);
  }

  /**
   * A minimiser ends where the noise happens to be low, so the level is set from the mean nearby.
   */
  private double meanChi2AtCentre(double level) {
    int pairs = Averaging.pairs(noise, level);
    if (pairs == 0 || landscape.axes.length == 0) {
      return 0;
    }
    double length = Math.sqrt(noise / 10);
    double[] direction = Vectors.randomDirection(landscape.axes.length, new Random(1));
    double[] half = landscape.displacement(Vectors.times(length, direction));
    double mean =
        Averaging.meanChi2(sampler(), landscape.box, centre.point, half, pairs)
            - length * length / 3;
    return Math.abs(mean) < 5 * noise ? mean : 0;
  }

  private void watchForLowerPoint(Terrain terrain, Sample sample) {
    double margin =
        LOWER * Math.min(1, terrain.level()) + 6 * terrain.noiseOf(Objective.CHI2, sample);
    if (sample.chi2() < -margin) {
      lowest = sample;
      throw new LowerPoint();
    }
  }

  /**
   * Returns the minimum with the slopes there. Those of χ² are 0 unless a limit holds it; if
   * ITERATE could not vouch for it, a fit makes sure that no lower point is near.
   */
  private Fit start(Terrain terrain, Survey seen) {
    Site site =
        terrain.holdingLimits(new Site(centre, seen.axes(), Objective.CHI2), Objective.CHI2);
    if (!landscape.quality.accurate() || site.freeAxes().size() < site.axes().size()) {
      Fit measured = Fitter.measured(terrain, Objective.CHI2, centre, site);
      if (!measured.converged()) {
        return measured;
      }
      site = measured.site();
      Fitter.check(terrain.at(terrain.level()), measured);
    }

    return new Fit(
        site.hasSlopes() ? Outcome.FOUND : Outcome.UNDEFINED,
        Objective.CHI2,
        centre,
        site,
        null,
        true);
  }

  private void descendToLowerMinimum() {
    Sample first = Optional.ofNullable(lowest).orElseThrow();
    Sample[] best = {new Sample(first.point, new double[] {first.chi2()})};
    Sampler sampler = sampler().withoutObservables();
    sampler.addWatcher(sample -> best[0] = sample.chi2() < best[0].chi2() ? sample : best[0]);
    Terrain terrain = terrain(sampler, 1);
    try {
      calls.stage("lower minimum", callsForFits(1));
      Fitter.check(
          terrain, Fitter.fit(terrain, Objective.CHI2, best[0], landscape.siteAt(best[0])));
    } catch (StoppedException e) {
      // The lowest point so far is still worth reporting.
    }
    Sample observed = sampler().observe(best[0].point);
    observed.values[0] = best[0].chi2();
    lowest = observed;
  }
}
