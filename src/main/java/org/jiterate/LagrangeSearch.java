package org.jiterate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.Progress;
import org.jiterate.eval.ProgressListener;
import org.jiterate.eval.internal.Calls;
import org.jiterate.jminuit.Parameter;
import org.jiterate.profile.Landscape;
import org.jiterate.profile.Profile;
import org.jiterate.profile.ProfilePoint;
import org.jiterate.profile.Wall;

/** One Lagrange search: the bridge from ITERATE's result to the numerics and back. */
final class LagrangeSearch {
  private final FCNBase fcn;
  private final LagrangeStart start;
  private final CallSettings settings;
  private final List<ToDoubleFunction<double[]>> observables;
  private final LagrangeStart.Obtained obtained;
  private final IterateResult hessian;

  /**
   * A finished search.
   *
   * @param common what its results share
   * @param found its points
   */
  record Result(LagrangeRun common, List<ProfilePoint> found) {
    List<LagrangePoint> points() {
      return found.stream().map(point -> new LagrangePoint(common, point)).toList();
    }
  }

  /** Runs ITERATE first, if the start still needs it. */
  LagrangeSearch(
      FCNBase fcn,
      LagrangeStart start,
      CallSettings settings,
      List<ToDoubleFunction<double[]>> observables) {
    this.fcn = fcn;
    this.start = start;
    this.settings = settings;
    this.observables = observables;
    obtained = start.obtain(fcn, settings);
    hessian = obtained.result();
  }

  Result run(Function<Profile, List<ProfilePoint>> search) {
    try (Calls calls = remainder().open(fcn, hessian.names())) {
      Result result = runAt(hessian.values(), hessian.fval(), calls, search);
      // On a kink ITERATE can end above MIGRAD, whose minimum is then found again and is no news.
      Optional<LagrangePoint> known =
          result.common().newMinimum().filter(lower -> start.isAsLowAs(lower.fval()));
      return known
          .map(lower -> runAt(lower.parameters(), lower.fval(), calls, search))
          .orElse(result);
    }
  }

  private Result runAt(
      double[] centre, double fval, Calls calls, Function<Profile, List<ProfilePoint>> search) {
    double[] values = valuesAt(centre);
    Landscape landscape = Landscapes.of(fcn, hessian, centre);
    Profile profile =
        new Profile(landscape, fval, calls, new MigradMinimiser(), observables, values);
    List<ProfilePoint> points = search.apply(profile);
    List<String> notes = new ArrayList<>(start.notes(hessian));
    profile.walls().forEach(wall -> notes.add(note(wall)));
    LagrangeRun common =
        new LagrangeRun(
            hessian,
            profile,
            values,
            linearErrors(profile),
            notes,
            obtained.calls() + calls.count());
    return new Result(common, points);
  }

  private double[] valuesAt(double[] centre) {
    double[] values = new double[observables.size()];
    for (int j = 0; j < values.length; j++) {
      values[j] = observables.get(j).applyAsDouble(centre.clone());
      if (!Double.isFinite(values[j])) {
        String which = values.length == 1 ? "" : List.of("first ", "second ").get(j);
        throw new IllegalArgumentException(
            "The %sobservable is %s at the minimum: %s"
                .formatted(which, values[j], LagrangeRun.describe(hessian.parameters(), centre)));
      }
    }
    return values;
  }

  /** The search goes on with the call limit and the progress of an ITERATE that it had to run. */
  private CallSettings remainder() {
    long spent = obtained.calls();
    boolean limitReached =
        obtained.cutShort() && hessian.status() == IterateResult.Status.CALL_LIMIT;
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

  /** Without a matrix, only ITERATE knows along which axes the error is infinite or unknown. */
  private LinearErrors linearErrors(Profile profile) {
    return hessian.hasCovariance()
        ? LinearErrors.ofGradients(profile.gradient(0), profile.gradient(observables.size() - 1))
        : LinearErrors.ofCovariance(hessian.covarianceOf(observables));
  }

  private String note(Wall wall) {
    Parameter parameter = hessian.parameters().get(wall.parameter());
    return LagrangeRun.format(
        "%s %s = %s, FCN rises like a wall or a value is NaN. That was taken as a limit; set one to save calls.",
        wall.isAbove() ? "Above" : "Below",
        parameter.name(),
        LagrangeRun.value(wall.value(), parameter.error()));
  }
}
