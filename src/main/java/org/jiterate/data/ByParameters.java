package org.jiterate.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A dear function of the parameters that remembers its latest values. A cost asks for the same
 * parameters in each stretch of rows, and a figure's band for the same few at every x. It is
 * thread-safe.
 */
final class ByParameters<T> {
  private static final int MOST_REMEMBERED = 1_000;

  private final Function<double[], T> function;
  private final Map<List<Double>, T> remembered = new ConcurrentHashMap<>();

  ByParameters(Function<double[], T> function) {
    this.function = function;
  }

  T at(double[] parameters) {
    List<Double> key = Arrays.stream(parameters).boxed().toList();
    T value = remembered.get(key);
    if (value == null) {
      value = function.apply(parameters);
      if (remembered.size() > MOST_REMEMBERED) {
        remembered.clear();
      }
      remembered.put(key, value);
    }
    return value;
  }
}
