package org.jiterate.script.command;

import static org.jiterate.io.InputException.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.freehep.math.minuit.Point;
import org.hipparchus.exception.MathRuntimeException;
import org.jiterate.io.Suggestions;
import org.jiterate.script.ScriptFcn;
import org.jiterate.script.parse.Command;
import org.jiterate.script.parse.Fields;
import org.jiterate.script.parse.Option;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.parse.Statement;
import org.jiterate.script.print.Help;
import org.jiterate.script.print.ResultBlock;
import org.jiterate.script.print.ResultBlock.Layout;
import org.jiterate.script.print.SaveFormat;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.ScriptFiles;
import org.jiterate.script.state.Session;
import org.jiterate.script.state.StandingFailures;

/** Hands each command to the class that does it. */
public final class Dispatcher {
  /** The file of Fortran's unit 7. */
  private static final Path SAVE_FILE = Path.of("fort.7");

  private final Session session;
  private final SetCommands set;
  private final ShowCommands show;
  private int count;

  /** Makes a dispatcher for one run. */
  public Dispatcher(Session session, Input input, boolean hasTerminal) {
    this.session = session;
    set = new SetCommands(session, input, hasTerminal);
    show = new ShowCommands(session, input);
  }

  /** Runs one command, refusing one that is unknown. */
  public void execute(ScriptLine line, Statement statement) {
    Command command = statement.command();
    if (command == null) {
      session.out.line(" UNKNOWN COMMAND IGNORED: " + line.text().strip());
      throw new Refusal(
          "unknown command "
              + quote(statement.word())
              + Suggestions.hint(statement.word(), Command.names()));
    }
    count += statement.sets(Option.TITLE) ? 0 : 1;
    if (session.prints(0) && !statement.sets(Option.TITLE)) {
      session.out.line(" **********");
      session.out.format(" **%5d **%s", count, ScriptLine.withoutHashComment(line.text()).strip());
      session.out.line(" **********");
    }
    session.out.flush();
    session.fcn.beginCommand(command.name());
    try {
      if (command.measuresFcn()) {
        measuring(() -> run(command, line, statement));
      } else {
        run(command, line, statement);
      }
    } catch (IllegalArgumentException | MathRuntimeException e) {
      // The numerics refuse this way, as when FCN no longer gives the values it gave before.
      session.fail(StandingFailures.ERRORS, command + " failed: " + e.getMessage());
    }
  }

  /** Does what MNCONTOUR does, but prints only as the print level asks, and returns the points. */
  public List<Point> contourPoints(int first, int second, int count) {
    CommandArguments arguments =
        new CommandArguments(first + " " + second + " " + count, session.fit);
    List<Point> points = new ArrayList<>();
    session.fcn.beginCommand(Command.MNCONTOUR.name());
    session.out.setSilent(!session.prints(0));
    try {
      measuring(() -> points.addAll(new ProfileCommands(session).contour(arguments)));
    } finally {
      session.out.setSilent(false);
    }
    return points;
  }

  /** Runs a command that rests on earlier values of FCN, which a program may have made untrue. */
  private void measuring(Runnable command) {
    if (session.servesProgram()) {
      session.fingerprint.check();
      command.run();
      session.fingerprint.take();
    } else {
      command.run();
    }
  }

