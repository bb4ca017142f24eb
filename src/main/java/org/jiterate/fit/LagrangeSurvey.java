package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.Diagnostic;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeScan;

/**
 * All the Lagrange searches behind a report's figures.
 *
 * @param observable the scan of the first observable
 * @param parameters the parameters' profiles and regions
 * @param intervals the comparison's, and those of all whose profile leaves its parabola
 * @param notes sentences on what else the searches met
 * @param foundLowerMinimum whether one of them ended at a lower minimum
 */
public record LagrangeSurvey(
    ObservableScans observable,
    ParameterScans parameters,
    AdvisedIntervals intervals,
    List<String> notes,
    boolean foundLowerMinimum) {
  /** Runs the searches. Without an observable, the first of the leading parameters is scanned. */
  static LagrangeSurvey of(Comparison comparison, List<Integer> leading) {
    ObservableScans observable = ObservableScans.of(comparison, leading);
    ParameterScans parameters = ParameterScans.of(comparison);
    List<String> notes = new ArrayList<>();
    observable.scan().ifPresent(scan -> addNotes(notes, observable.name(), scan.diagnostics()));
    for (ParameterScans.OfOne profile : parameters.profiles()) {
      addNotes(notes, name(comparison, profile.index()), profile.scan().diagnostics());
    }
    for (ParameterScans.OfTwo found : parameters.regions()) {
      ParameterPair pair = found.pair();
      String names = name(comparison, pair.first()) + " and " + name(comparison, pair.second());
      addNotes(notes, names, found.region().diagnostics());
    }
    boolean lower =
        parameters.foundLowerMinimum()
            || observable.scan().flatMap(LagrangeScan::newMinimum).isPresent();
    List<String> names = comparison.iterate().names();
    List<String> profiled =
        parameters.profiles().stream().map(one -> names.get(one.index())).toList();
    AdvisedIntervals intervals =
        lower
            ? comparison.intervals()
            : comparison
                .intervals()
                .and(doubtful(comparison, observable, parameters))
                .besideAny(profiled);
    return new LagrangeSurvey(observable, parameters, intervals, notes, lower);
  }

  /** Returns all that has left its parabola, and then the parameters with no accurate error. */
  private static List<String> doubtful(
      Comparison comparison, ObservableScans observable, ParameterScans parameters) {
    IterateResult result = comparison.iterate();
    List<String> names = new ArrayList<>();
    if (observable.scan().filter(LagrangeSurvey::isNotLinear).isPresent()
        && comparison.fit().problem().observables().containsKey(observable.name())) {
      names.add(observable.name());
    }
    parameters.profiles().stream()
        .filter(profile -> isNotLinear(profile.scan()))
        .forEach(profile -> names.add(result.names().get(profile.index())));
    result.variableNames().stream().filter(name -> !result.isAccurate(name)).forEach(names::add);
    return names;
  }

  private static boolean isNotLinear(LagrangeScan scan) {
    return scan.verdict() == LagrangeScan.Verdict.NOT_LINEAR;
  }

  /**
   * Adds one search's notes. One on the whole fit comes from every search, and is kept once. The
   * call limit is our own budget, which the user cannot raise, so it gets no advice.
   */
  static void addNotes(List<String> notes, String subject, List<Diagnostic> found) {
    for (Diagnostic diagnostic : found) {
      String note = diagnostic.message();
      if (diagnostic.kind() != Diagnostic.Kind.CALL_LIMIT
          && notes.stream().noneMatch(earlier -> earlier.endsWith(note))) {
        notes.add(subject + ": " + note);
      }
    }
  }

  private static String name(Comparison comparison, int index) {
    return comparison.parameters().get(index).name();
  }
}
