package org.jiterate.script.command;

import static org.jiterate.script.print.Fortran.cell;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.freehep.math.minuit.Point;
import org.jiterate.EigenvectorSets;
import org.jiterate.IterateResult;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.io.AtomicFiles;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.print.NameColumn;
import org.jiterate.script.print.PointTable;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Observables.Named;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.ScriptFiles;
import org.jiterate.script.state.Session;

/** The eigenvector sets: EIGENSETS, DYNAMICSETS and EXPORTSETS. */
final class EigenvectorCommands {
  private final Session session;
  private final CurrentFit fit;
  private final Printer out;

  EigenvectorCommands(Session session) {
    this.session = session;
    fit = session.fit;
    out = session.out;
  }

  void atRise(CommandArguments arguments) {
    double rise = arguments.positive(1);
    show(
        "EIGENSETS",
        "A RISE OF " + Fortran.brief(rise * fit.errorDef()),
        "FCN does not reach the rise on every axis",
        result -> result.eigenvectorSets(rise));
  }

  void atDynamicTolerance(CommandArguments arguments) {
    double confidence = arguments.positive(0.68);
    if (confidence <= 0.5 || confidence >= 1) {
      throw new Refusal("DYNAMICSETS takes a confidence between 0.5 and 1, such as 0.68");
    }
    show(
        "DYNAMICSETS",
        "A DYNAMIC TOLERANCE OF CONFIDENCE " + Fortran.brief(confidence),
        "some direction is bounded by no term",
        result -> result.dynamicEigenvectorSets(confidence));
  }

  void export(String arguments) {
    Path name =
        ScriptFiles.named(arguments).orElseThrow(() -> new Refusal("EXPORTSETS needs a file"));
    EigenvectorSets sets = fit.findings().printedSets;
    if (sets == null) {
      throw new Refusal("there are no sets at this minimum; run EIGENSETS or DYNAMICSETS first");
    }
    Path file = session.settings.directory.resolve(name);
    AtomicFiles.write(file, sets.toTable());
    if (session.prints(0)) {
      out.line(" EIGENVECTOR SETS WRITTEN TO " + file);
    }
  }

  /** Walks the eigenvectors and keeps the sets for the result, or records why that failed. */
  Optional<EigenvectorSets> walk(
      String command, IterateResult result, Function<IterateResult, EigenvectorSets> how) {
    try {
      EigenvectorSets sets = how.apply(result);
      fit.findings().keep(sets);
      session.failures.makeGood(command);
      return Optional.of(sets);
    } catch (IllegalStateException e) {
      StoppedException.checkInterrupt();
      session.fail(command, command + " failed: " + e.getMessage());
      return Optional.empty();
    }
  }

  private void show(
      String command,
      String tolerance,
      String ifInvalid,
      Function<IterateResult, EigenvectorSets> how) {
    List<Named> observables = session.observables.all();
    Hessians hessians = new Hessians(session);
    IterateResult result = hessians.standing();
    EigenvectorSets sets = walk(command, result, how).orElse(null);
    fit.findings().printedSets = sets;
    if (sets == null) {
      return;
    }
    out.blank();
    out.format(" EIGENVECTOR SETS AT %s, STIFFEST FIRST", tolerance);
    printSets(sets);
    if (!observables.isEmpty()) {
      printErrors(observables, sets, result.values());
    }
    if (!sets.isValid()) {
      session.fail(command, command + " failed: " + ifInvalid);
    }
    hessians.requireAccurate(result);
  }

  private void printSets(EigenvectorSets sets) {

    PointTable table = new PointTable(out, fit.variableNumbers());
    table.heading();
    for (int i = 0; i < sets.members().size(); i++) {
      EigenvectorSets.Member set = sets.members().get(i);
      out.format(
          " SET%4d  EIGENVECTOR%4d%s  Z=%s  RISE=%s  %s",
          i + 1,
          set.eigenvector() + 1,
          i % 2 == 0 ? "+" : "-",
          cell(set.z()),
          cell(set.deltaChi2() * fit.errorDef()),
          set.boundingTerm()
              .map(term -> "BOUNDED BY " + term)
              .orElse(set.status().name().replace('_', ' ')));
      table.row(set.parameters());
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
