package org.jiterate.profile.minima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.FcnSource;
import org.jiterate.eval.internal.Lockstep;
import org.jiterate.eval.internal.SharedBudget;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.ConstrainedFit;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.LineNoise;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Minimiser;
import org.jiterate.profile.fit.Origin;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfileStart;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Sampler;
import org.jiterate.profile.fit.Workspace;
import org.jiterate.profile.search.Basin;
import org.jiterate.profile.search.Continuation;
import org.jiterate.profile.search.JudgedFit;
import org.jiterate.profile.search.Periods;

/**
 * Searches for other minima of χ². It follows each parameter's profile both ways to a level, since
 * the valleys lead over the lowest passes, and descends from each end. A new lowest minimum is
 * searched around in turn. Copies of a minimum, which {@link Periods} tells, are left out.
 */
public final class OtherMinima {
  /** The levels to which the profiles are followed; the next only if the last found nothing. */
  private static final double[] LEVELS = {4, 25};

  private static final int MAX_SEARCHES = 8;

  /** A descent ends at this EDM, or where |z|² to a known minimum is below the second number. */
  private static final double DESCENDED = 1e-3;

  private static final double SAME = 0.05;

  /** The resolution of a last fit, with the measured metric: a 100th of the usual one. */
  private static final double POLISHED = 0.01;

  /** So many searches run side by side that their gradients make a batch of about this size… */
  private static final int BATCH = 256;

  /** …but no more than this many, since each needs a thread. */
  private static final int MAX_SIDE_BY_SIDE = 16;

  /**
   * Up to this many parameters even a straight profile is fitted. That takes little time, and a
   * descent now and then strays into a minimum beside it.
   */
  private static final int SMALL_FIT = 32;

  private final SharedBudget budget;
  private final Minimiser minimiser;
  private final List<ProfileStart> minima = new ArrayList<>();

  /** The metric of each, which is dear to invert. */
  private final List<Metric> metrics = new ArrayList<>();

  /** Prepares a search from this minimum. */
  public OtherMinima(ProfileStart start, Calls calls, Minimiser minimiser) {
    budget = new SharedBudget(calls);
    this.minimiser = minimiser;
    add(start);
  }

  private void add(ProfileStart minimum) {
    minima.add(minimum);
    metrics.add(new Metric(minimum.axes()));
  }

  /** Returns the minima that are known, the start among them, lowest first. */
  public List<ProfileStart> minima() {
    return minima.stream().sorted(Comparator.comparingDouble(ProfileStart::fval)).toList();
  }

  /**
   * Runs the search, and returns why it was cut short if it was. Its last call is at the start.
   *
   * @throws IllegalArgumentException if FCN is not the function that was minimised
   */
  public Optional<Outcome> search() {
    ProfileStart start = minima.get(0);
    Set<ProfileStart> searched = new HashSet<>();
    Optional<Outcome> cause = Optional.empty();
    try {
      while (start.axes().length > 0
          && searched.size() < MAX_SEARCHES
          && searched.add(minima().get(0))) {
        ProfileStart lowest = minima().get(0);
        for (int k = 0; k < LEVELS.length && (k == 0 || minima.size() == 1); k++) {
          // A sketch needs no proof of the axes, so they are trusted as far as the start's.
          searchAround(
              new ProfileStart(
                  start.space(), lowest.centre(), lowest.fval(), lowest.axes(), start.quality()),
              LEVELS[k]);
        }
      }
    } catch (StoppedException stop) {
      cause = Optional.of(Outcome.of(stop));
    }
    if (budget.calls().count() > 1) {
      budget.calls().last(start.parameters());
    }
    return cause;
  }

  private void searchAround(ProfileStart given, double level) {
    int size = given.axes().length;
    budget.calls().stage("other minima", 60L * size * (size + 2));
    Origin.call(given, budget.calls());
    ProfileStart from = LineNoise.confirmed(workspace(budget, given, List.of(), level));
    List<Sample> floors = new ArrayList<>();
    List<Consumer<FcnSource>> searches = new ArrayList<>();
    for (int parameter : IntStream.range(0, size).toArray()) {
      for (double sign : new double[] {1, -1}) {
        searches.add(
            source -> descent(source, from, level, parameter, sign).ifPresent(floors::add));
      }
    }
    Lockstep.run(budget, searches, Math.min(MAX_SIDE_BY_SIDE, BATCH / size));

    floors.sort(Comparator.comparingDouble(Sample::chi2));
    for (Sample floor : floors) {
      if (!isKnown(floor)) {
        consider(workspace(budget, from, List.of(), 1), floor.at());
      }
    }
  }

