package org.jiterate.cli;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.jiterate.data.DataSet;
import org.jiterate.fit.DataSets;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Gives each {@code --data} of {@code fit} the table options that follow it, which picocli would
 * refuse as repeated. Those before the first belong to the argument DATA or, without one, to all.
 */
final class DataGroups {
  static final String OPTION = "--data";

  private record Group(String file, List<String> words) {}

  private final List<Group> groups = new ArrayList<>();
  private final List<String> leading = new ArrayList<>();
  private final CommandSpec tableOptions = CommandSpec.forAnnotatedObject(new DataOptions());
  private boolean hasArgument;

  /** Lets a command's groups see its words before picocli does. */
  static final class Preprocessor implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public boolean preprocess(
        Stack<String> stack,
        CommandSpec command,
        @Nullable ArgSpec none,
        Map<String, Object> info) {
      List<String> words = new ArrayList<>();
      while (!stack.isEmpty()) {
        words.add(stack.pop());
      }
      List<String> rest = ((FitCommand) command.userObject()).groups().take(words, command);
      for (int i = rest.size() - 1; i >= 0; i--) {
        stack.push(rest.get(i));
      }
      return false;
    }
  }

  /**
   * Returns the words that are left for picocli, with a stand-in for DATA if only --data is given.
   */
  private List<String> take(List<String> words, CommandSpec command) {
    List<String> rest = new ArrayList<>();
    int at = 0;
    while (at < words.size()) {
      String word = words.get(at);
      String name = word.split("=", 2)[0];
      OptionSpec option = command.optionsMap().get(name);
      int length = option != null && option.arity().min() > 0 && name.equals(word) ? 2 : 1;
      List<String> item = words.subList(at, Math.min(at + length, words.size()));
      at += length;
      hasArgument |= option == null && (!word.startsWith("-") || word.equals("-"));
      if (name.equals(OPTION) && item.size() == length) {
        String file = length == 2 ? item.get(1) : word.substring(name.length() + 1);
        groups.add(new Group(file, new ArrayList<>()));
      } else if (isOfATable(name) && !groups.isEmpty()) {
        groups.get(groups.size() - 1).words().addAll(item);
      } else {
        rest.addAll(item);
        leading.addAll(isOfATable(name) ? item : List.of());
      }
    }
    if (!hasArgument && !groups.isEmpty()) {
      rest.add(0, DataOptions.STANDARD_INPUT);
    }
    return rest;
  }

  private boolean isOfATable(String name) {
    return tableOptions.optionsMap().containsKey(name)
        && !DataOptions.OF_THE_WHOLE_FIT.contains(name);
  }

  /** Reads every table, given DATA and the options that picocli has parsed. */
  DataSets read(String argument, DataOptions parsed, Console console) {
    List<Group> all = new ArrayList<>(groups);
    if (hasArgument || groups.isEmpty()) {
      all.add(0, new Group(argument, leading));
    } else {
      all.forEach(group -> group.words().addAll(0, leading));
    }
    if (all.stream().filter(group -> group.file().equals(DataOptions.STANDARD_INPUT)).count() > 1) {
      throw new InputException("standard input can hold only one of the tables");
    }
    List<DataOptions> options =
        all.size() == 1 && groups.isEmpty()
            ? List.of(parsed)
            : all.stream().map(DataGroups::parse).toList();
    List<DataSet> tables = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      tables.add(options.get(i).readTable(all.get(i).file(), console));
    }
    return new DataSets(tables, parsed.constraints(), parsed.searches());
  }

  private static DataOptions parse(Group group) {
    DataOptions options = new DataOptions();
    try {
      new CommandLine(options)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .parseArgs(group.words().toArray(String[]::new));
      options.model();
    } catch (ParameterException | InputException e) {
      throw new InputException(
          "for %s: %s (a table's options follow its --data; those before the first serve all)"
              .formatted(quote(group.file()), e.getMessage()),
          e);
    }
    return options;
  }
}
