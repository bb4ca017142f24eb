package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangeStatus;
import org.jiterate.data.JointCost;
import org.jiterate.fit.DataFit;
import org.jiterate.fit.FitAdvice;
import org.jiterate.fit.MinimaStage;
import org.jiterate.fit.Prediction;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Engine;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;

/** What {@code fit} prints, with trouble in capitals. */
public final class FitText {
  private static final int ERROR_DIGITS = 5;

  private FitText() {}

  /** Returns lines of text, each with its line break. */
  public static String of(DataFit dataFit, long calls) {
    Set<String> observables = dataFit.asked().observables().keySet();
    boolean intervals = dataFit.asked().ofParameters();
    IterateResult result = dataFit.fit().iterate();
    List<Prediction> predictions = dataFit.predictions().all();
    StringBuilder text = new StringBuilder(DataText.of(dataFit)).append('\n');
    if (dataFit.data().terms().size() > 1) {
      text.append(terms(dataFit.data(), result.values())).append('\n');
    }
    text.append(parameters(dataFit, intervals ? predictions : List.of()));
    if (!observables.isEmpty()) {
      text.append('\n').append(observables(predictions.subList(0, observables.size())));
    }
    for (Prediction prediction : predictions) {
      prediction.notes().forEach(note -> text.append(prediction.name() + ": " + note + "\n"));
    }
    text.append('\n');
    MinimaStage.describe(dataFit.fit()).forEach(sentence -> text.append(sentence).append('\n'));
    result.diagnostics().forEach(diagnostic -> text.append(diagnostic).append('\n'));
    text.append(
        dataFit.isValid()
            ? "The fit is valid"
            : "The fit is NOT VALID: " + FitAdvice.whyNotValid(dataFit));
    return text + " (" + Engine.name() + ", " + calls + " calls).\n";
  }

  private static String terms(JointCost data, double[] best) {
    TextTable table = new TextTable(false, List.of("term", "points", "cost"));
    double[] values = data.termValues(best);
    for (int i = 0; i < values.length; i++) {
      int points = i < data.costs().size() ? data.costs().get(i).points() : 0;
      table.add(
          List.of(data.terms().get(i).name(), String.valueOf(points), Numbers.of(values[i], 6)));
    }
    return table.text();
  }

  private static String parameters(DataFit dataFit, List<Prediction> intervals) {
    IterateResult result = dataFit.fit().iterate();
    List<String> heads = new ArrayList<>(List.of("parameter", "value", "error"));
    heads.addAll(dataFit.isValid() ? List.of() : List.of("error stands"));
    heads.addAll(intervals.isEmpty() ? List.of() : List.of("Lagrange interval"));
    TextTable table = new TextTable(heads.size() > 3, heads);
    for (Parameter parameter : States.parameters(result.state())) {
      String name = parameter.name();
      double error = result.error(name);
      List<String> row = new ArrayList<>(List.of(name, Numbers.value(result.value(name), error)));
      row.add(parameter.isVariable() ? Numbers.of(error, ERROR_DIGITS) : "fixed");
      if (!dataFit.isValid()) {
        row.add(!parameter.isVariable() ? "-" : dataFit.errorStands(name) ? "yes" : "NO");
      }
      if (!intervals.isEmpty()) {
        row.add(
            intervals.stream()
                .filter(prediction -> prediction.name().equals(name))
                .flatMap(prediction -> prediction.interval().stream())
                .map(FitText::interval)
                .findFirst()
                .orElse("-"));
      }
      table.add(row);
    }
    return table.text();
  }

  private static String observables(List<Prediction> observables) {
    TextTable table =
        new TextTable(true, List.of("observable", "value", "linear error", "Lagrange interval"));
    for (Prediction observable : observables) {
      table.add(
          List.of(
              observable.name(),
              Numbers.value(observable.value(), observable.error()),
              Numbers.of(observable.error(), ERROR_DIGITS),
              observable.interval().map(FitText::interval).orElse("-")));
    }
    return table.text();
  }

  private static String interval(LagrangeInterval interval) {
    if (interval.lowerStatus() == LagrangeStatus.CONSTANT) {
      return LagrangeStatus.CONSTANT.description();
    }
    return end(interval.lower(), interval.lowerStatus())
        + " to "
        + end(interval.upper(), interval.upperStatus());
  }

  private static String end(double offset, LagrangeStatus status) {
    String number =
        Double.isNaN(offset)
            ? "NOT FOUND"
            : (offset > 0 ? "+" : "") + Numbers.of(offset, ERROR_DIGITS);
    return status == LagrangeStatus.FOUND ? number : number + " (" + status.description() + ")";
  }
}