  private Workspace workspace(
      FcnSource source, ProfileStart start, List<ToDoubleFunction<double[]>> x, double level) {
    return new Workspace(sampler(source, start, x, level), minimiser, start, level);
  }

  private static Sampler sampler(
      FcnSource source, ProfileStart start, List<ToDoubleFunction<double[]>> x, double level) {
    return new Sampler(source, Origin.of(start, new double[0], x), level, Double.NEGATIVE_INFINITY);
  }

  /**
   * Follows the profile of one parameter up to the level, and returns where a descent from there
   * ends, unless it is plain that this is the minimum from which it set out.
   */
  private Optional<Sample> descent(
      FcnSource source, ProfileStart from, double level, int parameter, double sign) {
    boolean isLarge = from.axes().length > SMALL_FIT;
    if (isLarge
        && from.quality().accurate()
        && new StraightProfile(sampler(source, from, List.of(), 0), from, level, parameter, sign)
            .holds()) {
      return Optional.empty();
    }
    ToDoubleFunction<double[]> x = p -> sign * p[from.space().indices()[parameter]];
    Workspace given = workspace(source, from, List.of(x), level);
    Basin basin = new Basin(given, given.sampler.origin.sample());
    if (!basin.minimum.isFinite()) {
      return Optional.empty();
    }
    Workspace work = basin.workspace();
    LocalModel end =
        new Continuation(new EndProblem(work.chi2, new double[] {0, 1}, basin.minimum)).sketch();
    work.resolve(1);
    ConstrainedFit fit = new ConstrainedFit(work.chi2, end);
    fit.minimise(at -> isKnown(at) ? Double.POSITIVE_INFINITY : DESCENDED);
    return Optional.of(fit.model.sample());
  }

  private boolean isKnown(Sample sample) {
    return IntStream.range(0, minima.size())
        .mapToDouble(
            k -> metrics.get(k).squaredLength(Vectors.minus(sample.at(), minima.get(k).centre())))
        .anyMatch(squaredDistance -> squaredDistance < SAME);
  }

  /** Adds the minimum near a point, unless the judge rejects it, or it is known or a copy. */
  private void consider(Workspace work, double[] point) {
    Periods periods = new Periods(work, work.sampler::peek);
    Optional<Sample> floor = newInThisPeriod(work, periods, work.sampler.at(point));
    if (floor.isEmpty()) {
      return;
    }
    JudgedFit fit = JudgedFit.ofChi2(work, floor.get());
    Sample found = fit.model().sample();
    boolean isLowest = found.chi2() < work.start.riseTo(minima().get(0).fval());
    if (!(fit.outcome().isValid() || isLowest) || !isNew(work, found)) {
      return;
    }

    ConstrainedFit last = ConstrainedFit.measuredAt(work.chi2, fit.model(), true);
    double[][] axes = last.model.metric().axes;
    work.resolve(POLISHED);
    newInThisPeriod(work, periods, last.lowest().sample())
        .filter(lowest -> !isCopy(periods, lowest))
        .ifPresent(
            lowest ->
                add(minima.get(0).movedTo(lowest.at(), work.start.fvalAt(lowest.chi2()), axes)));
  }

  /** Returns a point, moved into the period of the search's start, if it is new there too. */
  private Optional<Sample> newInThisPeriod(Workspace work, Periods periods, Sample point) {
    if (!isNew(work, point)) {
      return Optional.empty();
    }
    double[] folded = periods.folded(point.at());
    return Arrays.equals(folded, point.at())
        ? Optional.of(point)
        : Optional.of(work.sampler.at(folded)).filter(moved -> isNew(work, moved));
  }

  /** Folding misses a shift of several parameters at once, and one between two other minima. */
  private boolean isCopy(Periods periods, Sample minimum) {
    return minima.stream()
        .anyMatch(
            known -> periods.isPeriod(known.centre(), Vectors.minus(minimum.at(), known.centre())));
  }

  /** A new minimum is far lower than each known one, or has a barrier on the line to it. */
  private boolean isNew(Workspace work, Sample sample) {
    boolean isNew = Double.isFinite(sample.chi2()) && !isKnown(sample);
    for (ProfileStart known : minima) {
      double chi2 = work.start.riseTo(known.fval());
      double[] step = Vectors.minus(known.centre(), sample.at());
      List<double[]> between =
          DoubleStream.of(0.25, 0.5, 0.75).mapToObj(t -> work.moved(sample.at(), t, step)).toList();
      double rim =
          Math.max(chi2, sample.chi2()) + Origin.LOWER + Noise.margin(work.chi2.noise(sample));
      isNew =
          isNew
              && (sample.chi2() < chi2 - Origin.REFINEMENT
                  || !work.sampler.at(between).stream().allMatch(s -> s.chi2() <= rim));
    }
    return isNew;
  }
}
