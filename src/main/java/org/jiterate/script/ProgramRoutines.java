package org.jiterate.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.freehep.math.minuit.Point;
import org.jiterate.io.InputException;
import org.jiterate.script.Interpreter.Style;
import org.jiterate.script.command.Dispatcher;
import org.jiterate.script.command.Input;
import org.jiterate.script.command.ParameterSection;
import org.jiterate.script.parse.Command;
import org.jiterate.script.parse.Option;
import org.jiterate.script.parse.ParameterLine;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.parse.Statement;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.state.Program;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.Routines;
import org.jiterate.script.state.Session;
import org.jspecify.annotations.Nullable;

/**
 * MINUIT's routines on a session. Their commands are those of scripts, but FCN gets no flag 1
 * unless it is asked for, and END leaves the parameters.
 */
final class ProgramRoutines implements Routines {
  /**
   * Stands for FCN where it has no value. MNSTAT must not give NaN, and a program that keeps the
   * lowest of several fits must not keep this one.
   */
  private static final double NO_VALUE = 1e30;

  private final Session session;
  private final Program program;
  private Dispatcher dispatcher;
  private ParameterSection definitions;
  private boolean hasRunDataBlocks;
  private boolean inputHasEnded;

  ProgramRoutines(Session session, Program program) {
    this.session = session;
    this.program = program;
    dispatcher = newDispatcher();
    definitions = newDefinitions();
  }

  private Dispatcher newDispatcher() {
    return new Dispatcher(session, new Input(session), false);
  }

  private ParameterSection newDefinitions() {
    return new ParameterSection(session, ScriptLine.NOWHERE);
  }

  @Override
  public void setIterateByDefault(boolean wanted) {
    session.settings.iteratesByDefault = wanted;
  }

  @Override
  public void initialise() {
    session.beginBlock();
    session.settings.reset();
    session.fit.setErrorDef(1, false);
    session.out.redirect(null);
    program.units().printTo(0);
    dispatcher = newDispatcher();
    definitions = newDefinitions();
  }

  @Override
  public void setTitle(String title) {
    session.settings.title = title.strip();
  }

  @Override
  public boolean define(ParameterLine definition) {
    session.warnings.startRun();
    try {
      definitions.define(definition);
      return true;
    } catch (InputException e) {
      warn(String.valueOf(e.getMessage()));
      return false;
    }
  }

  @Override
  public Flag execute(String text, List<Double> arguments, boolean hasFcn) {
    if (text.isBlank()) {
      return Flag.BLANK;
    }
    String numbers = arguments.stream().map(String::valueOf).collect(Collectors.joining(" "));
    String shown = arguments.stream().map(Fortran::brief).collect(Collectors.joining(" "));
    ScriptLine line = lineOf(text.strip() + " " + shown);
    Statement written = Statement.of(lineOf(text));
    Statement statement = arguments.isEmpty() ? written : written.withArguments(numbers);
    Optional<Flag> leftToTheCaller = flagIfLinesMustFollow(statement);
    if (leftToTheCaller.isPresent()) {
      warn(InputException.quote(text.strip()) + " needs lines to read, so it is ignored here");
      return leftToTheCaller.get();
    }
    definitions = newDefinitions();
    // Fortran programs pass 0 for FCN where they expect no call, and that looks like an FCN.
    return withFcn(hasFcn && statement.mayCallFcn(), () -> run(line, statement));
  }

  private static ScriptLine lineOf(String text) {
    return new ScriptLine("", 0, 0, text);
  }

  private static Optional<Flag> flagIfLinesMustFollow(Statement statement) {
    if (statement.command() == Command.PARAMETERS) {
      return Optional.of(Flag.PARAMETERS);
    }
    if (statement.sets(Option.INPUT)) {
      return Optional.of(Flag.SET_INPUT);
    }
    if (statement.sets(Option.TITLE) && statement.rest().isEmpty()) {
      return Optional.of(Flag.SET_TITLE);
    }
    return statement.sets(Option.COVARIANCE) ? Optional.of(Flag.SET_COVARIANCE) : Optional.empty();
  }

