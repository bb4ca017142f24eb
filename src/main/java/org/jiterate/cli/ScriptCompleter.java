package org.jiterate.cli;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jiterate.script.parse.Command;
import org.jiterate.script.parse.Option;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.parse.Statement;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes commands, their options, the names of parameters and observables, and files. */
final class ScriptCompleter implements Completer {
  private List<String> names = List.of();
  private boolean wantsCommand;

  /** Says what the next line is, and which names it may hold. */
  void expect(boolean command, List<String> newNames) {
    wantsCommand = command;
    names = newNames;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    if (wantsCommand) {
      String before = String.join(" ", line.words().subList(0, line.wordIndex()));
      after(before, line.word().substring(0, line.wordCursor()))
          .forEach(
              word ->
                  candidates.add(
                      new Candidate(word, word, null, null, null, null, !word.endsWith("/"))));
    }
  }

  /** Returns the words that may follow this text, in the case of the one that has been begun. */
  Stream<String> after(String before, String begun) {
    Statement statement = Statement.of(new ScriptLine("", 0, 0, before));
    Command command = statement.command();
    if (before.isEmpty() || (command == Command.HELP && statement.rest().isEmpty())) {
      return inCaseOf(begun, Stream.concat(Command.names().stream(), Stream.of("QUIT")));
    }
    if ((command == Command.SET || command == Command.SHOW) && statement.option() == null) {
      return inCaseOf(
          begun,
          Arrays.stream(Option.values())
              .filter(option -> command == Command.SHOW || option.canBeSet())
              .map(Option::name));
    }
    if (command == Command.SAVE || statement.sets(Option.INPUT) || statement.sets(Option.OUTPUT)) {
      return files(begun.substring(0, begun.lastIndexOf('/') + 1));
    }
    return names.stream().distinct();
  }

  private static Stream<String> inCaseOf(String begun, Stream<String> words) {
    boolean lower = !begun.equals(begun.toUpperCase(Locale.ROOT));
    return words.map(word -> lower ? word.toLowerCase(Locale.ROOT) : word);
  }

  private static Stream<String> files(String directory) {
    return Stream.ofNullable(new File(directory.isEmpty() ? "." : directory).listFiles())
        .flatMap(Arrays::stream)
        .map(file -> directory + file.getName() + (file.isDirectory() ? "/" : ""));
  }
}
