package org.jiterate.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.LocalMinimum;
import org.jiterate.data.Constraint;
import org.jiterate.data.JointCost;
import org.jiterate.fit.AdvisedIntervals;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Confidence;
import org.jiterate.fit.ExperimentAnalysis;
import org.jiterate.fit.Fit;
import org.jiterate.fit.Flaw;
import org.jiterate.fit.MinimaStage;
import org.jiterate.fit.Prediction;
import org.jiterate.fit.Predictions;
import org.jiterate.fit.UpperLimit;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jspecify.annotations.Nullable;

/** The final result of a fit, as {@code --json} and results.json give it. It is immutable. */
public final class FitSummary {
  /** The kind of the diagnostics that say how intervals and limits were found. */
  static final String METHOD = "METHOD";

  record Note(String kind, List<String> parameters, String message) {}

  record Observable(String name, double value, double error, List<ShownInterval> intervals) {}

  record Data(long points, double chi2, long ndf, boolean errorsScaled, double ofHistogram) {}

  /** The numbers that no later call changes. */
  record Estimates(
      List<Parameter> parameters,
      Optional<double[][]> covariance,
      double fval,
      double edm,
      long calls,
      double errorDef,
      Optional<IterateResult> iterate) {}

  private final String title;
  private final Estimates fit;
  private final Set<Note> notes = new LinkedHashSet<>();
  private final Map<String, Observable> observables = new LinkedHashMap<>();
  private final List<TableUsed> tables = new ArrayList<>();
  private final Map<String, String> formulas = new LinkedHashMap<>();
  private List<Constraint> constraints = List.of();
  private double probability = Double.NaN;
  private List<UpperLimit> upperLimits = List.of();
  private List<LocalMinimum> minima = List.of();
  private String status;
  private boolean valid;
  private long calls;
  private @Nullable List<String> names;
  private @Nullable Flaw flaw;
  private @Nullable Data data;
  private @Nullable AdvisedIntervals advised;
  private @Nullable Comparison comparison;
  private @Nullable ExperimentAnalysis experiments;

  private FitSummary(String title, Estimates fit, String status, boolean valid) {
    this.title = title;
    this.fit = fit;
    this.status = status;
    this.valid = valid;
    calls = fit.calls();
  }

  /** Summarises ITERATE's result, which is valid if it is accurate. */
  public static FitSummary of(String title, IterateResult result) {
    Estimates fit =
        new Estimates(
            Fit.parametersOf(result),
            result.hasCovariance()
                ? Optional.of(States.toArray(result.covariance()))
                : Optional.empty(),
            result.fval(),
            result.edm(),
            result.calls(),
            result.errorDef(),
            Optional.of(result));
    FitSummary summary = new FitSummary(title, fit, result.status().name(), result.isAccurate());
    result
        .diagnostics()
        .forEach(d -> summary.notes.add(new Note(d.kind().name(), d.parameters(), d.message())));
    return summary;
  }

  /** Summarises ITERATE's result with this comparison and the linear errors of the observables. */
  public static FitSummary of(Comparison comparison) {
    Fit fit = comparison.fit();
    FitSummary summary =
        of(fit.problem().title(), fit.iterate())
            .withNames(comparison.parameters().stream().map(Parameter::name).toList())
            .withComparison(comparison)
            .withMinimaOf(fit)
            .withAdvised(comparison.intervals());
    for (Map.Entry<String, ToDoubleFunction<double[]>> named :
        fit.problem().observables().entrySet()) {
      double value = named.getValue().applyAsDouble(fit.iterate().values());
      summary = summary.withObservable(named.getKey(), value, fit.errorOf(named.getValue()));
    }
    return summary;
  }

  /** Summarises a fit that ended without ITERATE. */
  public static FitSummary of(
      String title, MnUserParameterState state, double errorDef, boolean valid) {
    List<Parameter> parameters =
        States.parameters(state).stream()
            .map(p -> p.isVariable() ? p : p.with(p.value(), 0))
            .toList();
    Estimates fit =
        new Estimates(
            parameters,
            States.covariance(state),
            state.fval(),
            state.edm(),
            state.nfcn(),
            errorDef,
            Optional.empty());
    return new FitSummary(title, fit, valid ? "CONVERGED" : "FAILED", valid);
  }

  /** Replaces the status, which is a word such as CONVERGED, and says if the fit can be trusted. */
  public FitSummary withStatus(String word, boolean isValid) {
    FitSummary copy = copy();
    copy.status = word;
    copy.valid = isValid;
    return copy;
  }

  /** Says that the fit is not valid, and that none of its errors stands. */
  FitSummary withFlaw(Flaw value) {
    FitSummary copy = withStatus(value.name(), false);
    copy.flaw = value;
    return copy;
  }

