package org.jiterate.data.column;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jiterate.data.table.Column;

/** The usual names of the columns. Case, units, spaces and signs do not count. */
public final class Spellings {
  private static final Pattern UNIT = Pattern.compile("(?<=\\S) ?(?:[(\\[（]|(?<= )/|(?<= )in ).*");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Set<String> AXIS_WORDS =
      Set.of("", "i", "data", "val", "vals", "value", "values", "obs", "observed", "meas");
  private static final Pattern COUNTS =
      Pattern.compile("n|n?(?:counts?|events|entries)|yield|frequency|freq");
  private static final Pattern TRIALS = Pattern.compile("n?(?:total|tot|trials|all)");
  private static final Pattern ROW_NUMBER = Pattern.compile("i|id|idx|index|no|nr|row|rownames");

  private Spellings() {}

  /** Returns whether a name has a role, or is among the user's own words, given in lower case. */
  public static boolean isKnown(String name, Set<String> mentioned) {
    return isAxis(name, "x")
        || isAxis(name, "y")
        || ErrorName.isPlain(name)
        || mentioned.contains(name.toLowerCase(Locale.ROOT))
        || mentioned.contains(withoutUnit(name).toLowerCase(Locale.ROOT));
  }

  /** Returns "Time" for "Time (s)", "Time [s]", "Time / s" and "Time in s". */
  static String withoutUnit(String name) {
    return UNIT.matcher(name).replaceFirst("").strip();
  }

  /** Returns what a formula may call a column: its name, that without the unit, and col3. */
  static List<String> inFormulas(Column column) {
    String name = column.name();
    // HEPData's "pt [GeV] LOW" is not "pt".
    String bare = name.matches(".+ (?:LOW|HIGH)") ? name : withoutUnit(name);
    return Stream.of(name, bare, "col" + column.position())
        .filter(alias -> !alias.isEmpty())
        .distinct()
        .toList();
  }

  static boolean isAxis(String name, String axis) {
    String key = key(withoutUnit(name));
    return key.startsWith(axis) && AXIS_WORDS.contains(key.substring(axis.length()));
  }

  static boolean isCounts(String name) {
    return COUNTS.matcher(key(withoutUnit(name))).matches();
  }

  static boolean isTrials(String name) {
    return TRIALS.matcher(key(withoutUnit(name))).matches();
  }

  static boolean isRowNumber(String name) {
    return name.equals("#") || ROW_NUMBER.matcher(key(name)).matches();
  }

  static boolean isTime(String name) {
    return List.of("t", "time").contains(key(withoutUnit(name)));
  }

  /** Returns whether it names a quantity for each unit of y, as dN/dy does. */
  static boolean isPerY(String name) {
    return name.matches("(?i).*(?:/.*|\\w)d[ |$]*y\\b.*") && name.matches("(?i)(?:.*\\W)?d.*");
  }

  /** Returns the letters and digits, in lower case. */
  static String key(String name) {
    return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
