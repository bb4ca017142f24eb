package org.jiterate.data.column;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jiterate.data.table.Column;

/** The units in a header, as far as errors need them: to be put into the unit of their value. */
final class Units {
  private static final Map<String, Integer> POWERS =
      Map.ofEntries(
          Map.entry("", 0),
          Map.entry("a", -18),
          Map.entry("f", -15),
          Map.entry("p", -12),
          Map.entry("n", -9),
          Map.entry("u", -6),
          Map.entry("m", -3),
          Map.entry("c", -2),
          Map.entry("h", 2),
          Map.entry("k", 3),
          Map.entry("M", 6),
          Map.entry("G", 9),
          Map.entry("T", 12));
  private static final String PREFIX = "[afpnuμµmchkMGT]?";
  private static final String BASE =
      "(?:[VAsmgKWJNbTFHCLlΩ]|eV|Hz|Pa|Bq|Gy|Sv|Jy|pc|[Oo]hm|mol|mag|rad|bar)";
  private static final Pattern SIMPLE =
      Pattern.compile(PREFIX + BASE + "|min|h|deg|arcsec|arcmin|mas|ppm|ppb|dB");
  private static final Pattern BARNS = Pattern.compile("[afpnum]?b(?:arns?)?(?:/.*)?");
  private static final Pattern SCALE = Pattern.compile(".*(?:10\\W*[-\\d]|\\d[eE][-+]?\\d).*");
  private static final Pattern POWER_FIRST = Pattern.compile("\\p{L}+(?:\\^|\\*\\*|-|−|\\d).*");
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(?<=\\S) ?(?:\\[([^\\[]*)]|（([^（]*)）|\\(((?:[^()]|\\([^()]*+\\))*+)\\))$| (?:/|in) (.+)$");
  private static final Pattern JOINED = Pattern.compile("(?<=.)[_/](" + SIMPLE + ")$");

  private Units() {}

  /** Returns the unit in "U (mV)", "U [mV]", "U / mV", "U_mV" or below the name; or nothing. */
  static String of(Column column) {
    String name = ErrorWords.withoutSign(column.name());
    for (Pattern form : new Pattern[] {WRITTEN, JOINED}) {
      Matcher found = form.matcher(name);
      if (found.find()) {
        for (int group = 1; group <= found.groupCount(); group++) {
          if (found.group(group) != null) {
            return normal(found.group(group));
          }
        }
      }
    }
    return normal(column.caption().replaceAll("^[(\\[](.*)[)\\]]$", "$1"));
  }

  /** Returns the name without what {@link #of} takes for its unit. */
  static String strip(String name) {
    Matcher written = WRITTEN.matcher(name);
    return written.find() ? written.replaceFirst("") : JOINED.matcher(name).replaceFirst("");
  }

  private static String normal(String unit) {
    return Normalizer.normalize(unit, Normalizer.Form.NFKC)
        .replaceAll("\\\\mu ?|μ", "u")
        .replaceAll("^in |\\+/-|[\\h±${}]", "");
  }

  /** Returns what turns a number in one unit into the other, if only their prefixes differ. */
  static OptionalDouble factor(String from, String to) {
    if (from.equals(to) || (from.equalsIgnoreCase(to) && from.charAt(0) == to.charAt(0))) {
      return OptionalDouble.of(1);
    }
    for (int cut = 1; cut < 4; cut++) {
      int i = cut / 2;
      int j = cut % 2;
      if (from.length() > i && to.length() > j && from.substring(i).equals(to.substring(j))) {
        Integer fromPower = POWERS.get(from.substring(0, i));
        Integer toPower = POWERS.get(to.substring(0, j));
        // The prefix of cm^2 is squared too.
        if (fromPower != null && toPower != null && !POWER_FIRST.matcher(to).matches()) {
          return OptionalDouble.of(Math.pow(10, fromPower - toPower));
        }
      }
    }
    return OptionalDouble.empty();
  }

  /** Returns whether the case of the header cannot be trusted to tell milli from mega. */
  static boolean mayBeMilliOrMega(Column column) {
    String unit = of(column);
    String name = column.name();
    return unit.matches("M\\p{L}.*")
        ? name.equals(name.toUpperCase(Locale.ROOT)) || name.contains("M " + unit.charAt(1))
        : unit.matches("m(?:ev|hz|w|ohm|pc|bq).*");
  }

  /** Returns whether units that have no {@link #factor} surely differ, unlike Hz and 1/s. */
  static boolean conflict(String ofError, String ofValue) {
    List<String> bases = List.of(ofValue, withoutPrefix(ofValue));
    boolean related =
        Stream.of(ofError, withoutPrefix(ofError))
            .anyMatch(base -> bases.stream().anyMatch(base::equalsIgnoreCase));
    boolean sameWord = ofError.equalsIgnoreCase(ofValue) && !ofError.matches("[mM].*");
    return !sameWord
        && (related
            || (SIMPLE.matcher(ofError).matches() && SIMPLE.matcher(ofValue).matches())
            || SCALE.matcher(ofError).matches());
  }

  static boolean isOfACrossSection(String unit) {
    return BARNS.matcher(unit).matches();
  }

  private static String withoutPrefix(String unit) {
    return unit.replaceFirst("^\\p{L}(?=\\p{L})", "");
  }

  static boolean isPercent(String unit) {
    return unit.matches("(?i)%|pct|per-?cent");
  }
}