  /** Replaces the count of FCN calls, for a run that did more than its last step. */
  public FitSummary withCalls(long count) {
    FitSummary copy = copy();
    copy.calls = count;
    return copy;
  }

  /**
   * Shows the parameters under other names, in external order. A parameter that does not vary and
   * is named "" is a gap in a script's numbering, and is left out.
   */
  public FitSummary withNames(List<String> value) {
    FitSummary copy = copy();
    copy.names = List.copyOf(value);
    return copy;
  }

  /** Adds a diagnostic: a word such as CALL_LIMIT, and a sentence. */
  public FitSummary withDiagnostic(String kind, String message) {
    FitSummary copy = copy();
    copy.notes.add(new Note(kind, List.of(), message));
    return copy;
  }

  FitSummary withDiagnostics(String kind, List<String> messages) {
    FitSummary copy = copy();
    messages.forEach(message -> copy.notes.add(new Note(kind, List.of(), message)));
    return copy;
  }

  /** Adds an observable, or replaces the value and linear error of the one with this name. */
  public FitSummary withObservable(String name, double value, double error) {
    Observable old = observables.get(name);
    FitSummary copy = copy();
    copy.observables.put(
        name, new Observable(name, value, error, old == null ? List.of() : old.intervals()));
    return copy;
  }

  /** Adds a Lagrange interval to the observable with this name, and its notes as diagnostics. */
  public FitSummary withInterval(String name, LagrangeInterval interval) {
    return withInterval(name, interval, Optional.empty());
  }

  private FitSummary withInterval(
      String name, LagrangeInterval interval, Optional<Confidence> confidence) {
    double error = interval.linearError() / Math.sqrt(interval.deltaChi2());
    Observable old =
        observables.getOrDefault(name, new Observable(name, interval.value(), error, List.of()));
    List<ShownInterval> intervals = new ArrayList<>(old.intervals());
    // After a script's MINOS, --intervals seeks the same interval again.
    intervals.removeIf(earlier -> earlier.deltaChi2() == interval.deltaChi2());
    intervals.add(ShownInterval.of(interval, old.value(), confidence));
    FitSummary copy = copy();
    copy.observables.put(name, new Observable(name, old.value(), old.error(), intervals));
    interval
        .notes()
        .forEach(note -> copy.notes.add(new Note("LAGRANGE", List.of(), name + ": " + note)));
    return copy;
  }

  /** Adds the intervals and the upper limits that the user has asked for. */
  public FitSummary withPredictions(Predictions asked) {
    FitSummary result = copy();
    result.upperLimits = asked.upperLimits();
    for (Prediction prediction : asked.all()) {
      result = result.withPrediction(prediction, asked.confidence());
    }
    for (UpperLimit limit : asked.upperLimits()) {
      for (String note : limit.prediction().notes()) {
        result = result.withDiagnostic("LAGRANGE", limit.name() + ": " + note);
      }
    }
    result = result.withDiagnostics(METHOD, asked.methods());
    return Flaw.of(asked).map(result::withFlaw).orElse(result);
  }

  /** Adds an observable with its interval, or with the reason why it has none. */
  private FitSummary withPrediction(Prediction prediction, Confidence confidence) {
    String name = prediction.name();
    FitSummary plain = withObservable(name, prediction.value(), prediction.error());
    String reason = name + ": " + String.join(" ", prediction.notes());
    return prediction
        .interval()
        .map(interval -> plain.withInterval(name, interval, Optional.of(confidence)))
        .orElseGet(() -> plain.withDiagnostic("OBSERVABLE", reason));
  }

  /** Adds the goodness of a fit to data, and whether its errors were scaled by the residuals. */
  FitSummary withData(long points, JointCost.Goodness goodness, boolean errorsScaled) {
    FitSummary copy = copy();
    copy.data =
        new Data(points, goodness.chi2(), goodness.ndf(), errorsScaled, goodness.ofHistogram());
    return copy;
  }

  /** Adds the probability of a χ² as large as that of the data. */
  public FitSummary withProbability(double value) {
    FitSummary copy = copy();
    copy.probability = value;
    return copy;
  }

  /** Adds a table, with the columns that were used. */
  FitSummary withTable(TableUsed table) {
    FitSummary copy = copy();
    copy.tables.add(table);
    return copy;
  }

  FitSummary withConstraints(List<Constraint> value) {
    FitSummary copy = copy();
    copy.constraints = value;
    return copy;
  }

  /** Says how the observable with this name is defined. */
  public FitSummary withFormula(String name, String formula) {
    FitSummary copy = copy();
    copy.formulas.put(name, formula);
    return copy;
  }

