package org.jiterate.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jiterate.EigenvectorSets;
import org.jiterate.IterateResult;
import org.jiterate.TermResult;
import org.jiterate.eval.internal.StoppedException;

/**
 * What a fit's terms say, for the JSON and the report.
 *
 * @param terms each term at the minimum
 * @param sensitivities for each observable, its sensitivity to each term
 * @param tolerance the eigenvector sets at a dynamic tolerance, if they were found
 * @param notes sentences on what could not be found
 */
public record ExperimentAnalysis(
    List<TermResult> terms,
    List<Sensitivities> sensitivities,
    Optional<EigenvectorSets> tolerance,
    List<String> notes) {
  /** The confidence of the dynamic tolerance: one standard deviation. */
  private static final double CONFIDENCE = 0.68;

  /**
   * One observable's sensitivities.
   *
   * @param observable its name
   * @param deltaChi2 the rise that its error stands for
   * @param byTerm the change of each term's χ² when it rises by that error
   */
  public record Sensitivities(String observable, double deltaChi2, Map<String, Double> byTerm) {}

  /** Lists the terms, if there are any, with no FCN call. */
  public static Optional<ExperimentAnalysis> ofTerms(IterateResult result) {
    return result.terms().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ExperimentAnalysis(result.terms(), List.of(), Optional.empty(), List.of()));
  }

  /**
   * Walks the eigenvectors twice, which takes about 15 calls for each parameter, if FCN has several
   * terms. A problem without observables gets the sensitivities of its parameters.
   */
  public static Optional<ExperimentAnalysis> of(Fit fit) {
    IterateResult result = fit.iterate();
    if (result.terms().size() < 2 || !result.hasCovariance()) {
      return ofTerms(result);
    }
    Optional<EigenvectorSets> fixed = Optional.empty();
    Optional<EigenvectorSets> dynamic = Optional.empty();
    List<String> notes = new ArrayList<>();
    try {
      fixed = Optional.of(result.eigenvectorSets(1));
      dynamic = Optional.of(result.dynamicEigenvectorSets(CONFIDENCE));
    } catch (IllegalStateException none) {
      StoppedException.checkInterrupt();
      notes.add(none.getMessage() + ".");
    }
    return Optional.of(
        new ExperimentAnalysis(result.terms(), List.of(), dynamic, notes)
            .withSensitivities(fixed, observables(fit)));
  }

  /** Takes the sets that a script has found, with no FCN call. */
  public static ExperimentAnalysis ofSets(
      List<TermResult> terms,
      Optional<EigenvectorSets> fixed,
      Optional<EigenvectorSets> dynamic,
      Map<String, ToDoubleFunction<double[]>> observables) {
    return new ExperimentAnalysis(terms, List.of(), dynamic, List.of())
        .withSensitivities(fixed, observables);
  }

  /** Takes from another analysis of the same fit the parts that this one lacks. */
  public ExperimentAnalysis filledFrom(ExperimentAnalysis other) {
    return new ExperimentAnalysis(
        terms,
        sensitivities.isEmpty() ? other.sensitivities : sensitivities,
        tolerance.or(other::tolerance),
        Stream.concat(notes.stream(), other.notes.stream()).distinct().toList());
  }

  private ExperimentAnalysis withSensitivities(
      Optional<EigenvectorSets> sets, Map<String, ToDoubleFunction<double[]>> observables) {
    if (sets.isEmpty() || observables.isEmpty()) {
      return this;
    }
    List<Sensitivities> found = new ArrayList<>();
    List<String> allNotes = new ArrayList<>(notes);
    observables.forEach(
        (name, observable) -> {
          try {
            found.add(
                new Sensitivities(
                    name, sets.get().deltaChi2(), sets.get().sensitivitiesOf(observable)));
          } catch (IllegalArgumentException none) {
            allNotes.add(name + " has no sensitivities. " + none.getMessage() + ".");
          }
        });
    return new ExperimentAnalysis(terms, found, tolerance, allNotes);
  }

  private static Map<String, ToDoubleFunction<double[]>> observables(Fit fit) {
    if (!fit.problem().observables().isEmpty()) {
      return fit.problem().observables();
    }
    Map<String, ToDoubleFunction<double[]>> parameters = new LinkedHashMap<>();
    for (String name : fit.iterate().variableNames()) {
      int index = fit.iterate().names().indexOf(name);
      parameters.put(name, p -> p[index]);
    }
    return parameters;
  }
}
