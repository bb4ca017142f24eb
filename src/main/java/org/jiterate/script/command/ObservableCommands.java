package org.jiterate.script.command;

import static org.jiterate.io.InputException.quote;
import static org.jiterate.script.print.Fortran.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.freehep.math.minuit.Point;
import org.jiterate.EigenvectorSets;
import org.jiterate.IterateResult;
import org.jiterate.eval.internal.StoppedException;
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

/** OBSERVABLE, and the errors of observables from the Hessian: PROPAGATE and EIGENSETS. */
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
      MeasuredObservable found = MeasuredObservable.at(named, result.values());
      double error = result.errorOf(named.function());
      String traditional = cell(result.gradientErrorOf(named.function()));
      out.line(names.row(i + 1, named.name(), cell(found.value()), cell(error), traditional));
      fit.findings()
          .observables
          .merge(named.name(), found.withError(error), MeasuredObservable::updatedBy);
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

  void eigensets(CommandArguments arguments) {
    double rise = arguments.positive(1);
    List<Named> observables = session.observables.all();
    Hessians hessians = new Hessians(session);
    IterateResult result = hessians.standing();
    EigenvectorSets sets;
    try {
      sets = result.eigenvectorSets(rise);
    } catch (IllegalStateException e) {
      StoppedException.checkInterrupt();
      session.fail("EIGENSETS", "EIGENSETS failed: " + e.getMessage());
      return;
    }
    printSets(sets);
    if (!observables.isEmpty()) {
      printErrors(observables, sets, result.values());
    }
    if (sets.isValid()) {
      session.failures.makeGood("EIGENSETS");
    } else {
      session.fail("EIGENSETS", "EIGENSETS failed: FCN does not reach the rise on every axis");
    }
    hessians.requireAccurate(result);
  }

  private void printSets(EigenvectorSets sets) {
    out.blank();
    out.format(
        " EIGENVECTOR SETS AT A RISE OF %s, STIFFEST FIRST",
        Fortran.brief(sets.deltaChi2() * fit.errorDef()));
    List<Integer> numbers = fit.variableNumbers();
    double[] asValues = numbers.stream().mapToDouble(k -> k).toArray();
    out.wrapped(" NO. ", asValues, 5, number -> Fortran.i((long) number, 20));
    for (int i = 0; i < sets.members().size(); i++) {
      EigenvectorSets.Member set = sets.members().get(i);
      out.format(
          " SET%4d  EIGENVECTOR%4d%s  Z=%s  RISE=%s  %s",
          i + 1,
          set.eigenvector() + 1,
          i % 2 == 0 ? "+" : "-",
          cell(set.z()),
          cell(set.deltaChi2() * fit.errorDef()),
          set.status().name().replace('_', ' '));
      double[] all = set.parameters();
      double[] values = numbers.stream().mapToDouble(k -> all[k - 1]).toArray();
      out.wrapped("     ", values, 5, value -> Fortran.e(value, 20, 12));
    }
  }

  private void printErrors(List<Named> observables, EigenvectorSets sets, double[] minimum) {
    out.blank();
    out.line("      OBSERVABLE                    ERRORS FROM THE SETS");
    out.line("  NO.   NAME        VALUE        NEGATIVE      POSITIVE");
    NameColumn names = new NameColumn(observables.stream().map(Named::name));
    for (int i = 0; i < observables.size(); i++) {
      Named named = observables.get(i);
      Point errors = sets.errorsOf(named.function());
      String value = cell(named.function().applyAsDouble(minimum));
      out.line(names.row(i + 1, named.name(), value, cell(errors.first), cell(errors.second)));
    }
  }
}
