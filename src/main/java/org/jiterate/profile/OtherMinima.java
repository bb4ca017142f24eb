package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.Calls;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Searches for other minima of χ². It follows each parameter's profile both ways to a level, since
 * the valleys lead over the lowest passes, and descends from each end. A new lowest minimum is
 * searched around in turn.
 */
public final class OtherMinima {
  /** The levels to which the profiles are followed; the next only if the last found nothing. */
  private static final double[] LEVELS = {4, 25};

  private static final int MAX_SEARCHES = 8;

  /** A descent ends at this EDM, or where |z|² to a known minimum is below the second number. */
  private static final double DESCENDED = 1e-3;

  private static final double SAME = 0.05;

  /** Two minima differ if χ² between them is above both by this much, besides its noise. */
  private static final double BARRIER = 2e-3;

  /** A point without a barrier before it is a new minimum only if it is this much lower. */
  private static final double FAR_LOWER = Profile.REFINEMENT;

  /** The resolution of a last fit, with the measured metric: a 100th of the usual one. */
  private static final double POLISHED = 0.01;

  private final CallBudget budget;
  private final Minimiser minimiser;
  private final List<ProfileStart> minima = new ArrayList<>();

  /** Prepares a search from this minimum. */
  public OtherMinima(ProfileStart start, Calls calls, Minimiser minimiser) {
    budget = new CallBudget(calls);
    this.minimiser = minimiser;
    minima.add(start);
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
    Optional<Outcome> stop = Optional.empty();
    try {
      List<ProfileStart> searched = new ArrayList<>();
      while (start.axes().length > 0
          && searched.size() < MAX_SEARCHES
          && !searched.contains(minima().get(0))) {
        ProfileStart lowest = minima().get(0);
        searched.add(lowest);
        for (int k = 0; k < LEVELS.length && (k == 0 || minima.size() == 1); k++) {
          // A sketch needs no proof of the axes, so they are trusted as far as the start's.
          searchAround(
              new ProfileStart(
                  start.space(), lowest.centre(), lowest.fval(), lowest.axes(), start.quality()),
              LEVELS[k]);
        }
      }
    } catch (SearchAborted aborted) {
      stop = Optional.of(aborted.outcome);
    }
    budget.last(start.parameters());
    return stop;
  }

  private void searchAround(ProfileStart given, double level) {
    int size = given.axes().length;
    budget.stage("other minima", 60L * size * (size + 2));
    Answer fcn = budget.atMinimum(given);
    Workspace plain = workspace(budget, given, fcn, List.of(), level);
    ProfileStart from = given.withNoise(LineNoise.confirmed(plain)).withoutGradient();
    Sample[] floors = new Sample[2 * size];
    List<Consumer<FcnSource>> searches = new ArrayList<>();
    for (int k : Vectors.where(floors.length, k -> true)) {
      int index = from.space().indices()[k / 2];
      double sign = k % 2 == 0 ? 1 : -1;
      searches.add(
          source ->
              floors[k] =
                  descent(workspace(source, from, fcn, List.of(p -> sign * p[index]), level)));
    }
    Lockstep.run(budget, searches);
    for (Sample floor :
        List.of(floors).stream().sorted(Comparator.comparingDouble(Sample::chi2)).toList()) {
      consider(workspace(budget, from, fcn, List.of(), 1), floor.at());
    }
  }

  private Workspace workspace(
      FcnSource source,
      ProfileStart start,
      Answer fcn,
      List<ToDoubleFunction<double[]>> observables,
      double level) {
    double[] values =
        observables.stream().mapToDouble(x -> x.applyAsDouble(start.parameters())).toArray();
    Sampler sampler =
        new Sampler(
            source,
            new Sampler.Origin(start, fcn, observables, values),
            level,
            Double.NEGATIVE_INFINITY);
    return new Workspace(sampler, minimiser, start, level);
  }

  /** Follows the profile of the workspace's observable up to the level, and descends from there. */
  private Sample descent(Workspace given) {
    Basin basin = new Basin(given, given.sampler.origin());
    if (!basin.minimum.isFinite()) {
      return basin.minimum.sample();
    }
    Workspace work = basin.workspace();
    LocalModel end =
        new Continuation(new EndProblem(work, Lagrangian.CHI2, new double[] {0, 1}, basin.minimum))
            .sketch();
    work.resolve(1);
    return new ConstrainedFit(work, Lagrangian.CHI2, end)
        .toWithin(
            at ->
                isKnown(at.at())
                    ? Double.POSITIVE_INFINITY
                    : Math.max(DESCENDED, work.tolerance(Lagrangian.CHI2, at)))
        .lowest()
        .sample();
  }

  private boolean isKnown(double[] point) {
    return minima.stream().anyMatch(known -> known.isNear(point, SAME));
  }

  /** Adds the minimum near a point, if the judge confirms it and it is none of the known ones. */
  private void consider(Workspace work, double[] point) {
    if (isKnown(point) || !isNew(work, work.sampler.at(point))) {
      return;
    }
    JudgedFit fit = JudgedFit.ofChi2(work, work.sampler.at(point));
    Sample found = fit.model().sample();
    boolean counts = fit.failure().isEmpty() || fval(work, found) < minima().get(0).fval();
    if (counts && !isKnown(found.at()) && isNew(work, found)) {
      LocalModel model =
          MeasuredMetric.of(work, Lagrangian.CHI2, fit.model(), true)
              .map(MeasuredMetric::model)
              .orElse(fit.model());
      work.resolve(POLISHED);
      Sample lowest = new ConstrainedFit(work, Lagrangian.CHI2, model).lowest().sample();
      minima.add(minima.get(0).movedTo(lowest.at(), fval(work, lowest), model.metric().axes));
    }
  }

  private static double fval(Workspace work, Sample sample) {
    return work.start.fval() + sample.chi2() * work.start.quality().errorDef();
  }

  /** The hill-valley test, on the straight line to each known minimum. */
  private boolean isNew(Workspace work, Sample sample) {
    double margin = BARRIER + Noise.margin(work.noise(Lagrangian.CHI2, sample));
    for (ProfileStart known : minima) {
      double chi2 = (known.fval() - work.start.fval()) / work.start.quality().errorDef();
      double[] step = Vectors.plus(known.centre(), -1, sample.at());
      List<double[]> between =
          DoubleStream.of(0.25, 0.5, 0.75).mapToObj(t -> work.moved(sample.at(), t, step)).toList();
      double rim = Math.max(chi2, sample.chi2()) + margin;
      if (sample.chi2() > chi2 - FAR_LOWER
          && work.sampler.at(between).stream().allMatch(s -> s.chi2() <= rim)) {
        return false;
      }
    }
    return Double.isFinite(sample.chi2());
  }
}
