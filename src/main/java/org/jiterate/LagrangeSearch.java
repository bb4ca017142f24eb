package org.jiterate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.eval.Progress;
import org.jiterate.eval.ProgressListener;
import org.jiterate.eval.internal.Calls;
import org.jiterate.hessian.Vectors;
import org.jiterate.jminuit.Parameter;
import org.jiterate.profile.Landscape;
import org.jiterate.profile.Profile;
import org.jiterate.profile.ProfilePoint;

/**
 * One finished Lagrange search: the bridge from ITERATE's result to the numerics and back.
 *
 * @param common what its results share
 * @param profilePoints its points
 */
record LagrangeSearch(LagrangeRun common, List<ProfilePoint> profilePoints) {
  static LagrangeSearch run(
      FCNBase fcn,
      LagrangeStart start,
      CallSettings settings,
      List<ToDoubleFunction<double[]>> observables,
      Function<Profile, List<ProfilePoint>> search) {
    LagrangeStart.Obtained obtained = start.obtain(fcn, settings);
    IterateResult hessian = obtained.result();
    double[] values = valuesAtMinimum(observables, hessian);
    try (Calls calls = remainder(settings, obtained).open(fcn, hessian.names())) {
      Profile profile =
          new Profile(
              landscape(fcn, hessian),
              hessian.fval(),
              calls,
              new MigradMinimiser(),
              observables,
              values);
      List<ProfilePoint> points = search.apply(profile);
      LagrangeRun.Start origin =
          new LagrangeRun.Start(
              hessian.parameters(), hessian.errorDef(), noise(hessian), start.notes(hessian));
      double[][] covariance = linearCovariance(profile, hessian, observables);
      return new LagrangeSearch(
          new LagrangeRun(
              origin,
              profile.minimum(),
              values,
              covariance,
              profile.lowerMinimum(),
              obtained.calls() + calls.count()),
          points);
    }
  }

  List<LagrangePoint> points() {
    return profilePoints.stream().map(point -> new LagrangePoint(common, point)).toList();
  }

  private static double[] valuesAtMinimum(
      List<ToDoubleFunction<double[]>> observables, IterateResult hessian) {
    double[] values = new double[observables.size()];
    for (int j = 0; j < values.length; j++) {
      values[j] = observables.get(j).applyAsDouble(hessian.values());
      if (!Double.isFinite(values[j])) {
        String which = values.length == 1 ? "" : List.of("first ", "second ").get(j);
        throw new IllegalArgumentException(
            "The "
                + which
                + "observable is "
                + values[j]
                + " at the minimum, "
                + LagrangeRun.describe(hessian.parameters(), hessian.values()));
      }
    }
    return values;
  }

  /** The search goes on with the call limit and the progress of an ITERATE that it had to run. */
  private static CallSettings remainder(CallSettings settings, LagrangeStart.Obtained obtained) {
    long spent = obtained.calls();
    boolean limitReached =
        obtained.cutShort() && obtained.result().status() == IterateResult.Status.CALL_LIMIT;
    ProgressListener listener = settings.listener();
    return new CallSettings(
        settings.evaluator(),
        limitReached ? 0 : settings.maxCalls() - spent,
        listener == null
            ? null
            : progress ->
                listener.onProgress(
                    new Progress(
                        progress.stage(),
                        spent + progress.calls(),
                        spent + progress.expectedCalls())),
        settings.checkpoint());
  }

  private static Landscape landscape(FCNBase fcn, IterateResult hessian) {
    List<Parameter> parameters = hessian.parameters();
    int[] variable =
        IntStream.range(0, parameters.size()).filter(i -> parameters.get(i).isVariable()).toArray();
    double[] lower = new double[parameters.size()];
    double[] upper = new double[parameters.size()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    double[][] factor = hessian.factor();
    double[][] axes = new double[variable.length][parameters.size()];
    for (int row = 0; row < variable.length; row++) {
      lower[variable[row]] = parameters.get(variable[row]).lower();
      upper[variable[row]] = parameters.get(variable[row]).upper();
      for (int k = 0; k < axes.length; k++) {
        axes[k][variable[row]] = factor[row][k];
      }
    }
    boolean hasGradient =
        fcn instanceof FCNGradientBase
            && hessian.diagnostics().stream()
                .noneMatch(found -> found.kind() == Diagnostic.Kind.WRONG_GRADIENT);
    Landscape.Quality quality =
        new Landscape.Quality(
            hessian.errorDef(), noise(hessian), hessian.isAccurate(), hasGradient);
    return new Landscape(hessian.values(), lower, upper, axes, quality);
  }

  private static double noise(IterateResult hessian) {
    return Double.isFinite(hessian.noise()) ? hessian.noise() : 0;
  }

  /** Without a matrix, only ITERATE knows along which axes the error is infinite or unknown. */
  private static double[][] linearCovariance(
      Profile profile, IterateResult hessian, List<ToDoubleFunction<double[]>> observables) {
    if (!hessian.hasCovariance()) {
      return hessian.covarianceOf(observables);
    }
    double[][] gradients =
        IntStream.range(0, observables.size()).mapToObj(profile::gradient).toArray(double[][]::new);
    return Arrays.stream(gradients)
        .map(gradient -> Vectors.times(gradients, gradient))
        .toArray(double[][]::new);
  }
}
