package org.jiterate.script.command;

import static org.jiterate.script.print.Fortran.cell;

import java.util.List;
import org.jiterate.LagrangeCommand;
import org.jiterate.LocalMinimum;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.print.PointTable;
import org.jiterate.script.print.ResultBlock;
import org.jiterate.script.print.ResultBlock.Layout;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Session;

/** FINDMINIMA, after which MINOS, MNCONTOUR and LAGRANGE cover every minimum that it has found. */
final class MinimaCommand {
  private static final String NAME = "FINDMINIMA";

  private final Session session;
  private final CurrentFit fit;

  MinimaCommand(Session session) {
    this.session = session;
    fit = session.fit;
  }

  void run(CommandArguments arguments) {
    int calls = arguments.count(0);
    Hessians hessians = new Hessians(session);
    LagrangeCommand command = ProfileCommands.command(session, hessians.asStart());
    List<LocalMinimum> minima;
    try {
      minima = (calls > 0 ? command.withMaxCalls(calls) : command).findMinima();
    } catch (IllegalStateException cutShort) {
      StoppedException.checkInterrupt();
      session.fail(NAME, NAME + " failed: " + cutShort.getMessage());
      return;
    }
    session.failures.makeGood(NAME);
    print(minima);
    LocalMinimum lowest = minima.get(0);
    if (lowest.deltaChi2() < -MinuitRun.EQUALLY_LOW) {
      fit.moveTo(lowest.parameters(), lowest.fval());
      fit.forgetResults();
      ResultBlock.report(session, "FINDMIN", "NEW MINIMU", Layout.LIMITS);
      hessians.standing();
    }
    fit.findings().minima = minima;
  }

  private void print(List<LocalMinimum> minima) {
    Printer out = session.out;
    PointTable table = new PointTable(out, fit.variableNumbers());
    out.blank();
    out.format(" FINDMINIMA FOUND %d, LOWEST FIRST", minima.size());
    table.heading();
    for (int i = 0; i < minima.size(); i++) {
      LocalMinimum minimum = minima.get(i);
      double rise = minimum.fval() - minima.get(0).fval();
      out.format(
          " MINIMUM%4d  FCN=%s  RISE=%s", i + 1, Fortran.g(minimum.fval(), 15, 7), cell(rise));
      table.row(minimum.parameters());
    }
  }
}
