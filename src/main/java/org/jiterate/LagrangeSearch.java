package org.jiterate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.Progress;
import org.jiterate.eval.ProgressListener;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.profile.Profile;
import org.jiterate.profile.Question;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfileStart;
import org.jiterate.profile.minima.OtherMinima;

/** One Lagrange search: the bridge from ITERATE's result to the numerics and back. */
final class LagrangeSearch {
  private final FCNBase fcn;
  private final LagrangeStart start;
  private final CallSettings settings;
  private final List<LocalMinimum> minima;
  private final List<ToDoubleFunction<double[]>> observables;
  private final LagrangeStart.Obtained obtained;
  private final IterateResult hessian;

  /**
   * A finished search.
   *
   * @param common what its results share
   * @param reply its points
   * @param mayBeLocal whether χ² is far from a parabola, and no other minima were given
   */
  record Result(LagrangeRun common, Question.Reply reply, boolean mayBeLocal) {
    List<LagrangePoint> points() {
      return reply.points().stream().map(point -> new LagrangePoint(common, point)).toList();
    }
  }

  /** Runs ITERATE first, if the start still needs it. */
  LagrangeSearch(
      FCNBase fcn,
      LagrangeStart start,
      CallSettings settings,
      List<LocalMinimum> minima,
      List<ToDoubleFunction<double[]>> observables) {
    this.fcn = fcn;
    this.start = start;
    this.settings = settings;
    this.minima = minima;
    this.observables = observables;
    obtained = start.obtain(fcn, settings);
    hessian = obtained.result();
  }

  Result run(Question question) {
    List<ProfileStart> starts = ProfileStarts.of(fcn, hessian, minima);
    for (int j = 0; j < observables.size(); j++) {
      String which = observables.size() == 1 ? "" : List.of("first ", "second ").get(j);
      requireFinite("The " + which + "observable", observables.get(j), starts.get(0));
    }
    try (Calls calls = remainder().open(fcn, hessian.names())) {
      Profile.Result profile =
          new Profile(question, starts, observables, calls, new MigradMinimiser(), start.memory)
              .ask(start.knownFval());
      List<Diagnostic> notes = new ArrayList<>(start.diagnostics(hessian));
      notes.addAll(new LagrangeNotes(hessian, profile).all());
      LagrangeRun common =
          new LagrangeRun(
              hessian,
              profile,
              Fcn.of(fcn).terms(),
              linearErrors(profile),
              notes,
              obtained.calls() + calls.count());
      return new Result(common, profile.reply(), minima.isEmpty() && profile.isOffParabola());
    }
  }

  MinimaSearch searchMinima() {
    ProfileStart given = ProfileStarts.of(fcn, hessian);
    try (Calls calls = remainder().open(fcn, hessian.names())) {
      OtherMinima search = new OtherMinima(given, calls, new MigradMinimiser());
      Optional<Outcome> stop = search.search();
      List<ProfileStart> found = search.minima();
      if (found.get(0).fval() < given.fval()) {
        start.memory.sawLower(found.get(0).centre(), found.get(0).fval());
      }
      List<LocalMinimum> all =
          found.stream()
              .map(
                  minimum ->
                      new LocalMinimum(
                          hessian.parameters(),
                          minimum,
                          (minimum.fval() - given.fval()) / hessian.errorDef()))
              .toList();
      return new MinimaSearch(
          all, stop.map(LagrangeNotes::statusOf), obtained.calls() + calls.count());
    }
  }

  /** Refuses observables that are not finite at the minimum, before any of them is searched for. */
  void requireFinite(Map<String, ToDoubleFunction<double[]>> named) {
    ProfileStart lowest = ProfileStarts.of(fcn, hessian, minima).get(0);
    named.forEach((name, x) -> requireFinite("The observable '" + name + "'", x, lowest));
  }

  private void requireFinite(String subject, ToDoubleFunction<double[]> x, ProfileStart minimum) {
    double value = x.applyAsDouble(minimum.parameters());
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "%s is %s at the minimum: %s"
              .formatted(
                  subject,
                  value,
                  LagrangeRun.describe(hessian.parameters(), minimum.parameters())));
    }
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
  private LinearErrors linearErrors(Profile.Result profile) {
    return hessian.hasCovariance()
        ? LinearErrors.ofGradients(
            profile.gradients()[0], profile.gradients()[observables.size() - 1])
        : LinearErrors.ofCovariance(hessian.covarianceOf(observables));
  }
}
