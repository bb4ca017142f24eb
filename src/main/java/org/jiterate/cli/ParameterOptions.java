package org.jiterate.cli;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jiterate.data.Constraint;
import org.jiterate.data.column.ModelNames;
import org.jiterate.data.column.Range;
import org.jiterate.fit.DataSets;
import org.jiterate.io.FortranNumbers;
import org.jiterate.io.InputException;
import org.jiterate.io.Numbers;
import org.jiterate.io.Suggestions;
import org.jiterate.jminuit.Parameter;
import picocli.CommandLine.Option;

/** The parameters, as the command line gives them. */
final class ParameterOptions {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  private static final double STEP_SHARE = 0.1;
  private static final Pattern RANGE = Pattern.compile(":|\\.\\.");

  private static final Pattern E_AS_A_FACTOR =
      Pattern.compile("(?<![\\w.])e\\b(?! *(?:\\^|\\*\\*))");

  @Option(
      names = "--start",
      paramLabel = "NAME=VALUE",
      description = "Start values, in order: a=500,b=1e-4. A --model's other names start at 1.")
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
      return ParameterOptions.number(text, this::mistake);
    }

    InputException mistake(String message) {
      return new InputException(option + " " + name + ": " + message);
    }
  }

  boolean isGiven() {
    return !(starts.isEmpty() && limits.isEmpty() && fixed.isEmpty());
  }

  /** Returns the parameters of a fit of tables: those of --start, then the models' other names. */
  List<Parameter> ofModels(DataSets sets) {
    List<String> given = new ArrayList<>(startedNames());
    if (!given.isEmpty()) {
      items("--fix", fixed).stream()
          .filter(item -> !item.value().isEmpty())
          .forEach(item -> given.add(item.name()));
    }
    return parameters(List.of(), true, missingFrom(given, sets));
  }

  /**
   * Returns the parameters that a script's models need beside the defined ones, if there is a
   * --start, and says which they are. Without one, a name that the script lacks is a mistake.
   */
  List<Parameter> missingInScript(List<String> defined, DataSets sets, Consumer<String> notes) {
    List<Parameter> missing = starts.isEmpty() ? List.of() : missingFrom(defined, sets);
    describeGuess(missing, sets.models()).forEach(notes);
    return missing;
  }

  /** Returns a start for each name of the models that is neither data nor among the given. */
  private List<Parameter> missingFrom(List<String> given, DataSets sets) {
    List<String> missing =
        sets.tables().stream()
            .flatMap(
                set -> ModelNames.unknown(set.model(), set.table(), set.choice(), given).stream())
            .distinct()
            .toList();
    // A name that is mistyped in --start must not leave the true one at a guess.
    for (Item item : missing.isEmpty() ? List.<Item>of() : items("--start", starts)) {
      if (sets.models().stream().noneMatch(model -> ModelNames.uses(model, item.name()))) {
        throw item.mistake("the model does not use it" + Suggestions.hint(item.name(), missing));
      }
    }
    return guesses(missing);
  }

  private List<String> startedNames() {
    return items("--start", starts).stream().map(Item::name).toList();
  }

  private List<Parameter> guesses(List<String> names) {
    Map<String, Range> ranges = new LinkedHashMap<>();
    for (Item item : items("--limit", limits)) {
      ranges.put(item.name(), range(item.value(), "NAME=", item::mistake));
    }
    List<Parameter> guessed = new ArrayList<>();
    for (String name : names) {
      double value = guess(ranges.getOrDefault(name, Range.ALL));
      guessed.add(Parameter.free(name, value, STEP_SHARE * Math.max(1, Math.abs(value))));
    }
    return guessed;
  }

  /** Returns 1 if the limits allow it, and else their middle or the one that there is. */
  private static double guess(Range limits) {
    double allowed = Math.max(limits.low(), Math.min(limits.high(), 1));
    double middle = (limits.low() + limits.high()) / 2;
    return allowed != 1 && Double.isFinite(middle) ? middle : allowed;
  }

  /** Returns the sentence that names the free parameters to which --start gives no value. */
  List<String> describeGuess(List<Parameter> start, List<String> models) {
    List<String> given = startedNames();
    List<String> values =
        start.stream()
            .filter(p -> p.isVariable() && !given.contains(p.name()))
            .map(p -> p.name() + " = " + Numbers.plain(p.value()))
            .toList();
    if (values.isEmpty()) {
      return List.of();
    }
    String which =
        given.isEmpty()
            ? "No --start was given, so the model's unknown names are the parameters"
            : "The model's unknown names that --start leaves out are parameters too";
    boolean hasConstantE =
        !given.contains("e") && models.stream().anyMatch(E_AS_A_FACTOR.asPredicate());
    return List.of(
        which
            + ", and start at "
            + String.join(", ", values)
            + (hasConstantE ? ". The name e is the constant 2.718." : "."));
  }

  /** Returns the parameters; those of a problem that has its own can only be changed. */
  List<Parameter> parameters(List<Parameter> own) {
    return parameters(own, own.isEmpty(), List.of());
  }

  private List<Parameter> parameters(List<Parameter> own, boolean mayAdd, List<Parameter> guessed) {
    Map<String, Parameter> byName = new LinkedHashMap<>();
    own.forEach(parameter -> byName.put(parameter.name(), parameter));
    for (Item item : items("--start", starts)) {
      if (item.value().isEmpty()) {
        throw item.mistake("write NAME=VALUE");
      }
      byName.put(item.name(), withValue(item, byName, mayAdd));
    }
    guessed.forEach(parameter -> byName.put(parameter.name(), parameter));
    for (Item item : items("--fix", fixed)) {
      Parameter p = item.value().isEmpty() ? known(item, byName) : withValue(item, byName, mayAdd);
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
    Range range = range(item.value(), "NAME=", item::mistake);
    double step = Math.min(p.error(), STEP_SHARE * (range.high() - range.low()));
    return new Parameter(p.name(), p.value(), step, range.low(), range.high(), p.kind());
  }

  /** Reads LOW:HIGH, of which one may be left out. */
  static Range range(String text, String prefix, Function<String, InputException> mistake) {
    String[] ends = RANGE.split(text, -1);
    if (ends.length != 2) {
      throw mistake.apply("write %1$sLOW:HIGH, %1$sLOW: or %1$s:HIGH".formatted(prefix));
    }
    double low = ends[0].matches("(?i)\\s*(-inf(inity)?)?") ? -UNLIMITED : number(ends[0], mistake);
    double high =
        ends[1].matches("(?i)\\s*(\\+?inf(inity)?)?") ? UNLIMITED : number(ends[1], mistake);
    if (low >= high) {
      throw mistake.apply("the lower limit must be below the upper one");
    }
    return new Range(low, high);
  }

  private static double number(String text, Function<String, InputException> mistake) {
    return FortranNumbers.parse(text)
        .orElseThrow(() -> mistake.apply(quote(text) + " is not a finite number"));
  }

  /** Reads items of the form NAME=VALUE:SIGMA. */
  static List<Constraint> constraints(List<String> texts) {
    List<Constraint> constraints = new ArrayList<>();
    for (Item item : items("--constrain", texts)) {
      String[] numbers = item.value().split(":|\\+/?-|±", -1);
      if (numbers.length != 2 || !(item.number(numbers[1]) > 0)) {
        throw item.mistake("write NAME=VALUE:SIGMA, with a positive sigma");
      }
      constraints.add(
          new Constraint(item.name(), item.number(numbers[0]), item.number(numbers[1])));
    }
    return constraints;
  }

  private static void checkWithinLimits(Parameter p) {
    if (p.value() < p.lower() || p.value() > p.upper()) {
      throw new InputException(
          "%s starts at %s, outside its limits %s:%s"
              .formatted(p.name(), p.value(), p.lower(), p.upper()));
    }
  }
}
