package org.jiterate.release;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jiterate.script.ScriptRunner;

/** The script language's commands and options, with the spellings that HELP resolves to each. */
final class ScriptFacts {
  private ScriptFacts() {}

  static Set<String> all() {
    Set<String> facts = new TreeSet<>();
    for (String prefix : List.of("", "SET ", "SHOW ")) {
      for (String word : help(prefix, "")) {
        String name = word.toUpperCase(Locale.ROOT);
        String shortest = word.replaceAll("[a-z]", "");
        for (String spelling : List.of(shortest, name)) {
          List<String> selected = help(prefix, spelling);
          if (selected.equals(List.of(word))) {
            facts.add(prefix + spelling + " selects " + prefix + name);
          }
        }
      }
    }
    return facts;
  }

  /** Returns the names that HELP lists after this prefix, such as MIGrad. */
  private static List<String> help(String prefix, String topic) {
    StringBuilder text = new StringBuilder();
    ScriptRunner runner = new ScriptRunner(p -> 0, text);
    runner.execute("SET PRINTOUT -1");
    text.setLength(0);
    runner.execute("HELP " + prefix + topic);
    return text.toString()
        .lines()
        .map(String::strip)
        .filter(line -> line.regionMatches(true, 0, prefix, 0, prefix.length()))
        .map(line -> line.substring(prefix.length()).split(" ")[0])
        .filter(word -> word.matches("[A-Z]{3}\\w*"))
        .distinct()
        .toList();
  }
}
