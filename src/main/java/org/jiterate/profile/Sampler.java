package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jiterate.eval.internal.Calls;

/** Evaluates FCN in batches, and the observables on the calling thread where FCN is finite. */
final class Sampler {
  private final Calls calls;
  private final double minimum;
  private final double errorDef;
  private final List<ToDoubleFunction<double[]>> observables;
  private final double[] origins;
  private final List<Consumer<Sample>> watchers = new ArrayList<>();

  /** Measures χ² from FCN's {@code minimum}, and each observable from its origin. */
  Sampler(
      Calls calls,
      double minimum,
      double errorDef,
      List<ToDoubleFunction<double[]>> observables,
      double[] origins) {
    this.calls = calls;
    this.minimum = minimum;
    this.errorDef = errorDef;
    this.observables = observables;
    this.origins = origins;
  }

  /** Returns a sampler of χ² alone, with no watchers. */
  Sampler withoutObservables() {
    return new Sampler(calls, minimum, errorDef, List.of(), new double[0]);
  }

  /** Returns the number of values in a sample. */
  int quantities() {
    return 1 + origins.length;
  }

  /** Returns the spacing of the doubles in which a quantity of this value was computed. */
  double rounding(int quantity, double value) {
    return quantity == 0
        ? Math.ulp(Math.abs(minimum) / errorDef + Math.abs(value))
        : Math.ulp(origins[quantity - 1] + value) + Math.ulp(value);
  }

  /** Shows the watcher every sample from now on. */
  void addWatcher(Consumer<Sample> watcher) {
    watchers.add(watcher);
  }

  void removeWatcher(Consumer<Sample> watcher) {
    watchers.remove(watcher);
  }

  Sample at(double[] point) {
    return at(List.of(point)).get(0);
  }

  List<Sample> at(List<double[]> points) {
    if (!points.stream().allMatch(Sampler::isFinite)) {
      return points.stream().map(this::blank).toList();
    }
    double[] fcn = calls.values(points.size(), index -> points.get(index).clone());
    List<Sample> samples = new ArrayList<>();
    for (int index = 0; index < fcn.length; index++) {
      double[] point = points.get(index);
      samples.add(
          withChi2(Double.isFinite(fcn[index]) ? observe(point) : blank(point), fcn[index]));
    }
    return samples;
  }

  /** Returns the observables at a point without calling FCN; χ² is NaN. */
  Sample observe(double[] point) {
    Sample sample = blank(point);
    for (int j = 0; j < origins.length && isFinite(point); j++) {
      sample.values[j + 1] = observables.get(j).applyAsDouble(point.clone()) - origins[j];
    }
    return sample;
  }

  /** Adds χ² to what {@link #observe} returned. */
  Sample complete(Sample observed) {
    return isFinite(observed.point) ? withChi2(observed, calls.value(observed.point)) : observed;
  }

  /** Returns the gradient of χ² in the parameters at each point, from FCN's own. */
  double[][] gradients(List<double[]> points) {
    return Arrays.stream(calls.gradients(points.size(), index -> points.get(index).clone()))
        .map(gradient -> Vectors.times(1 / errorDef, gradient))
        .toArray(double[][]::new);
  }

  private Sample withChi2(Sample observed, double fcn) {
    Sample sample = new Sample(observed.point, observed.values.clone());
    sample.values[0] = Double.isFinite(fcn) ? (fcn - minimum) / errorDef : Double.NaN;
    watchers.forEach(watcher -> watcher.accept(sample));
    return sample;
  }

  /** A step that overflowed, or came from undefined slopes, never reaches the user's code. */
  private static boolean isFinite(double[] point) {
    return Arrays.stream(point).allMatch(Double::isFinite);
  }

  private Sample blank(double[] point) {
    double[] values = new double[quantities()];
    Arrays.fill(values, Double.NaN);
    return new Sample(point, values);
  }
}
