package org.jiterate.data;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The usual names of the columns x, y and sigma. Case, units, spaces and signs do not count. */
final class Spellings {
  private static final Pattern UNIT = Pattern.compile("(?<=\\S) ?(?:[(\\[]|(?<= )/|(?<= )in ).*");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}±]");
  private static final Set<String> AXIS_WORDS =
      Set.of("", "i", "data", "val", "vals", "value", "values", "obs", "observed", "meas");
  private static final Set<String> ERRORS =
      Set.of(
          ("sigma sigmas sig σ err errs error errors unc uncert uncertainty uncertainties sd se sem"
                  + " std stdev stddev stderr stderror standarddeviation standarderror ±")
              .split(" ", -1));
  private static final List<String> ERROR_PREFIXES = List.of("d", "e", "s", "u", "δ", "delta");

  private Spellings() {}

  /** Returns "Time" for "Time (s)", "Time [s]", "Time / s" and "Time in s". */
  static String withoutUnit(String name) {
    return UNIT.matcher(name).replaceFirst("").strip();
  }

  static boolean isKnown(String name, Set<String> mentioned) {
    return isAxis(name, "x")
        || isAxis(name, "y")
        || isError(name)
        || isErrorOf(name, "y")
        || mentioned.contains(name.toLowerCase(Locale.ROOT))
        || mentioned.contains(withoutUnit(name).toLowerCase(Locale.ROOT));
  }

  static boolean isAxis(String name, String axis) {
    String key = key(withoutUnit(name));
    return key.startsWith(axis) && AXIS_WORDS.contains(key.substring(axis.length()));
  }

  /** Returns whether it names an error, without saying of what. */
  static boolean isError(String name) {
    return name.equals("+/-") || ERRORS.contains(key(withoutUnit(name)));
  }

  /** Returns whether it names the error of that column, as do dy, y_err and sigma(y). */
  static boolean isErrorOf(String name, String column) {
    String of = key(withoutUnit(column));
    for (String key : List.of(key(name), key(withoutUnit(name)))) {
      if (!of.isEmpty() && key.startsWith(of) && ERRORS.contains(key.substring(of.length()))) {
        return true;
      }
      if (!of.isEmpty() && key.endsWith(of)) {
        String prefix = key.substring(0, key.length() - of.length());
        if (ERRORS.contains(prefix) || ERROR_PREFIXES.contains(prefix)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether it names an error in percent, or relative to the value. */
  static boolean isRelative(String name) {
    return name.contains("%") || name.toLowerCase(Locale.ROOT).matches(".*[(\\[](rel|perc).*");
  }

  private static String key(String name) {
    return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
