package org.jiterate.script.print;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jiterate.io.InputException;
import org.jiterate.io.Suggestions;
import org.jiterate.script.parse.Command;
import org.jiterate.script.parse.Fields;
import org.jiterate.script.parse.Option;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.parse.Statement;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Refusal;

/** HELP. */
public final class Help {
  private Help() {}

  /** Prints the help on a topic, or without one a list of the commands. */
  public static void print(Printer out, String topic) {
    List<String> words = Fields.split(topic);
    if (words.isEmpty() || words.get(0).equals("*")) {
      out.line(" Capitals show the shortest spelling. A name can stand for a parameter's number.");
      Arrays.stream(Command.values()).forEach(command -> print(out, command));
      return;
    }
    String word = words.get(0);
    Optional<Command> command = Command.of(word);
    if (command.isEmpty()) {
      throw new Refusal(
          "there is no help on "
              + InputException.quote(word)
              + Suggestions.hint(word, Command.names()));
    }
    if (command.get() == Command.SET || command.get() == Command.SHOW) {
      Option only = Statement.of(new ScriptLine("", 0, 0, topic)).option();
      Arrays.stream(Option.values())
          .filter(option -> only == null || option == only)
          .forEach(option -> print(out, command.get(), option));
    } else {
      print(out, command.get());
    }
  }

  private static void print(Printer out, Command command) {
    entry(out, command.usage(), command.help());
  }

  private static void print(Printer out, Command command, Option option) {
    if (command == Command.SHOW) {
      entry(out, "SHOw " + Fields.split(option.usage()).get(0), option.help());
    } else if (option.canBeSet()) {
      entry(out, "SET " + option.usage(), option.help());
    }
  }

  private static void entry(Printer out, String usage, String help) {
    out.format(" %-41s %s", usage, help);
  }
}
