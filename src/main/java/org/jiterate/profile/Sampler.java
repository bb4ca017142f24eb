package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.eval.internal.Answer;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates FCN in batches, and the observables on the calling thread where FCN is finite. It keeps
 * the <em>witnesses</em>: the points at which χ² was within the level.
 */
final class Sampler {
  private static final double[] NO_TERMS = {};

  /** Beyond twice this many witnesses, only the latest ones and the extremes are kept. */
  private static final int RECENT_WITNESSES = 1000;

  private final FcnSource source;
  private final Origin origin;
  private final double level;
  private final double floor;
  private final List<Sample> witnesses = new ArrayList<>();
  private @Nullable Sample lowest;
  private @Nullable Sample undefined;

  /**
   * What the quantities are measured from.
   *
   * @param start the lowest minimum
   * @param fcn FCN and its terms there
   * @param observables the observables
   * @param values their values there
   */
  record Origin(
      ProfileStart start,
      Answer fcn,
      List<ToDoubleFunction<double[]>> observables,
      double[] values) {

    Origin with(ProfileStart samePoint) {
      return new Origin(samePoint, fcn, observables, values);
    }

    Sample sample() {
      return new Sample(
          start.centre(), new double[1 + values.length], new double[fcn.terms().length]);
    }
  }

  /** Makes a sampler that aborts the search once χ² is below {@code floor}. */
  Sampler(FcnSource source, Origin origin, double level, double floor) {
    this.source = source;
    this.origin = origin;
    this.level = level;
    this.floor = floor;
  }

  /** Returns the sample from which all are measured. */
  Sample origin() {
    return origin.sample();
  }

  /** Returns the number of values in a sample. */
  int quantities() {
    return 1 + origin.values.length;
  }

  /** Returns the spacing of the doubles in which a quantity of this value was computed. */
  double rounding(int quantity, double value) {
    double zero = quantity == 0 ? origin.fcn.value() / errorDef() : origin.values[quantity - 1];
    return Math.ulp(Math.abs(zero) + Math.abs(value));
  }

  List<Sample> witnesses() {
    return witnesses;
  }

  /** Returns the sample of lowest χ² so far. */
  Optional<Sample> lowest() {
    return Optional.ofNullable(lowest);
  }

  /** Returns the latest sample at which FCN or an observable had no value. */
  Optional<Sample> lastUndefined() {
    return Optional.ofNullable(undefined);
  }

  Sample at(double[] point) {
    return at(List.of(point)).get(0);
  }

  /** A step that overflowed, or came from undefined slopes, never reaches the user's code. */
  List<Sample> at(List<double[]> points) {
    List<double[]> finite = points.stream().filter(Vectors::isFinite).map(this::external).toList();
    Answer[] answers = finite.isEmpty() ? new Answer[0] : source.answers(finite);
    List<Sample> samples = new ArrayList<>();
    int next = 0;
    for (double[] point : points) {
      samples.add(Vectors.isFinite(point) ? of(point, answers[next++]) : blank(point));
    }
    if (lowest != null && lowest.chi2() < floor) {
      throw new SearchAborted(Outcome.NEW_MINIMUM);
    }
    return samples;
  }

  /** Returns the observables at a point without calling FCN; χ² is NaN. */
  Sample observe(double[] point) {
    Sample sample = blank(point);
    for (int j = 0; j < origin.values.length && Vectors.isFinite(point); j++) {
      sample.values()[j + 1] =
          origin.observables.get(j).applyAsDouble(external(point)) - origin.values[j];
    }
    return sample;
  }

  List<Sample> observe(List<double[]> points) {
    return points.stream().map(this::observe).toList();
  }

  /** Returns the gradient of χ² from FCN's own. */
  double[] ownGradient(double[] point) {
    double[] gradient = source.gradient(external(point));
    return Vectors.scaled(1 / errorDef(), origin.start.space().variables(gradient));
  }

  /** Returns the sample for a call that has been made. */
  Sample of(double[] point, Answer answer) {
    if (!Double.isFinite(answer.value())) {
      undefined = blank(point);
      return undefined;
    }
    double[] values = observe(point).values();
    values[0] = (answer.value() - origin.fcn.value()) / errorDef();
    double[] terms =
        answer.terms().length == origin.fcn.terms().length
            ? Vectors.scaled(1 / errorDef(), Vectors.plus(answer.terms(), -1, origin.fcn.terms()))
            : NO_TERMS;
    Sample sample = new Sample(point, values, terms);
    if (lowest == null || sample.chi2() < lowest.chi2()) {
      lowest = sample;
    }
    if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      undefined = sample;
    } else if (sample.chi2() <= level) {
      keep(sample);
    }
    return sample;
  }

  private void keep(Sample witness) {
    witnesses.add(witness);
    if (witnesses.size() > 2 * RECENT_WITNESSES) {
      List<Sample> old = witnesses.subList(0, RECENT_WITNESSES);
      List<Sample> extremes = new ArrayList<>();
      for (int q : Vectors.where(quantities(), q -> q > 0)) {
        old.sort(Comparator.comparingDouble(sample -> sample.values()[q]));
        extremes.addAll(List.of(old.get(0), old.get(old.size() - 1)));
      }
      old.clear();
      witnesses.addAll(0, extremes);
    }
  }

  private double errorDef() {
    return origin.start.quality().errorDef();
  }

  private double[] external(double[] point) {
    return origin.start.space().external(point);
  }

  private Sample blank(double[] point) {
    double[] values = new double[quantities()];
    Arrays.fill(values, Double.NaN);
    return new Sample(point, values, NO_TERMS);
  }
}
