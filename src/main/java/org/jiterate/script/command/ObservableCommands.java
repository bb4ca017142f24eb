package org.jiterate.script.command;

import static org.jiterate.io.InputException.quote;
import static org.jiterate.script.print.Fortran.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jiterate.IterateResult;
import org.jiterate.io.InputException;
import org.jiterate.numeric.Covariances;
import org.jiterate.script.parse.Fields;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.print.NameColumn;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.MeasuredObservable;
import org.jiterate.script.state.Observables.Named;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Session;

/** OBSERVABLE, and the errors of observables from the Hessian: PROPAGATE. */
public final class ObservableCommands {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  private final Session session;
  private final CurrentFit fit;
  private final Printer out;

  /** Works on the session's fit and observables. */
  public ObservableCommands(Session session) {
    this.session = session;
    fit = session.fit;
    out = session.out;
  }

  void define(String definition) {
    int equals = definition.indexOf('=');
    String written = definition.substring(0, Math.max(0, equals)).strip();
    String name = Fields.unquoted(written);
    if (name.isBlank() || (name.equals(written) && !NAME.matcher(name).matches())) {
      throw new InputException(
          "write OBSERVABLE name = formula, with a name of letters, digits and _, or in quotes");
    }
    if (fit.names().contains(name)) {
      throw new InputException(quote(name) + " is the name of a parameter");
    }
    session.observables.define(name, definition.substring(equals + 1).strip());
  }

  /** Records the value of each of the script's formulas that no command has measured. */
  public void evaluateFormulas() {
    for (Named named : session.observables.ofFormulas()) {
      fit.findings()
          .observables
          .computeIfAbsent(named.name(), name -> MeasuredObservable.at(named, fit.point()));
    }
  }

  void show() {
    List<Named> all = session.observables.all();
    if (all.isEmpty()) {
      out.line(" THERE ARE NO OBSERVABLES");
    }
    for (Named named : all) {
      out.format(
          " %s =%s", named.name(), Fortran.g(named.function().applyAsDouble(fit.point()), 15, 7));
    }
  }

  void propagate(CommandArguments arguments) {
    List<Named> chosen = new ArrayList<>();
    while (!arguments.isEmpty()) {
      chosen.add(session.observables.find(arguments.word()));
    }
    if (chosen.isEmpty()) {
      chosen.addAll(session.observables.requireSome());
    }
    Hessians hessians = new Hessians(session);
    IterateResult result = hessians.standing();
    chosen.removeIf(named -> !isFinite(session, "PROPAGATE", named, result));
    out.blank();
    out.line("      OBSERVABLE                                 ERROR FROM");
    out.line("  NO.   NAME        VALUE          ERROR          GRADIENT");
    NameColumn names = new NameColumn(chosen.stream().map(Named::name));
    for (int i = 0; i < chosen.size(); i++) {
      Named named = chosen.get(i);
      MeasuredObservable found = record(session, named, result);
      double error = found.error();
      String traditional = cell(result.gradientErrorOf(named.function()));
      out.line(names.row(i + 1, named.name(), cell(found.value()), cell(error), traditional));

      if (Double.isNaN(error)) {
        session.fail(
            named.subject("PROPAGATE"), "PROPAGATE found no error for " + quote(named.name()));
      }
    }
    if (chosen.size() > 1) {
      printCorrelations(result.covarianceOf(chosen.stream().map(Named::function).toList()));
    }
    hessians.requireAccurate(result);
  }

  /** Records an observable's value and linear error, and keeps what else is known of it. */
  static MeasuredObservable record(Session session, Named named, IterateResult result) {
    MeasuredObservable found =
        MeasuredObservable.at(named, result.values()).withError(result.errorOf(named.function()));
    return session
        .fit
        .findings()
        .observables
        .merge(named.name(), found, MeasuredObservable::updatedBy);
  }

  /** Starts a command's work on an observable, which fails if that has no value at the minimum. */
  static boolean isFinite(Session session, String command, Named named, IterateResult result) {
    double value = named.function().applyAsDouble(result.values());
    if (Double.isFinite(value)) {
      session.failures.makeGood(named.subject(command));
    } else {
      session.fail(
          named.subject(command),
          "the observable " + quote(named.name()) + " is " + value + " at the minimum");
    }
    return Double.isFinite(value);
  }

  private void printCorrelations(double[][] covariance) {
    double[][] correlations = Covariances.correlations(covariance);
    out.blank();
    out.line(" OBSERVABLE  CORRELATION COEFFICIENTS");
    for (int i = 0; i < correlations.length; i++) {
      double[] row = Arrays.copyOf(correlations[i], i + 1);
      out.wrapped(Fortran.i(i + 1, 9) + " ", row, 14, value -> Fortran.f(value, 7, 3));
    }
  }
}
