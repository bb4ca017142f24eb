package org.jiterate.profile.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.FcnSource;
import org.jiterate.numeric.Vectors;

/**
 * Evaluates FCN in batches, and the observables on the calling thread where FCN is finite. It keeps
 * the <em>witnesses</em>: the points at which χ² was within the level. The search and the judge
 * share it, and can add to it only by calling FCN.
 */
public final class Sampler {
  /** Beyond twice this many witnesses, only the latest ones and the extremes are kept. */
  private static final int RECENT_WITNESSES = 1000;

  /** Unwinds a search that has met a point below the minimum. */
  public static final class LowerPoint extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  public final Origin origin;
  final double level;
  private final List<Sample> kept = new ArrayList<>();

  /** A view of the witnesses, the oldest first. */
  public final List<Sample> witnesses = Collections.unmodifiableList(kept);

  private final List<Wall> walls = new ArrayList<>();

  private Sample lowest;

  private Optional<Sample> undefined = Optional.empty();

  private final FcnSource source;
  private final double floor;

  /** Makes a sampler that throws {@link LowerPoint} once χ² is below {@code floor}. */
  public Sampler(FcnSource source, Origin origin, double level, double floor) {
    this.source = source;
    this.origin = origin;
    this.level = level;
    this.floor = floor;
    lowest = origin.sample();
  }

  /** Returns the lowest sample so far, which is the origin at first. */
  public Sample lowest() {
    return lowest;
  }

  /** Returns the walls that any fit has met. */
  public List<Wall> walls() {
    return List.copyOf(walls);
  }

  void met(Wall wall) {
    walls.add(wall);
  }

  /** Returns the latest sample at which FCN or an observable had no value. */
  Optional<Sample> undefined() {
    return undefined;
  }

  /** Calls FCN and the observables at one point. */
  public Sample at(double[] point) {
    return at(List.of(point)).get(0);
  }

  /** A step that overflowed, or came from undefined slopes, never reaches the user's code. */
  public List<Sample> at(List<double[]> points) {
    List<double[]> finite = points.stream().filter(Vectors::isFinite).map(this::external).toList();
    Answer[] answers = finite.isEmpty() ? new Answer[0] : source.answers(finite);
    List<Sample> samples = new ArrayList<>();
    int next = 0;
    for (double[] point : points) {
      samples.add(Vectors.isFinite(point) ? of(point, answers[next++]) : blank(point));
    }
    if (lowest.chi2() < floor) {
      throw new LowerPoint();
    }
    return samples;
  }

  /** Returns χ² at a point that must not count as a witness, nor as a lower point. */
  public double peek(double[] point) {
    return Vectors.isFinite(point)
        ? origin.start().riseTo(source.answers(List.of(external(point)))[0].value())
        : Double.NaN;
  }

  /** Returns the observables at a point without calling FCN; χ² is NaN. */
  public Sample observe(double[] point) {
    Sample sample = blank(point);
    for (int j = 0; j < origin.values().length && Vectors.isFinite(point); j++) {
      double value = origin.observables().get(j).applyAsDouble(external(point));
      sample.values()[j + 1] = value - origin.values()[j];
    }
    return sample;
  }

  /** Returns the observables at these points without calling FCN. */
  public List<Sample> observe(List<double[]> points) {
    return points.stream().map(this::observe).toList();
  }

  /** Returns the gradient of χ² from FCN's own, if there is one to believe. */
  Optional<double[]> ownGradient(double[] point) {
    ProfileStart.Quality quality = origin.start().quality();
    return (quality.hasGradient() ? source.gradient(external(point)) : Optional.<double[]>empty())
        .map(all -> Vectors.scaled(1 / quality.errorDef(), origin.start().space().variables(all)));
  }

  /** Returns the sample for a call that has been made. */
  public Sample of(double[] point, Answer answer) {
    Sample sample = blank(point);
    if (Double.isFinite(answer.value())) {
      double[] terms =
          answer.terms().length == origin.terms().length ? answer.terms() : new double[0];
      double perUnit = 1 / origin.start().quality().errorDef();
      sample =
          new Sample(
              point,
              observe(point).values(),
              Vectors.scaled(perUnit, Vectors.minus(terms, origin.terms())));
      sample.values()[0] = origin.start().riseTo(answer.value());
    }
    lowest = sample.chi2() < lowest.chi2() ? sample : lowest;
    if (Arrays.stream(sample.values()).anyMatch(Double::isNaN)) {
      undefined = Optional.of(sample);
    } else if (sample.chi2() <= level) {
      keep(sample);
    }
    return sample;
  }

  private void keep(Sample witness) {
    kept.add(witness);
    if (kept.size() > 2 * RECENT_WITNESSES) {
      List<Sample> old = kept.subList(0, RECENT_WITNESSES);
      List<Sample> extremes = new ArrayList<>();
      for (int q : Vectors.where(witness.values().length, q -> q > 0)) {
        old.sort(Comparator.comparingDouble(sample -> sample.values()[q]));
        extremes.addAll(List.of(old.get(0), old.get(old.size() - 1)));
      }
      old.clear();
      kept.addAll(0, extremes);
    }
  }

  private double[] external(double[] point) {
    return origin.start().space().external(point);
  }

  private Sample blank(double[] point) {
    return new Sample(point, Vectors.filled(1 + origin.values().length, Double.NaN), new double[0]);
  }
}