  private Flag run(ScriptLine line, Statement statement) {
    Command command = statement.command();
    try {
      dispatcher.execute(line, statement);
    } catch (Refusal e) {
      warn(String.valueOf(e.getMessage()));
      if (command == null) {
        return Flag.UNKNOWN;
      }
      return e.isUnreadable() ? Flag.UNREADABLE : Flag.DONE;
    } catch (InputException e) {
      warn(String.valueOf(e.getMessage()));
      return Flag.UNREADABLE;
    }
    if (command != null && command.endsBlock()) {
      return switch (command) {
        case END -> Flag.END;
        case RETURN -> Flag.RETURN;
        default -> Flag.STOP;
      };
    }
    if (session.failures.list().isEmpty()) {
      return Flag.DONE;
    }
    if (!Double.isFinite(session.fit.fval())) {
      session.fit.setFval(NO_VALUE);
    }
    return Flag.FAILED;
  }

  @Override
  public Optional<List<double[]>> contour(int first, int second, int count) {
    List<Integer> variables = session.fit.variableNumbers();
    if (first == second || !variables.contains(first) || !variables.contains(second)) {
      warn("MNCONT needs two variable parameters, not " + first + " and " + second);
      return Optional.empty();
    }
    return Optional.of(withFcn(true, () -> atMost(count, boundary(first, second, count))));
  }

  private List<Point> boundary(int first, int second, int count) {
    try {
      return dispatcher.contourPoints(first, second, count);
    } catch (Refusal e) {
      warn(String.valueOf(e.getMessage()));
      return List.of();
    }
  }

  /** The program's arrays hold no more than it has asked for. */
  private static List<double[]> atMost(int count, List<Point> boundary) {
    int kept = Math.min(count, boundary.size());
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < kept; i++) {
      Point point = boundary.get(i * boundary.size() / kept);
      points.add(new double[] {point.first, point.second});
    }
    return points;
  }

  @Override
  public boolean runDataBlocks(boolean atTerminal) {
    boolean mayBeExhausted = hasRunDataBlocks;
    hasRunDataBlocks = true;
    initialise();
    Interpreter interpreter =
        new Interpreter(session, atTerminal ? Style.INTERACTIVE : Style.SCRIPT);
    try {
      readInput(interpreter);
    } catch (ScriptException e) {
      // A program may call MINUIT again and again, until the end of its input stops it.
      if (!(mayBeExhausted && inputHasEnded && session.fit.parameters().isEmpty())) {
        throw e;
      }
    }
    return !inputHasEnded && !facts().hasStopped();
  }

  @Override
  public void runCommands(boolean atTerminal) {
    Interpreter interpreter =
        new Interpreter(session, atTerminal ? Style.INTERACTIVE : Style.COMMANDS).finishingAtEnd();
    try {
      withFcn(true, () -> readInput(interpreter));
    } catch (ScriptException e) {
      if (e.outcome() != ScriptResult.Outcome.BAD_INPUT) {
        throw e;
      }
      warn(String.valueOf(e.getMessage()));
    }
  }

  private ScriptResult.Outcome readInput(Interpreter interpreter) {
    inputHasEnded = false;
    try {
      String name = "unit " + program.units().inputUnit();
      return interpreter.run(input -> input.openEditor(this::nextLine, name));
    } finally {
      session.blockEnded = false;
    }
  }

  private @Nullable String nextLine(String prompt) {
    String line = program.units().readInput(prompt);
    inputHasEnded = line == null;
    return line;
  }

  /** Does one routine's work, with the FCN that the program has passed to it, if it has. */
  private <T> T withFcn(boolean hasFcn, Supplier<T> work) {
    // FCN itself may have called this routine.
    boolean outerHasFcn = session.fcn.isAtHand();
    session.fcn.setAtHand(hasFcn);
    session.fcn.assumeStarted();
    session.fcn.outdateContext();
    session.doubtFcn();
    session.failures.forgetAll();
    session.warnings.startRun();
    program.forgetFunction(session.fit.point());
    try {
      return work.get();
    } finally {
      session.fcn.setAtHand(outerHasFcn);
      session.out.flush();
    }
  }

  @Override
  public void warn(String message) {
    session.warnings.send(message);
  }

  @Override
  public ScriptContext facts() {
    return session.fcn.facts();
  }
}
