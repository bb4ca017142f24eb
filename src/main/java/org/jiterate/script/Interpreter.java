package org.jiterate.script;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jiterate.eval.FcnException;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.io.InputException;
import org.jiterate.script.ScriptResult.Outcome;
import org.jiterate.script.command.Dispatcher;
import org.jiterate.script.command.Input;
import org.jiterate.script.command.ObservableCommands;
import org.jiterate.script.command.ParameterSection;
import org.jiterate.script.command.Titles;
import org.jiterate.script.parse.Command;
import org.jiterate.script.parse.Fields;
import org.jiterate.script.parse.Option;
import org.jiterate.script.parse.ParameterLine;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.parse.Statement;
import org.jiterate.script.print.ResultBlock;
import org.jiterate.script.print.ResultBlock.Layout;
import org.jiterate.script.print.SaveFormat;
import org.jiterate.script.state.Observables;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.Session;
import org.jspecify.annotations.Nullable;

/** One run: takes the lines through a data block's title, parameters and commands. */
final class Interpreter {
  /** What the lines come from. */
  enum Style {
    /** Data blocks. */
    SCRIPT,
    /** Commands and parameter lines from a program. */
    COMMANDS,
    /** Commands and parameter lines from a person, who can put a mistake right. */
    INTERACTIVE,
    /** The same from a line editor, where an interrupt stops only the command. */
    EDITOR;

    boolean isTyped() {
      return this == INTERACTIVE || this == EDITOR;
    }
  }

  private enum Part {
    BEFORE_TITLE,
    /** SET TITLE had words after it. MINUIT ignores them, and takes the next line. */
    TITLE_MAY_FOLLOW,
    AFTER_TITLE,
    COMMANDS,
    FINISHED
  }

  private static final int ORIGIN_WIDTH = 8;

  private final Session session;
  private final Style style;
  private final Input input;
  private final Dispatcher dispatcher;

  /** By file, the parameters of its last SAVE, which a later one in that file replaces. */
  private final Map<String, List<Integer>> savedNumbers = new HashMap<>();

  private Part part;
  private @Nullable ParameterSection section;
  private String sectionSource = "";
  private boolean sawStatement;
  private boolean sawDefinition;
  private boolean finishesAtEnd;

  /** Whether FCN has just had a call with a flag, in which it could have read lines. */
  private boolean cardsMayFollow;

  Interpreter(Session session, Style style) {
    this.session = session;
    this.style = style;
    input = new Input(session);
    dispatcher = new Dispatcher(session, input, style.isTyped());
    part = firstPart();
  }

  /** Makes END finish the run, in place of starting another data block. */
  Interpreter finishingAtEnd() {
    finishesAtEnd = true;
    return this;
  }

  Outcome run(Consumer<Input> opener) {
    session.warnings.startRun();
    session.failures.forgetEarlierBlocks();
    session.settings.interactive = style.isTyped();
    session.fcn.beginRun(input);
    try (input) {
      locating(() -> opener.accept(input));
      String name = input.name();
      while (part != Part.FINISHED) {
        step();
      }
      if (style == Style.SCRIPT && !sawStatement) {
        throw new ScriptException(
            Outcome.BAD_INPUT, name + " holds no parameters and no commands", null);
      }
      locating(session.fcn::renewContext);
      return session.failures.list().isEmpty() ? Outcome.SUCCESS : Outcome.FIT_FAILED;
    } catch (StoppedException e) {
      session.out.line(" INTERRUPTED");
      flushInterrupted();
      return Outcome.INTERRUPTED;
    }
  }

  private void step() {
    try {
      locating(
          () -> {
            ScriptLine line =
                input.prompting(
                    section == null ? Input.COMMAND_PROMPT : "PARAMETERS> ", input::next);
            session.fcn.outdateContext();
            if (line == null) {
              part = Part.FINISHED;
              closeSection(style == Style.SCRIPT);
            } else {
              session.warnings.moveTo(line);
              take(style.isTyped() ? withQuitAsExit(line) : line);
            }
            if (part == Part.FINISHED && style == Style.SCRIPT && hasParameters()) {
              session.fval();
              new ObservableCommands(session).evaluateFormulas();
            }
          });
    } catch (ScriptException e) {
      if (!session.settings.interactive || session.settings.strict) {
        throw e;
      }
      session.warnings.send(String.valueOf(e.getMessage()));
      input.leaveAllIncludes();
    } catch (StoppedException e) {
      if (style != Style.EDITOR) {
        throw e;
      }
      returnToPrompt();
    }
  }

