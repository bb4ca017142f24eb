package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jiterate.IterateResult;
import org.jiterate.fit.Fit;
import org.jiterate.fit.Flaw;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.Spaces;

/**
 * The results that open the terminal's text and the page.
 *
 * @param parameters those of the free parameters
 * @param observables those of the observables
 * @param upperLimits a sentence on each upper limit
 */
record Quotes(List<Quote> parameters, List<Quote> observables, List<String> upperLimits) {
  /** More of either kind would push the verdict off the screen. */
  private static final int MOST_SHOWN = 16;

  /** Takes the errors from the fit, and the intervals and the validity from its summary. */
  static Quotes of(Fit fit, FitSummary summary) {
    IterateResult result = fit.iterate();
    List<Parameter> shown =
        Parameter.renamed(Fit.parametersOf(result), summary.names().orElse(List.of()));
    List<Quote> parameters = new ArrayList<>();
    for (int i : Spaces.variableIndices(shown)) {
      Parameter parameter = shown.get(i);
      String measured = result.names().get(i);
      boolean stands = Flaw.errorStands(summary.flaw(), result, measured);
      double error = stands ? parameter.error() : Double.NaN;
      Quote quote = quote(parameter.name(), measured, i, parameter.value(), error, summary);
      parameters.add(
          isOfAnotherFormula(parameter.name(), summary) ? quote.withoutIntervals() : quote);
    }
    Set<String> ofParameters = parameters.stream().map(Quote::name).collect(Collectors.toSet());
    boolean allStand = Flaw.allErrorsStand(summary.flaw(), result);
    List<Quote> observables = new ArrayList<>();
    for (FitSummary.Observable observable : summary.observables()) {
      String name = observable.name();
      if (!ofParameters.contains(name) || isOfAnotherFormula(name, summary)) {
        double error = allStand ? observable.error() : Double.NaN;
        observables.add(quote(name, name, -1, observable.value(), error, summary));
      }
    }
    return new Quotes(parameters, observables, upperLimitsOf(summary));
  }

  private static List<String> upperLimitsOf(FitSummary summary) {
    return summary.upperLimits().stream()
        .map(
            limit ->
                Flaw.rangesStand(summary.flaw())
                    ? limit.describe()
                    : "No upper limit of %s stands, since there is a lower minimum."
                        .formatted(limit.name()))
        .toList();
  }

  /** An observable with a parameter's name is that parameter, unless its formula says otherwise. */
  private static boolean isOfAnotherFormula(String name, FitSummary summary) {
    return !summary.formulas().getOrDefault(name, name).strip().equals(name);
  }

  private static Quote quote(
      String name, String measured, int index, double value, double error, FitSummary summary) {
    List<ShownInterval> intervals = new ArrayList<>();
    summary.observables().stream()
        .filter(observable -> observable.name().equals(name))
        .forEach(observable -> intervals.addAll(observable.intervals()));
    summary
        .advised()
        .filter(any -> intervals.stream().noneMatch(ShownInterval::isStandard))
        .map(advised -> advised.sought().get(measured))
        .ifPresent(found -> intervals.add(ShownInterval.of(found, value, Optional.empty())));
    if (!Flaw.rangesStand(summary.flaw())) {
      intervals.removeIf(ShownInterval::hasEnds);
    }
    boolean isAdvised = summary.advised().filter(all -> all.isAdvised(measured)).isPresent();
    double finiteError = Double.isFinite(error) ? error : Double.NaN;
    return new Quote(name, index, value, finiteError, intervals, isAdvised);
  }

  List<Quote> all() {
    return Stream.concat(parameters.stream(), observables.stream()).toList();
  }

  /** Returns one line for each result, or for the first few and then one on the rest. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    addLines(lines, parameters, "parameter");
    addLines(lines, observables, "observable");
    lines.addAll(upperLimits);
    return lines;
  }

  private static void addLines(List<String> lines, List<Quote> quotes, String kind) {
    quotes.stream().limit(MOST_SHOWN).map(Quote::text).forEach(lines::add);
    if (quotes.size() > MOST_SHOWN) {
      lines.add(
          "and %s in the table"
              .formatted(Numbers.count(quotes.size() - MOST_SHOWN, "more " + kind)));
    }
  }

  /** Returns the lines for a terminal, each with its line break, and an empty one after any. */
  String text() {
    String text =
        lines().stream().map(line -> Text.oneLine(line) + "\n").collect(Collectors.joining());
    return text.isEmpty() ? "" : text + "\n";
  }

  /** Returns the intervals of one result for a table's cell. */
  static String intervalsOf(String name, List<Quote> among) {
    return among.stream()
        .filter(quote -> quote.name().equals(name) && !quote.intervals().isEmpty())
        .findFirst()
        .map(quote -> ShownInterval.describe(quote.intervals()))
        .orElse("not sought");
  }
}
