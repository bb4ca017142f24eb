package org.jiterate.cli;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jiterate.io.FortranNumbers;
import org.jiterate.io.InputException;
import org.jiterate.io.Suggestions;
import org.jiterate.jminuit.Parameter;
import picocli.CommandLine.Option;

/** The parameters, as the command line gives them. */
final class ParameterOptions {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  private static final double STEP_SHARE = 0.1;
  private static final Pattern RANGE = Pattern.compile(":|\\.\\.");

  @Option(
      names = "--start",
      paramLabel = "NAME=VALUE",
      description = "The parameters and their start values, in order: a=500,b=1e-4.")
  private List<String> starts = new ArrayList<>();

  @Option(
      names = {"--limit", "--limits"},
      paramLabel = "NAME=LOW:HIGH",
      description = "Limits, of which one may be left out: a=0:1000,b=0:")
  private List<String> limits = new ArrayList<>();

  @Option(
      names = {"--fix", "--fixed"},
      paramLabel = "NAME[=VALUE]",
      description = "Parameters to hold at their start, or at a value: a,b=2.")
  private List<String> fixed = new ArrayList<>();

  private record Item(String option, String name, String value) {
    double number(String text) {
      return FortranNumbers.parse(text)
          .orElseThrow(() -> mistake(quote(text) + " is not a finite number"));
    }

    InputException mistake(String message) {
      return new InputException(option + " " + name + ": " + message);
    }
  }

  boolean isGiven() {
    return !(starts.isEmpty() && limits.isEmpty() && fixed.isEmpty());
  }

  /** Returns the parameters; those of a problem that has its own can only be changed. */
  List<Parameter> parameters(List<Parameter> own) {
    Map<String, Parameter> byName = new LinkedHashMap<>();
    own.forEach(parameter -> byName.put(parameter.name(), parameter));
    for (Item item : items("--start", starts)) {
      if (item.value().isEmpty()) {
        throw item.mistake("write NAME=VALUE");
      }
      byName.put(item.name(), withValue(item, byName, own.isEmpty()));
    }
    for (Item item : items("--fix", fixed)) {
      Parameter p =
          item.value().isEmpty() ? known(item, byName) : withValue(item, byName, own.isEmpty());
      byName.put(
          p.name(),
          new Parameter(
              p.name(), p.value(), p.error(), p.lower(), p.upper(), Parameter.Kind.FIXED));
    }
    for (Item item : items("--limit", limits)) {
      byName.put(item.name(), limited(known(item, byName), item));
    }
    if (byName.isEmpty()) {
      throw new InputException("give the parameters with --start, as in --start a=1,b=0.5");
    }
    byName.values().forEach(ParameterOptions::checkWithinLimits);
    return List.copyOf(byName.values());
  }

  private static List<Item> items(String option, List<String> texts) {
    Map<String, Item> items = new LinkedHashMap<>();
    for (String text : String.join(",", texts).split("[,;]", -1)) {
      if (text.isBlank()) {
        continue;
      }
      String[] sides = text.split("=", 2);
      Item item = new Item(option, sides[0].strip(), sides.length > 1 ? sides[1].strip() : "");
      if (!item.name().matches("[\\p{L}_]\\P{Cc}*")) {
        throw new InputException(
            "%s: %s does not start with a name; commas part the items, and numbers take a point"
                .formatted(option, quote(text)));
      }
      if (items.put(item.name(), item) != null) {
        throw item.mistake("it is given twice");
      }
    }
    return List.copyOf(items.values());
  }

  private static Parameter withValue(Item item, Map<String, Parameter> byName, boolean mayAdd) {
    double value = item.number(item.value());
    if (mayAdd && !byName.containsKey(item.name())) {
      double step = STEP_SHARE * (value == 0 ? 1 : Math.abs(value));
      return new Parameter(
          item.name(), value, step, -UNLIMITED, UNLIMITED, Parameter.Kind.VARIABLE);
    }
    Parameter old = known(item, byName);
    return old.with(value, old.error());
  }

  private static Parameter known(Item item, Map<String, Parameter> byName) {
    Parameter parameter = byName.get(item.name());
    if (parameter == null) {
      throw item.mistake(
          "there is no such parameter" + Suggestions.hint(item.name(), byName.keySet()));
    }
    return parameter;
  }

  private static Parameter limited(Parameter p, Item item) {
    String[] ends = RANGE.split(item.value(), -1);
    if (ends.length != 2) {
      throw item.mistake("write NAME=LOW:HIGH, NAME=LOW: or NAME=:HIGH");
    }
    double lower = ends[0].matches("(?i)\\s*(-inf(inity)?)?") ? -UNLIMITED : item.number(ends[0]);
    double upper = ends[1].matches("(?i)\\s*(\\+?inf(inity)?)?") ? UNLIMITED : item.number(ends[1]);
    if (lower >= upper) {
      throw item.mistake("the lower limit must be below the upper one");
    }
    double step = Math.min(p.error(), STEP_SHARE * (upper - lower));
    return new Parameter(p.name(), p.value(), step, lower, upper, p.kind());
  }

  private static void checkWithinLimits(Parameter p) {
    if (p.value() < p.lower() || p.value() > p.upper()) {
      throw new InputException(
          "%s starts at %s, outside its limits %s:%s"
              .formatted(p.name(), p.value(), p.lower(), p.upper()));
    }
  }
}
