package org.jiterate.functions;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The catalogue of test functions. */
public final class TestFunctions {
  /** The function that a comparison takes when none is named. */
  public static final String DEFAULT = "valley";

  /** How to name any member of the valley family. */
  public static final String VALLEY_FAMILY = "valley(n,decades,bend,noise)";

  private static final Map<String, Supplier<TestFunction>> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put(DEFAULT, Valley::new);
    BY_NAME.put("quadratic", Quadratic::new);
    BY_NAME.put("curved-valley", CurvedValley::new);
    BY_NAME.put("polynomial", PolynomialFit::new);
    BY_NAME.put("poisson", PoissonCounts::new);
    BY_NAME.put("global-fit", GlobalFit::new);
  }

  private TestFunctions() {}

  /** Returns the names, in the order in which to list them. */
  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  /**
   * Returns the function with one of {@link #names()}, or a valley such as {@code
   * valley(40,8,0.02,0.03)}. Case and spaces do not matter.
   *
   * @throws IllegalArgumentException with one line for the user, if there is no such function
   */
  public static TestFunction named(String name) {
    String key = name.replaceAll("\\s", "").replace('_', '-').toLowerCase(Locale.ROOT);
    if (key.startsWith("valley(")) {
      return valley(key);
    }
    if (!BY_NAME.containsKey(key)) {
      throw new IllegalArgumentException(
          "There is no test function '%s'; choose %s or %s"
              .formatted(name, String.join(", ", names()), VALLEY_FAMILY));
    }
    return Objects.requireNonNull(BY_NAME.get(key)).get();
  }

  private static Valley valley(String name) {
    String[] words = name.substring(name.indexOf('(') + 1).replaceFirst("\\)$", "").split(",", -1);
    if (words.length != 4 || !name.endsWith(")")) {
      throw badValley(name);
    }
    try {
      double[] numbers =
          Arrays.stream(words).mapToDouble(word -> new BigDecimal(word).doubleValue()).toArray();
      return new Valley(Integer.parseInt(words[0]), numbers[1], numbers[2], numbers[3]);
    } catch (NumberFormatException e) {
      throw badValley(name);
    }
  }

  private static IllegalArgumentException badValley(String name) {
    return new IllegalArgumentException(
        "'%s' must be %s with four numbers and a whole n, as in valley(16,6,0.02,0.03)"
            .formatted(name, VALLEY_FAMILY));
  }
}