  private void run(Command command, ScriptLine line, Statement statement) {
    CommandArguments arguments = new CommandArguments(statement.rest(), session.fit);
    switch (command) {
      case MIGRAD -> new FitCommands(session).migrad(arguments.numbersOnly());
      case MINIMIZE -> new FitCommands(session).minimize(arguments.numbersOnly());
      case SIMPLEX -> new FitCommands(session).simplex(arguments.numbersOnly());
      case HESSE -> new FitCommands(session).hesse();
      case IMPROVE -> new SearchCommands(session).improve(arguments.numbersOnly());
      case SEEK -> new SearchCommands(session).seek(arguments.numbersOnly());
      case JUMP -> new SearchCommands(session).jump(arguments.numbersOnly());
      case SCAN -> new ScanCommands(session).scan(arguments.withoutFillers());
      case CONTOUR -> new ScanCommands(session).contour(arguments.withoutFillers());
      case FIX -> new ParameterCommands(session).fix(arguments.withoutFillers());
      case RELEASE -> new ParameterCommands(session).release(arguments.withoutFillers());
      case RESTORE -> new ParameterCommands(session).restore(arguments.numbersOnly());
      case CALL -> call((int) arguments.numbersOnly().number());
      case CLEAR -> clear();
      case SAVE -> save(statement.rest());
      case SET -> set.set(option(statement), line, statement.rest());
      case SHOW -> show.show(option(statement));
      case HELP -> Help.print(session.out, statement.rest());
      case TOP -> session.out.line(Integer.toString(session.settings.page));
      case STANDARD, GENETIC -> {}
      case END, RETURN, EXIT, STOP -> end(arguments.numbersOnly().number() == 0);
      case COVARIANCE -> throw new Refusal("write SET COVARIANCE or SHOW COVARIANCE");
      case MINOS -> new ProfileCommands(session).minos(arguments.withoutFillers());
      case MNCONTOUR -> new ProfileCommands(session).contour(arguments.withoutFillers());
      case LAGRANGE -> new ProfileCommands(session).lagrange(arguments);
      case ITERATE -> new Hessians(session).iterate(arguments.numbersOnly());
      case MYSTUFF -> new HessianTables(session).mystuff(arguments.numbersOnly());
      case COMPARE -> new HessianTables(session).compare();
      case OBSERVABLE -> new ObservableCommands(session).define(statement.rest());
      case PROPAGATE -> new ObservableCommands(session).propagate(arguments);
      case EIGENSETS -> new EigenvectorCommands(session).atRise(arguments.numbersOnly());
      case DYNAMICSETS ->
          new EigenvectorCommands(session).atDynamicTolerance(arguments.numbersOnly());
      case EXPORTSETS -> new EigenvectorCommands(session).export(statement.rest());
      case FINDMINIMA -> new MinimaCommand(session).run(arguments.numbersOnly());
      case EXPERIMENTS -> new ExperimentCommands(session).list();
      case SENSITIVITY -> new ExperimentCommands(session).sensitivity(arguments);
      default -> throw new IllegalStateException(command + " never reaches the dispatcher");
    }
  }

  private Option option(Statement statement) {
    if (statement.option() != null) {
      return statement.option();
    }
    String command = String.valueOf(statement.command());
    Help.print(session.out, command);
    String word = Fields.split(statement.rest()).stream().findFirst().orElse("");
    throw new Refusal(
        word.isEmpty()
            ? command + " needs an option"
            : "unknown "
                + command
                + " option "
                + quote(word)
                + Suggestions.hint(word, Option.names()));
  }

  private void call(int flag) {
    double value = session.fcn.call(flag);
    if (flag > 5) {
      session.fit.forgetResults();
      session.fit.setFval(value);
      ResultBlock.report(session, "CALL fcn", "RESET", Layout.LIMITS);
    }
    if (session.servesProgram()) {
      keepForProgram(value, flag);
    }
  }

  /** CALL FCN is how a program gets FCN at a point into MNSTAT, and into the printout. */
  private void keepForProgram(double value, int flag) {
    session.doubtFcn();
    boolean onlyReadsOrWrites = flag == ScriptFcn.START || flag == ScriptFcn.END;
    if (Double.isNaN(session.fit.fval())) {
      session.fit.setFval(value);
      ResultBlock.report(session, "CALL fcn", "RESET", Layout.of(session.fit.quality()));
    } else if (!onlyReadsOrWrites) {
      session.fit.setFval(value);
    }
  }

  private void clear() {
    session.fit.clear();
    session.fcn.reset(false);
    session.observables.forgetFormulas();
  }

  private void end(boolean withFlag) {
    boolean hasFit = !session.blockEnded && !session.fit.parameters().isEmpty();
    if (withFlag && hasFit && session.fcn.isAtHand()) {
      session.fval();
      session.fcn.end();
    }
  }

  private void save(String arguments) {
    if (session.fit.parameters().isEmpty()) {
      throw new Refusal("there are no parameters to save");
    }
    String text = SaveFormat.write(session.settings.title, session.fit);
    String place = saveIn(CommandArguments.isFiller(arguments) ? "" : arguments, text);
    if (session.prints(0)) {
      session.out.line(" CURRENT VALUES SAVED IN " + place);
    }
  }

  /** Returns where the text has gone. */
  private String saveIn(String arguments, String text) {
    OptionalInt unit = ScriptFiles.unitAlone(arguments);
    if (session.units != null && unit.isPresent()) {
      return "UNIT " + session.units.save(unit.getAsInt(), text);
    }
    Path file = session.settings.directory.resolve(ScriptFiles.named(arguments).orElse(SAVE_FILE));
    ScriptFiles.append(file, text);
    return file.toString();
  }
}
