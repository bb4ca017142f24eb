package org.jiterate.script.command;

import java.util.List;
import java.util.Optional;
import org.jiterate.io.InputException;
import org.jiterate.script.parse.Command;
import org.jiterate.script.parse.Fields;
import org.jiterate.script.parse.Option;
import org.jiterate.script.parse.ParameterLine;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.parse.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Tells a title from what else may open a script. To MINUIT the first line is always the title;
 * here it may be left out, and "Scan of the mass" must still not be taken for a command.
 */
public final class Titles {
  private Titles() {}

  /** Returns whether a statement is one that may come before the title and the parameters. */
  public static boolean isPreamble(Statement statement) {
    if (statement.command() == Command.OBSERVABLE) {
      return statement.rest().contains("=");
    }
    if (statement.command() != Command.SET || statement.option() == null) {
      return false;
    }
    return statement.option() == Option.TITLE
        || statement.option() == Option.INPUT
        || Fields.split(statement.rest()).stream()
            .allMatch(field -> Fields.isNumber(field) || CommandArguments.isFiller(field));
  }

  /** Returns whether the first line of a data block is its title. */
  public static boolean isTitle(ScriptLine line, Input input, boolean hasParameters) {
    Statement statement = Statement.of(line);
    if (isParametersHeading(line)) {
      return false;
    }
    if (!input.isFile() && awaitsAnswer(statement, hasParameters)) {
      return false;
    }
    ScriptLine next = input.peek();
    if (next != null && isParametersHeading(next)) {
      return true;
    }
    if (isDefinition(line.text())) {
      return false;
    }
    if (next != null && ParameterLine.isNumbered(next.text())) {
      return true;
    }
    // Where commands alone will do, a mistyped one must not pass unseen as the title.
    boolean standsApart = next != null && next.isBlank() && !hasPlainArguments(statement);
    return !statement.spellsCommand() && (!hasParameters || standsApart);
  }

  /** A program at the other end of a pipe may send nothing more until it has the answer. */
  private static boolean awaitsAnswer(Statement statement, boolean hasParameters) {
    return statement.spellsCommand()
        && hasPlainArguments(statement)
        && (hasParameters || statement.command() == Command.HELP);
  }

  private static boolean hasPlainArguments(Statement statement) {
    return statement.option() != null || Fields.areNumbers(statement.rest());
  }

  /** Reads the title after SET TITLE. It may look like a comment, unless a plainer one follows. */
  static Optional<String> read(Input input) {
    ScriptLine line = input.next();
    while (line != null && isBareSetTitle(Statement.of(line))) {
      line = input.next();
    }
    if (line != null && line.isComment() && isPlainText(input.peek())) {
      line = input.next();
    }
    return Optional.ofNullable(line).map(title -> title.text().strip());
  }

  private static boolean isBareSetTitle(Statement statement) {
    return statement.sets(Option.TITLE) && statement.rest().isEmpty();
  }

  private static boolean isPlainText(@Nullable ScriptLine line) {
    return line != null
        && !line.isBlank()
        && !ParameterLine.isNumbered(line.text())
        && !Statement.of(line).spellsCommand();
  }

  private static boolean isParametersHeading(ScriptLine line) {
    Statement statement = Statement.of(line);
    return Command.PARAMETERS.isSpelledBy(statement.word()) && statement.rest().isEmpty();
  }

  private static boolean isDefinition(String text) {
    if (ParameterLine.isQuoted(text)) {
      return true;
    }
    try {
      List<Double> numbers = ParameterLine.parse(text).numbers();
      return numbers.size() >= 2;
    } catch (InputException e) {
      return false;
    }
  }
}