  /** In a script QUIT stays an unknown command, which MINUIT skips. */
  private static ScriptLine withQuitAsExit(ScriptLine line) {
    return line.text().strip().equalsIgnoreCase("QUIT")
        ? new ScriptLine(line.source(), line.number(), line.depth(), "EXIT")
        : line;
  }

  private void returnToPrompt() {
    Thread.interrupted();
    input.leaveAllIncludes();
    session.out.blank();
    session.out.line(" INTERRUPTED; THE BEST POINT IS KEPT");
    if (hasParameters() && !Double.isNaN(session.fit.fval())) {
      String origin = session.fcn.command();
      ResultBlock.report(
          session,
          origin.substring(0, Math.min(ORIGIN_WIDTH, origin.length())),
          "STOPPED",
          Layout.LIMITS);
    }
  }

  /** Runs an action, and puts the present line into the message of whatever stops it. */
  private void locating(Runnable action) {
    try {
      try {
        action.run();
      } catch (Refusal e) {
        session.warnings.skip(String.valueOf(e.getMessage()));
      } finally {
        if (!Thread.currentThread().isInterrupted()) {
          session.out.flush();
        }
      }
    } catch (Input.UnreadableLine e) {
      throw new ScriptException(Outcome.BAD_INPUT, String.valueOf(e.getMessage()), e.getCause());
    } catch (InputException e) {
      StoppedException.checkInterrupt();
      throw stop(Outcome.BAD_INPUT, String.valueOf(e.getMessage()), e);
    } catch (FcnException e) {
      throw Stops.of(e, session.warnings.place());
    } catch (Observables.Failure e) {
      throw Stops.of(e, session.warnings.place());
    } catch (LinkageError | StackOverflowError | AssertionError e) {
      // ITERATE and LAGRANGE let FCN's errors through unwrapped.
      throw stop(Outcome.FCN_FAILED, "FCN failed: " + e, e);
    } catch (OutOfMemoryError e) {
      throw stop(Outcome.BAD_INPUT, "out of memory; give Java more with -Xmx", e);
    }
  }

  private ScriptException stop(Outcome outcome, String message, Throwable cause) {
    return new ScriptException(outcome, session.warnings.place().locate(message), cause);
  }

  /** A file cannot be written while the thread's interrupt flag is set. */
  private void flushInterrupted() {
    Thread.interrupted();
    try {
      locating(session.out::flush);
    } finally {
      Thread.currentThread().interrupt();
    }
  }

  private void take(ScriptLine line) {
    if (section != null && section.isOverAt(line)) {
      closeSection(true);
    }
    if (line.isComment()) {
      // Numbers after a command that is switched off, such as *SET COVARIANCE, belong to it.
      cardsMayFollow &= !Statement.of(line.uncommented()).spellsCommand();
      return;
    }
    if (line.isBlank()) {
      closeSection(true);
      part = part == Part.BEFORE_TITLE ? part : Part.COMMANDS;
      return;
    }
    Statement statement = Statement.of(line);
    Command command = statement.command();
    if (session.blockEnded && !(command != null && command.endsBlock() && isBare(statement))) {
      session.beginBlock();
    }
    if (section != null) {
      takeInSection(section, line, statement);
    } else if (part == Part.COMMANDS) {
      takeCommand(line, statement);
    } else {
      takeOpening(line, statement);
    }
  }

  private void takeOpening(ScriptLine line, Statement statement) {
    if (Titles.isPreamble(statement)) {
      execute(line, statement);
      if (statement.sets(Option.TITLE)) {
        part = statement.rest().isEmpty() ? Part.AFTER_TITLE : Part.TITLE_MAY_FOLLOW;
      }
    } else if (part != Part.AFTER_TITLE && Titles.isTitle(line, input, hasParameters())) {
      session.settings.title = line.text().strip();
      part = Part.AFTER_TITLE;
    } else {
      part = Part.COMMANDS;
      boolean isCommand =
          statement.command() != null || (hasParameters() && !line.text().contains("'"));
      if (isCommand && !ParameterLine.isNumbered(line.text())) {
        takeCommand(line, statement);
      } else {
        takeInSection(openSection(line), line, statement);
      }
    }
  }