  /** Adds the intervals that a check has advised, and their notes as diagnostics. */
  FitSummary withAdvised(AdvisedIntervals intervals) {
    FitSummary copy = withDiagnostics("LAGRANGE", intervals.notes());
    copy.advised = intervals;
    return intervals.foundLowerMinimum() ? copy.withFlaw(Flaw.NEW_MINIMUM) : copy;
  }

  /** Adds the minima that a search has found, lowest first. */
  public FitSummary withMinima(List<LocalMinimum> value) {
    FitSummary copy = copy();
    copy.minima = value;
    return copy;
  }

  /** Adds those of a fit, and a diagnostic on each. */
  public FitSummary withMinimaOf(Fit searched) {
    FitSummary copy = withMinima(searched.minima());
    MinimaStage.describe(searched)
        .forEach(text -> copy.notes.add(new Note("MINIMA", List.of(), text)));
    return copy;
  }

  /** Adds what a script has found out about the terms. */
  public FitSummary withExperiments(ExperimentAnalysis value) {
    FitSummary copy = copy();
    copy.experiments = value;
    return copy;
  }

  /** Returns the summary as JSON in ASCII, with a final line break. */
  public String toJson() {
    return SummaryJson.write(SummaryJson.of(this));
  }

  FitSummary withComparison(Comparison value) {
    FitSummary copy = copy();
    copy.comparison = value;
    return copy;
  }

  /** Returns the parameters to show. */
  List<Parameter> parameters() {
    return Parameter.renamed(fit.parameters(), names().orElse(List.of())).stream()
        .filter(p -> !p.isGap())
        .toList();
  }

  Optional<List<String>> names() {
    return Optional.ofNullable(names);
  }

  long calls() {
    return calls;
  }

  String title() {
    return title;
  }

  Estimates fit() {
    return fit;
  }

  String status() {
    return status;
  }

  /** Returns whether the result can be trusted. */
  public boolean isValid() {
    return valid;
  }

  /** Returns what leaves none of the errors standing, if anything does. */
  public Optional<Flaw> flaw() {
    return Optional.ofNullable(flaw);
  }

  Optional<AdvisedIntervals> advised() {
    return Optional.ofNullable(advised);
  }

  Map<String, String> formulas() {
    return Collections.unmodifiableMap(formulas);
  }

  List<UpperLimit> upperLimits() {
    return upperLimits;
  }

  /** Returns the sentences of the diagnostics of this kind. */
  List<String> messages(String kind) {
    return notes.stream().filter(note -> note.kind().equals(kind)).map(Note::message).toList();
  }

  List<Constraint> constraints() {
    return constraints;
  }

  List<Note> notes() {
    return List.copyOf(notes);
  }

  List<Observable> observables() {
    return List.copyOf(observables.values());
  }

  /** Returns the probability of a χ² as large, or NaN if there is none. */
  double probability() {
    return probability;
  }

  List<LocalMinimum> minima() {
    return minima;
  }

  /** Returns the elements of FCN's array that belong to {@link #parameters}. */
  double[] shown(double[] all) {
    return shownIndices().mapToDouble(i -> all[i]).toArray();
  }

  List<TableUsed> tables() {
    return List.copyOf(tables);
  }

  /** Returns ITERATE's own name for each of {@link #parameters}, if it has been run. */
  List<String> measuredNames() {
    return shownIndices().mapToObj(i -> fit.parameters().get(i).name()).toList();
  }

  private IntStream shownIndices() {
    List<Parameter> renamed = Parameter.renamed(fit.parameters(), names().orElse(List.of()));
    return IntStream.range(0, renamed.size()).filter(i -> !renamed.get(i).isGap());
  }

  Optional<Data> data() {
    return Optional.ofNullable(data);
  }

  /** Returns what the terms say: a script's own findings, filled in from any comparison. */
  Optional<ExperimentAnalysis> experiments() {
    Optional<ExperimentAnalysis> compared = comparison().flatMap(Comparison::experiments);
    return Optional.ofNullable(experiments)
        .map(own -> compared.map(own::filledFrom).orElse(own))
        .or(() -> compared)
        .or(() -> fit.iterate().flatMap(ExperimentAnalysis::ofTerms));
  }

  Optional<Comparison> comparison() {
    return Optional.ofNullable(comparison);
  }

  private FitSummary copy() {
    FitSummary copy = new FitSummary(title, fit, status, valid);
    copy.notes.addAll(notes);
    copy.observables.putAll(observables);
    copy.tables.addAll(tables);
    copy.probability = probability;
    copy.minima = minima;
    copy.upperLimits = upperLimits;
    copy.calls = calls;
    copy.names = names;
    copy.flaw = flaw;
    copy.data = data;
    copy.advised = advised;
    copy.constraints = constraints;
    copy.formulas.putAll(formulas);
    copy.comparison = comparison;
    copy.experiments = experiments;
    return copy;
  }
}
