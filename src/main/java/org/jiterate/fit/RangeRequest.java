package org.jiterate.fit;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jiterate.io.InputException;
import org.jiterate.io.Suggestions;
import org.jiterate.jminuit.Parameter;

/**
 * The ranges that the user asks for, beside the interval that each observable gets.
 *
 * @param ofParameters whether each free parameter gets an interval too
 * @param level the confidence of intervals and upper limits, if the user has set it
 * @param upperLimits the names of the parameters and observables that get an upper limit
 */
public record RangeRequest(boolean ofParameters, OptionalDouble level, List<String> upperLimits) {
  /** No more than the observables' intervals, at Δχ² = 1. */
  public static final RangeRequest NONE =
      new RangeRequest(false, OptionalDouble.empty(), List.of());

  private static final double USUAL_LEVEL_OF_LIMITS = 0.95;

  /** Returns the ranges with their functions, and refuses a name that has none. */
  Ranges resolve(
      Map<String, ? extends ToDoubleFunction<double[]>> observables, List<Parameter> parameters) {
    Map<String, ToDoubleFunction<double[]>> all = new LinkedHashMap<>(observables);
    for (int i = 0; i < parameters.size(); i++) {
      int index = i;
      if (parameters.get(i).isVariable()) {
        all.putIfAbsent(parameters.get(i).name(), values -> values[index]);
      }
    }
    Map<String, ToDoubleFunction<double[]>> limited = new LinkedHashMap<>();
    for (String name : upperLimits) {
      ToDoubleFunction<double[]> function = all.get(name);
      if (function == null) {
        throw new InputException(
            "--upper-limit %s: there is no such free parameter or observable%s"
                .formatted(quote(name), Suggestions.hint(name, new ArrayList<>(all.keySet()))));
      }
      limited.put(name, function);
    }
    return new Ranges(
        ofParameters ? all : new LinkedHashMap<>(observables),
        level.isPresent() ? Confidence.twoSided(level.getAsDouble()) : Confidence.ONE_SIGMA,
        limited,
        Confidence.oneSided(
            limited.isEmpty() ? USUAL_LEVEL_OF_LIMITS : level.orElse(USUAL_LEVEL_OF_LIMITS)));
  }

  /** Returns whether the user has asked for any of this. */
  public boolean isMade() {
    return !equals(NONE);
  }
}
