package org.jiterate.cli;

import java.util.List;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangeStatus;
import org.jiterate.fit.Prediction;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Engine;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.report.TextTable;

/** What {@code fit} prints, with trouble in capitals. */
final class FitText {
  private static final int ERROR_DIGITS = 5;

  private FitText() {}

  static String of(DataFit dataFit, List<Prediction> observables, boolean valid, long calls) {
    IterateResult result = dataFit.fit().iterate();
    StringBuilder text = new StringBuilder(dataFit.text()).append('\n').append(parameters(result));
    if (!observables.isEmpty()) {
      text.append('\n').append(observables(observables));
    }
    text.append('\n');
    result.diagnostics().forEach(diagnostic -> text.append(diagnostic).append('\n'));
    text.append(
        valid
            ? "The fit is valid"
            : "The fit is NOT VALID: "
                + reason(dataFit)
                + "; try other starts, or a simpler model");
    return text + " (" + Engine.name() + ", " + calls + " calls).\n";
  }

  private static String reason(DataFit dataFit) {
    if (dataFit.fit().isValid()) {
      return "there is a lower minimum";
    }
    return dataFit.fit().iterate().isAccurate()
        ? "it has not converged"
        : "its errors cannot be trusted";
  }

  private static String parameters(IterateResult result) {
    TextTable table = new TextTable(false, List.of("parameter", "value", "error"));
    for (Parameter parameter : States.parameters(result.state())) {
      double error = result.error(parameter.name());
      table.add(
          List.of(
              parameter.name(),
              Numbers.value(result.value(parameter.name()), error),
              parameter.isVariable() ? Numbers.of(error, ERROR_DIGITS) : "fixed"));
    }
    return table.text();
  }

  private static String observables(List<Prediction> observables) {
    TextTable table =
        new TextTable(true, List.of("observable", "value", "linear error", "Lagrange interval"));
    StringBuilder notes = new StringBuilder();
    for (Prediction observable : observables) {
      table.add(
          List.of(
              observable.name(),
              Numbers.value(observable.value(), observable.error()),
              Numbers.of(observable.error(), ERROR_DIGITS),
              observable.interval().map(FitText::interval).orElse("-")));
      observable.notes().forEach(note -> notes.append(observable.name() + ": " + note + "\n"));
    }
    return table.text() + notes;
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
