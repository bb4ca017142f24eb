package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.LagrangeScan;

/**
 * All the Lagrange searches behind a report's figures.
 *
 * @param observable the scan of the first observable
 * @param parameters the parameters' profiles and regions
 * @param notes sentences on what else the searches met
 * @param foundLowerMinimum whether one of them ended at a lower minimum
 */
public record LagrangeSurvey(
    ObservableScans observable,
    ParameterScans parameters,
    List<String> notes,
    boolean foundLowerMinimum) {
  /** Runs the searches. */
  static LagrangeSurvey of(Comparison comparison) {
    ObservableScans observable = ObservableScans.of(comparison);
    ParameterScans parameters = ParameterScans.of(comparison);
    List<String> notes = new ArrayList<>();
    observable.scan().ifPresent(scan -> addNotes(notes, observable.name(), scan.notes()));
    for (ParameterScans.OfOne profile : parameters.profiles()) {
      addNotes(notes, name(comparison, profile.index()), profile.scan().notes());
    }
    for (ParameterScans.OfTwo found : parameters.regions()) {
      ParameterPair pair = found.pair();
      String names = name(comparison, pair.first()) + " and " + name(comparison, pair.second());
      addNotes(notes, names, found.region().notes());
    }
    boolean lower =
        parameters.foundLowerMinimum()
            || observable.scan().flatMap(LagrangeScan::newMinimum).isPresent();
    return new LagrangeSurvey(observable, parameters, notes, lower);
  }

  /** A note on the whole fit comes from every search, and is kept once. */
  private static void addNotes(List<String> notes, String subject, List<String> found) {
    for (String note : found) {
      if (notes.stream().noneMatch(earlier -> earlier.endsWith(note))) {
        notes.add(subject + ": " + note);
      }
    }
  }

  private static String name(Comparison comparison, int index) {
    return comparison.parameters().get(index).name();
  }
}