  private void takeCommand(ScriptLine line, Statement statement) {
    if (statement.command() == Command.PARAMETERS) {
      takeInSection(openSection(line), line, statement);
    } else if (!ParameterLine.isNumbered(line.text())) {
      execute(line, statement);
    } else if (!Fields.areNumbers(ScriptLine.withoutComment(line.text()))) {
      takeLoneDefinition(line, statement);
    } else if (cardsMayFollow && !line.text().strip().equals("0")) {
      cardsMayFollow = false;
      session.warnings.note(
          "the numbers from here on are ignored; are they data cards that FCN has not read?");
    }
  }

  private void takeLoneDefinition(ScriptLine line, Statement statement) {
    if (style != Style.SCRIPT) {
      new ParameterSection(session, line).define(line);
    } else if (!sawDefinition || !hasParameters()) {
      takeInSection(openSection(line), line, statement);
    } else {
      // Old scripts switch a definition off by moving it below the blank line.
      throw new Refusal("a parameter line among the commands is ignored; put PARAMETERS before it");
    }
  }

  private void takeInSection(ParameterSection open, ScriptLine line, Statement statement) {
    sawStatement = true;
    if (statement.command() == Command.PARAMETERS) {
      SaveFormat.errorDefIn(line.text())
          .ifPresent(
              errorDef -> {
                savedNumbers.getOrDefault(line.source(), List.of()).forEach(session.fit::remove);
                open.beginSave(errorDef);
              });
    } else if (statement.sets(Option.INPUT) || statement.sets(Option.TITLE)) {
      execute(line, statement);
    } else if (statement.spellsCommand() && session.settings.interactive) {
      closeSection(true);
      execute(line, statement);
    } else if (statement.spellsCommand()) {
      throw ParameterLine.malformed(
          InputException.quote(line.text().strip())
              + " is a command; a blank line must end the parameters");
    } else if (open.define(line)) {
      sawDefinition = true;
    } else {
      closeSection(true);
    }
  }

  private ParameterSection openSection(ScriptLine line) {
    if (style == Style.EDITOR && line.depth() == 0) {
      session.out.line(" Write  number 'name' value step [lower upper],  and a blank line to end.");
    }
    section = new ParameterSection(session, line);
    sectionSource = line.source();
    return section;
  }

  private void closeSection(boolean mayStart) {
    if (section == null) {
      return;
    }
    savedNumbers.put(sectionSource, section.close());
    section = null;
    cardsMayFollow = true;
    if (mayStart && hasParameters() && !session.fcn.hasStarted()) {
      start();
    }
  }

  /** Calls FCN with flags 1 and 4, and prints the first result block. */
  private void start() {
    session.fcn.beginCommand("PARAMETERS");
    double first;
    try {
      first = session.fcn.start();
      session.fval();
    } catch (FcnException e) {
      // A later PARAMETERS may still add what FCN reads; if none does, the next call says so.
      if (e.getCause() != null && Stops.parameterBeyond(e.point(), e.getCause()) > 0) {
        return;
      }
      throw e;
    }
    if (!Double.isFinite(session.fit.fval())) {
      session.warnings.note("FCN is " + session.fit.fval() + " at the starting values");
    } else if (first != session.fit.fval()) {
      double second = session.fit.fval();
      session.fit.setFval(Double.NaN);
      if (session.fval() != second) {
        session.warnings.note("FCN gives different values for the same parameters");
      }
    }
    ResultBlock.report(session, "PARAMETR", "RESET", Layout.LIMITS);
  }

  private void execute(ScriptLine line, Statement statement) {
    sawStatement = true;
    dispatcher.execute(line, statement);
    Command command = statement.command();
    cardsMayFollow = command == Command.CALL;
    if (command == Command.END && !finishesAtEnd) {
      session.blockEnded = true;
      part = firstPart();
    } else if (command != null && command.endsBlock()) {
      part = Part.FINISHED;
      if (command != Command.RETURN) {
        session.fcn.markStopped();
      }
    }
  }

  private Part firstPart() {
    return style == Style.SCRIPT ? Part.BEFORE_TITLE : Part.COMMANDS;
  }

  private boolean hasParameters() {
    return !session.fit.parameters().isEmpty();
  }

  private static boolean isBare(Statement statement) {
    return statement.spellsCommand() && Fields.isNumber(statement.rest());
  }
}
