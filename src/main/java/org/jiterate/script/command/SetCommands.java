package org.jiterate.script.command;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.jiterate.script.parse.Option;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.state.FortranUnits;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.ScriptFiles;
import org.jiterate.script.state.Session;
import org.jiterate.script.state.Settings;
import org.jiterate.script.state.Settings.Gradient;

/** SET. */
final class SetCommands {
  private static final int LEAST_WIDTH = 50;
  private static final int DEBUG_SWITCHES = 7;

  private final Session session;
  private final Settings settings;
  private final Input input;
  private final boolean hasTerminal;

  SetCommands(Session session, Input input, boolean hasTerminal) {
    this.session = session;
    this.input = input;
    this.hasTerminal = hasTerminal;
    settings = session.settings;
  }

  void set(Option option, ScriptLine line, String rest) {
    CommandArguments arguments = new CommandArguments(rest, session.fit).withoutFillers();
    switch (option) {
      case PARAMETER -> new ParameterCommands(session).setValue(arguments);
      case LIMITS -> new ParameterCommands(session).setLimits(arguments);
      case ERRORDEF -> setErrorDef(arguments.setting());
      case STRATEGY -> settings.strategy = clamp(arguments.setting(), 0, 2);
      case PRINTOUT -> settings.printLevel = clamp(arguments.setting(), -1, 3);
      case GRADIENT -> setGradient(arguments.setting() > 0);
      case NOGRADIENT -> settings.gradient = Gradient.OFF;
      case EPSMACHINE -> setPrecision(arguments.setting());
      case ACCURACY -> setAccuracy(arguments.setting());
      case TITLE -> setTitle(rest);
      case INPUT -> setInput(rest);
      case OUTPUT -> setOutput(rest);
      case COVARIANCE -> new CovarianceReader(session, input).read(line);
      case WIDTH -> settings.width = clamp(arguments.setting(), LEAST_WIDTH, Integer.MAX_VALUE);
      case LINES -> settings.lines = clamp(arguments.setting(), 0, Integer.MAX_VALUE);
      case PAGE -> settings.page = (int) arguments.setting();
      case RANDOM -> setSeed((long) arguments.setting());
      case WARNINGS, NOWARNINGS -> settings.warnings = option == Option.WARNINGS;
      case BATCH, INTERACTIVE -> settings.interactive = hasTerminal && option == Option.INTERACTIVE;
      case DEBUG -> settings.debug.addAll(switches(arguments.setting()));
      case NODEBUG -> switches(arguments.setting()).forEach(settings.debug::remove);
      default -> throw new Refusal(option + " can be shown, but not set");
    }
  }

  private void setErrorDef(double value) {
    if (value < 0) {
      session.warnings.note("a negative error definition means 1");
    }
    session.fit.setErrorDef(value > 0 ? value : 1, true);
  }

  private void setGradient(boolean trusted) {
    settings.gradient = trusted ? Gradient.ON : Gradient.TO_BE_CHECKED;
    // A worker tells what it has in its first call, which needs the parameters.
    if (!session.fit.parameters().isEmpty() && !FcnGradientCheck.hasGradient(session)) {
      throw new Refusal(FcnGradientCheck.NO_GRADIENT);
    }
  }

  private void setPrecision(double precision) {
    if (!(precision > 0 && precision < 0.1)) {
      throw new Refusal("the precision must lie between 0 and 0.1");
    }
    settings.precision = precision;
  }

  private void setAccuracy(double accuracy) {
    if (!(accuracy >= 0 && accuracy < 1)) {
      throw new Refusal("the accuracy must be a share below 1, such as 0.01 for 1%");
    }
    if (accuracy != settings.accuracy) {
      settings.accuracy = accuracy;
      session.fit.findings().forgetHessian();
    }
  }

  private void setTitle(String onSameLine) {
    settings.title =
        onSameLine.isEmpty()
            ? input
                .prompting("TITLE> ", () -> Titles.read(input))
                .orElseThrow(() -> new Refusal("SET TITLE needs the title"))
            : onSameLine;
  }

  private void setInput(String rest) {
    FortranUnits units = session.units;
    int unit = ScriptFiles.unitAlone(rest).orElse(0);
    if (units == null || unit == 0) {
      ScriptFiles.named(rest).ifPresentOrElse(input::include, input::leaveInclude);
    } else if (unit == units.inputUnit()) {
      input.leaveInclude();
    } else {
      if (ScriptFiles.asksToRewind(rest)) {
        units.rewind(unit);
      }
      input.include(units, unit);
    }
  }

  private void setOutput(String rest) {
    OptionalInt unit = ScriptFiles.unitAlone(rest);
    if (session.units != null && unit.isPresent()) {
      session.out.redirect(null);
      session.units.printTo(unit.getAsInt());
      return;
    }
    Path file = ScriptFiles.named(rest).map(settings.directory::resolve).orElse(null);
    session.out.redirect(file);
  }

  private void setSeed(long seed) {
    settings.seed = seed;
    settings.random = new Random(seed);
  }

  private static List<Integer> switches(double argument) {
    if (argument >= DEBUG_SWITCHES) {
      throw new Refusal("the debug switches are 0 to 6, or negative for all");
    }
    return argument < 0
        ? IntStream.range(0, DEBUG_SWITCHES).boxed().toList()
        : List.of((int) argument);
  }

  private static int clamp(double value, int least, int most) {
    return Math.max(least, Math.min(most, (int) value));
  }
}
