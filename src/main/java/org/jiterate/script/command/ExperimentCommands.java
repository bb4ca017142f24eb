package org.jiterate.script.command;

import static org.jiterate.io.InputException.quote;
import static org.jiterate.script.print.Fortran.cell;

import java.util.List;
import java.util.Map;
import org.jiterate.EigenvectorSets;
import org.jiterate.IterateResult;
import org.jiterate.TermResult;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.print.NameColumn;
import org.jiterate.script.print.TermTables;
import org.jiterate.script.state.Observables.Named;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Session;

/** EXPERIMENTS and SENSITIVITY, for an FCN that is a sum of terms. */
final class ExperimentCommands {
  private final Session session;
  private final Printer out;

  ExperimentCommands(Session session) {
    this.session = session;
    out = session.out;
  }

  void list() {
    List<TermResult> terms = new Hessians(session).asStart().terms();
    if (terms.isEmpty()) {
      session.fail(
          "EXPERIMENTS",
          "EXPERIMENTS failed: FCN gave no terms; it must be a SumFcn, or a worker with terms");
      return;
    }
    session.failures.makeGood("EXPERIMENTS");
    out.blank();
    out.line(" TERMS AT THE MINIMUM, WITH CHI2 = FCN / UP");
    out.line("  NO.   NAME        POINTS         CHI2       PROBABILITY");
    NameColumn names = new NameColumn(terms.stream().map(TermResult::name));
    int number = 0;
    for (TermResult term : terms) {
      String probability = term.points() > 0 ? cell(term.probability()) : "    penalty";
      out.line(
          names.row(
              ++number,
              term.name(),
              Fortran.i(term.points(), 10) + "    ",
              cell(term.chi2()),
              probability));
    }
  }

  void sensitivity(CommandArguments arguments) {
    List<Named> chosen =
        arguments.isEmpty()
            ? session.observables.requireSome()
            : List.of(session.observables.find(arguments.word()));
    arguments.takes("DELTA");
    double rise = arguments.positive(1);
    arguments.end();
    Hessians hessians = new Hessians(session);
    IterateResult result = hessians.standing();
    new EigenvectorCommands(session)
        .walk("SENSITIVITY", result, start -> start.eigenvectorSets(rise))
        .ifPresent(sets -> chosen.forEach(named -> print(named, sets, result)));
    hessians.requireAccurate(result);
  }

  private void print(Named named, EigenvectorSets sets, IterateResult result) {
    if (!ObservableCommands.isFinite(session, "SENSITIVITY", named, result)) {
      return;
    }
    Map<String, Double> sensitivities;
    try {
      sensitivities = sets.sensitivitiesOf(named.function());
    } catch (IllegalArgumentException | IllegalStateException e) {
      session.fail(
          named.subject("SENSITIVITY"),
          "SENSITIVITY failed for " + quote(named.name()) + ": " + e.getMessage());
      return;
    }
    ObservableCommands.record(session, named, result);
    out.blank();
    out.format(
        " CHANGE OF EACH TERM'S CHI2 WHEN %s RISES BY ITS ERROR AT DELTA CHI2 = %s",
        named.name(), Fortran.brief(sets.deltaChi2()));
    TermTables.print(out, "SENSITIVITY", List.of(sensitivities));
  }
}
