package org.jiterate.script.parse;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A command line, taken apart. An old spelling such as PUNCH has become the present one.
 *
 * @param word its first word, as written
 * @param command what that word selects, if anything
 * @param option the option of a SET or SHOW, if it is known
 * @param rest the text after the command and its option, without a comment
 */
public record Statement(
    String word, @Nullable Command command, @Nullable Option option, String rest) {
  /** MINUIT looks for an option in characters 4 to 10. */
  private static final int OPTION_START = 3;

  private static final int OPTION_END = 10;

  /** Takes a line apart. */
  public static Statement of(ScriptLine line) {
    String text = ScriptLine.withoutComment(line.text()).strip();
    List<String> fields = Fields.split(text);
    String word = fields.isEmpty() ? "" : fields.get(0);
    String rest = Fields.afterFirst(text);
    Command command = Command.of(word).orElse(null);
    if (command == null) {
      return new Statement(word, null, null, rest);
    }
    return switch (command) {
      case SET, SHOW -> withOption(word, command, rest);
      case PRINTOUT -> new Statement(word, Command.SET, Option.PRINTOUT, rest);
      case GRADIENT -> new Statement(word, Command.SET, Option.GRADIENT, rest);
      case ERROR -> new Statement(word, Command.SET, Option.ERRORDEF, rest);
      case LIMITS -> new Statement(word, Command.SET, Option.LIMITS, rest);
      case MATOUT -> new Statement(word, Command.SHOW, Option.COVARIANCE, rest);
      case PUNCH -> new Statement(word, Command.SAVE, null, rest);
      case OBSERVABLE ->
          new Statement(
              word, command, null, Fields.afterFirst(ScriptLine.withoutHashComment(line.text())));
      default -> new Statement(word, command, null, rest);
    };
  }

  private static Statement withOption(String word, Command command, String rest) {
    Optional<Option> joined = Option.within(window(word));
    if (joined.isPresent() || rest.isEmpty()) {
      return new Statement(word, command, joined.orElse(null), rest);
    }
    String next = Fields.split(rest + " 0").get(0);
    if (next.equalsIgnoreCase("NO")) {
      return withOption(word, command, next + Fields.afterFirst(rest));
    }
    return Option.within(window(command.name() + " " + next))
        .map(option -> new Statement(word, command, option, Fields.afterFirst(rest)))
        .orElse(new Statement(word, command, null, rest));
  }

  private static String window(String text) {
    String upper = text.toUpperCase(Locale.ROOT);
    return upper.substring(OPTION_START, Math.min(OPTION_END, upper.length()));
  }

  /** Returns it with MNEXCM's arguments, which take the place of any in its text but a name. */
  public Statement withArguments(String numbers) {
    boolean takesName = command == Command.LAGRANGE || command == Command.SENSITIVITY;
    return new Statement(word, command, option, takesName ? rest + " " + numbers : numbers);
  }

  /** Returns whether a program that gives it must expect a call of FCN. */
  public boolean mayCallFcn() {
    if (command == Command.SHOW) {
      return option == Option.FCNVALUE || option == Option.OBSERVABLES;
    }
    return command != null
        && (command.measuresFcn()
            || command.endsBlock()
            || command == Command.CALL
            || command == Command.OBSERVABLE);
  }

  /** Returns whether it is SET with this option. */
  public boolean sets(Option wanted) {
    return command == Command.SET && option == wanted;
  }

  /** Returns whether the first word is a command's name or a start of it. */
  public boolean spellsCommand() {
    return Command.of(word).filter(selected -> selected.isSpelledBy(word)).isPresent();
  }
}
